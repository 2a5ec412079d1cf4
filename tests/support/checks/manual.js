// Runs what the manual shows, but for the `npm` commands, which the test of the package runs.

import { chmod, mkdir, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';

import { scratchFolder } from '../boards.js';
import { CLI, ROOT, runProgram } from '../cli.js';
import { blocksOf } from '../docs.js';
import { landscape, sharpOf } from '../oracles.js';

const HOST_PROMPT = /^[$>] /;
const PROMPT = /^(?:[$>] |msh \/[^>]*>|RK2206>)/;

/** A project with camboard installed and on the PATH, a photo, and C sources shaped like the SDK's. */
async function createProject(t) {
  const cwd = await scratchFolder(t);
  const bin = join(cwd, 'node_modules', '.bin');

  await mkdir(bin, { recursive: true });
  await symlink(ROOT, join(cwd, 'node_modules', 'camboard'));
  await symlink(join(ROOT, 'examples'), join(cwd, 'examples'));
  await symlink(join(ROOT, 'tests', 'c', 'sdk-stack'), join(cwd, 'sdk'));
  await writeFile(join(bin, 'camboard'), `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`);
  await chmod(join(bin, 'camboard'), 0o755);
  await sharpOf(landscape()).toFile(join(cwd, 'photo.jpg'));

  return { cwd, env: { ...process.env, PATH: `${bin}:${process.env.PATH}` } };
}

/** A transcript is either host commands, or one `$ camboard` and the lines typed at its prompt. */
async function runTranscript(t, text) {
  const lines = text.replaceAll(' \\\n', ' ').trim().split('\n');
  const typed = (test) => lines.filter(test).map((line) => line.replace(PROMPT, ''));

  const script = typed((line) => HOST_PROMPT.test(line))
    .join('\n')
    .replaceAll('npx ', '');
  const input = typed((line) => PROMPT.test(line) && !HOST_PROMPT.test(line)).join('\n');
  const { stdout, status } = await runProgram('sh', ['-ec', `exec 2>&1\n${script}`], {
    ...(await createProject(t)),
    input,
  });

  // A transcript may leave lines out, but what it shows must come in this order.
  const printed = stdout.split('\n').map((line) => line.trimEnd());
  for (const line of lines.filter((each) => !PROMPT.test(each) && each !== '...')) {
    const position = printed.indexOf(line);
    t.true(position >= 0, `missing: ${line}\nin:\n${stdout}`);
    printed.splice(0, position + 1);
  }
  t.is(status, 0, stdout);
}

/** A line that ends with `// prints: text` must print that. */
async function runProgramText(t, text) {
  const project = await createProject(t);
  await writeFile(join(project.cwd, 'main.mjs'), text);

  const { status, stdout, stderr } = await runProgram(process.execPath, ['main.mjs'], project);
  t.is(status, 0, stderr);
  for (const [, line] of text.matchAll(/\/\/ prints: (.*)/g)) t.true(stdout.includes(line), stdout);
}

/** Declares a test for each transcript and program of a page that `wanted` accepts. */
export function testExamples(page, wanted = () => true) {
  blocksOf(page, 'console').forEach((text, index) => {
    if (wanted(text)) test(`${page}: transcript ${index + 1}`, (t) => runTranscript(t, text));
  });
  blocksOf(page, 'js').forEach((text, index) => {
    if (wanted(text)) test(`${page}: program ${index + 1}`, (t) => runProgramText(t, text));
  });
}

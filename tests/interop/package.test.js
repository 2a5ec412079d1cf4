// The package as a newcomer gets it: a fresh clone, a tarball, a git URL.

import { cp, mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';

import { scratchFolder } from '../support/boards.js';
import { ROOT, runProgram } from '../support/cli.js';
import { blocksOf } from '../support/docs.js';
import { landscape, readPicture, sharpOf } from '../support/oracles.js';
import { Workbench, launchBrowser, startServer } from '../support/web.js';

/** As in a new terminal: without what the `npm` that runs these tests has put in the environment. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cache))/.test(name)),
);

async function sh(cwd, script) {
  const { status, stdout, stderr } = await runProgram('sh', ['-ec', script], { cwd, env });
  if (status !== 0) throw new Error(`${script} gave ${status}:\n${stdout}${stderr}`);
  return stdout;
}

/** A repository of the working tree as it is now, committed or not. */
async function freshCheckout(t) {
  const folder = join(await scratchFolder(t), 'camboard');
  const files = await sh(ROOT, 'git ls-files --cached --others --exclude-standard');

  for (const file of files.trim().split('\n')) await cp(join(ROOT, file), join(folder, file));
  await sh(
    folder,
    'git init -q; git add .; git -c user.name=t -c user.email=t@example.com commit -qm t',
  );
  return folder;
}

test.serial('npm start alone leaves a PNG, and prints its path', async (t) => {
  const folder = await freshCheckout(t);
  const output = await sh(folder, 'npm start');

  t.regex(output, /release buf/);
  t.like(await readPicture(output.match(/^\/.*\.png$/m)[0]), { width: 800, height: 600 });
  t.is(await sh(folder, 'git status --porcelain'), '');
});

const SOURCES = {
  'a tarball': async (folder) =>
    join(folder, (await sh(folder, 'npm pack --silent')).trim().split('\n').at(-1)),
  'a git URL': (folder) => `git+file://${folder}`,
};

for (const [name, sourceOf] of Object.entries(SOURCES)) {
  test.serial(`installed from ${name}, library, types, command and page work`, async (t) => {
    const project = join(await scratchFolder(t), 'project');
    await mkdir(project);
    await writeFile(join(project, 'package.json'), '{ "type": "module" }');
    await sharpOf(landscape()).toFile(join(project, 'photo.jpg'));
    await sh(project, `npm install "${await sourceOf(await freshCheckout(t))}"`);

    const [example] = blocksOf('docs/library.md', 'js');
    const misuse = await readFile(join(import.meta.dirname, 'misuse.ts.txt'), 'utf8');
    await writeFile(join(project, 'main.ts'), example);
    await writeFile(join(project, 'misuse.ts'), misuse);

    const tsc = join(ROOT, 'node_modules', '.bin', 'tsc');
    await sh(project, `"${tsc}" --strict --module nodenext --target es2022 main.ts misuse.ts`);

    t.regex(await sh(project, 'node main.js'), /460800/);
    t.is(
      await sh(project, 'npx camboard capture --scene photo.jpg -o a.png'),
      'saved 1 frame to a.png\n',
    );

    const command = join(project, 'node_modules', '.bin', 'camboard');
    const [server, browser] = [await startServer([], { command }), await launchBrowser()];
    t.teardown(() => Promise.all([browser.close(), server.stop()]));

    const workbench = await Workbench.open(browser, server.url);
    await workbench.click("The guide's photo");
    await workbench.sees('Shell', 'release buf');
    await workbench.page.close();
    t.deepEqual(workbench.problems, []);

    // The compiler is optional: the message has the command that installs it.
    const withC =
      'CAMBOARD_CACHE=cache npx camboard --csrc node_modules/camboard/examples/c/photo.c';
    const [install] = (await sh(project, `${withC} 2>&1 || true`)).match(/npm install .*/);

    await sh(project, install);
    t.regex(await sh(project, `${withC} -c "photo a.ppm"`), /saved 800x600/);
  });
}

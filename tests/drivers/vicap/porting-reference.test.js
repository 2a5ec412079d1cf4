// docs/vicap-driver.md names functions and critical sections of drivers/. They must stay in step.

import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

import test from 'ava';

import { ROOT } from '../../support/cli.js';

const DRIVERS = join(ROOT, 'drivers');
const PAGE = readFileSync(join(ROOT, 'docs/vicap-driver.md'), 'utf8');

const readSource = (file) => readFileSync(join(DRIVERS, file), 'utf8');
const captures = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

/** The rows of a section's table. Each cell is the list of the `names` in it. */
function tableOf(heading) {
  const section = PAGE.split('\n## ').find((each) => each.startsWith(heading));
  const [, , ...rows] = section.split('\n').filter((line) => line.startsWith('|'));

  return rows.map((row) => {
    const cells = row.split('|').slice(1, -1);
    return cells.map((cell) => captures(cell, /`(.+?)`/g));
  });
}

/** `name` is a top-level declaration, or `Class.method`. */
function declares(source, name) {
  const [outer, method] = name.split('.');
  if (!method) return new RegExp(`^(export )?(function|const|class) ${outer}\\b`, 'm').test(source);

  const classBody = source.match(new RegExp(`class ${outer} \\{.*?\\n\\}`, 's'))?.[0] ?? '';
  return new RegExp(`^  (async )?${method}\\(`, 'm').test(classBody);
}

test("each of our names in the table of the vendor's functions is declared in its file", (t) => {
  for (const [, names, [file]] of tableOf("From the vendor's C to ours")) {
    for (const name of names) t.true(declares(readSource(file), name), `${name} in ${file}`);
  }
});

test('the critical sections in the manual are those that are marked in the source', (t) => {
  const files = readdirSync(DRIVERS, { recursive: true }).filter((file) => file.endsWith('.ts'));
  const marked = files.flatMap((file) => captures(readSource(file), /CRITICAL SECTION \((.+?)\)/g));
  const listed = tableOf('Critical sections').map(([[name]]) => name);

  t.deepEqual([...new Set(marked)].sort(), listed.sort());
});

// The manual's links, and the README's examples. interop/sweeps/docs.test.js runs every example.

import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

import test from 'ava';

import { testExamples } from './support/checks/manual.js';
import { ROOT } from './support/cli.js';
import { PAGES, readPage } from './support/docs.js';

function leadsSomewhere(page, link) {
  const [file, anchor] = link.split('#');
  const target = file === '' ? page : join(dirname(page), file);

  if (!existsSync(join(ROOT, target))) return false;
  if (anchor === undefined) return true;

  const headings = readPage(target)
    .toLowerCase()
    .match(/(?<=^#+ ).*/gm);
  return headings.some((text) => text.replace(/[^\w -]/g, '').replaceAll(' ', '-') === anchor);
}

testExamples('README.md', (text) => !text.includes('csrc'));

for (const page of PAGES) {
  test(`${page}: links lead somewhere`, (t) => {
    const links = [...readPage(page).matchAll(/\]\(([^)]+)/g)].map(([, link]) => link);
    t.deepEqual(
      links.filter((link) => !leadsSomewhere(page, link)),
      [],
    );
  });
}

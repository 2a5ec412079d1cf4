// The source, the manual and the cases of advice know the same codes.

import { readFile, readdir } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';

import { loadAdviceCases } from '../../support/advice/index.js';
import { ROOT } from '../../support/cli.js';

const FOLDERS = ['adapter', 'bsp', 'c/bridge', 'drivers', 'kernel', 'shell'];

/** These faults raise no diagnosis, so there is no advice to follow. */
const SILENT_FAULTS = ['frame-wrap', 'tick-wrap'];

/** The texts that give a finding its code, and those that declare a fault. */
const CODE_LINES =
  /(?:\bcode:|\bcode =|UNEXPLAINED =|wrongLevel\()[^,;\n]*|^ {2}'[\w-]+': \{\s+effect:/gm;

async function readSources() {
  const texts = [];

  for (const folder of FOLDERS) {
    const names = await readdir(join(ROOT, folder), { recursive: true });
    for (const name of names.filter((each) => each.endsWith('.ts'))) {
      texts.push(await readFile(join(ROOT, folder, name), 'utf8'));
    }
  }
  return texts.join('\n');
}

/** The first cell of each row, in the tables of codes and of faults. */
async function readRows() {
  const manual = await readFile(join(ROOT, 'docs', 'diagnoses.md'), 'utf8');
  const tables = manual.match(/^\| (Code|Fault) .*\n(\|.*\n)+/gm);

  return tables.flatMap((table) =>
    table
      .trim()
      .split('\n')
      .slice(2)
      .map((row) => row.split('|')[1].trim().replaceAll('`', '')),
  );
}

const sources = await readSources();
const rows = await readRows();

test('every code in the source has a row of its own in the manual', (t) => {
  const lines = sources.match(CODE_LINES).join('\n');
  const codes = new Set(lines.match(/(?<=')([a-z0-9]+(-[a-z0-9]+)+|stall)(?=')/g));
  const rowsOf = (code) => rows.filter((row) => row === code).length;

  t.true(codes.size > 60);
  t.deepEqual(
    [...codes].filter((code) => rowsOf(code) !== 1),
    [],
  );
});

test('every row of the manual is a code in the source', (t) => {
  t.deepEqual(
    rows.filter((code) => !sources.includes(`'${code}'`)),
    [],
  );
});

test('every code in the manual has a case that follows its advice', async (t) => {
  const covered = (await loadAdviceCases()).map(({ code }) => code);

  t.deepEqual(
    rows.filter((code) => !covered.includes(code) && !SILENT_FAULTS.includes(code)),
    [],
  );
});

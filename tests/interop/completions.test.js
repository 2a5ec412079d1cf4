// An editor offers every format, control and fault.

import { join } from 'node:path';

import test from 'ava';
import * as rk from 'camboard';
import ts from 'typescript';

import { FAULT_NAMES } from '../../dist/bsp/faults/spec.js';
import { PIXEL_FORMATS } from '../../dist/drivers/formats.js';

const FILE = join(import.meta.dirname, 'edited.ts');

/** What is offered where the line has its `|`. */
function offeredAt(line) {
  const text = `import * as rk from 'camboard';\ndeclare const board: rk.Board;\n${line}`;
  const read = (name) => (name === FILE ? text.replace('|', '') : ts.sys.readFile(name));

  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({ module: ts.ModuleKind.NodeNext, strict: true, types: [] }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [FILE],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(read(name) ?? ''),
  });

  return service
    .getCompletionsAtPosition(FILE, text.indexOf('|'), {})
    .entries.map(({ name }) => name)
    .sort();
}

test('formats', (t) => {
  t.deepEqual(
    offeredAt("rk.captureFrames(board, { format: '|' });"),
    PIXEL_FORMATS.map(({ fourcc }) => fourcc).sort(),
  );
});

test('faults', (t) => t.deepEqual(offeredAt("board.faults.inject('|');"), FAULT_NAMES.toSorted()));

test('controls', (t) => {
  const names = Object.values(rk.SENSORS)
    .flatMap(({ driver }) => driver.controls ?? [])
    .flatMap((group) => Object.keys(group.controls));

  t.deepEqual(
    offeredAt('rk.captureFrames(board, { controls: { | } });'),
    [...new Set(names)].sort(),
  );
});

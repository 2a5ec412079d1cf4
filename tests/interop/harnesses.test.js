// The library under other test runners and newer Nodes, and the console under Python's harnesses.

import { join } from 'node:path';

import test from 'ava';

import { CLI, ROOT, runProgram } from '../support/cli.js';

const FOLDER = join(import.meta.dirname, 'harnesses');
const MODULES = join(ROOT, 'node_modules');

/** Debian's packages install their modules for this one. */
const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';

const RUNNERS = {
  'node:test': [['--test-reporter=tap', 'node-test.harness.js'], /# pass 4/],
  vitest: [[join(MODULES, 'vitest', 'vitest.mjs'), 'run'], /Tests +4 passed/],
  Jest: [
    ['--experimental-vm-modules', join(MODULES, 'jest', 'bin', 'jest.js'), '-c', 'jest.config.js'],
    /Tests: +4 passed/,
  ],
};

const NODES = {
  'this Node': [process.execPath],
  'Node 22': ['npx', '--yes', 'node@22'],
  'Node 24': ['npx', '--yes', 'node@24'],
};

for (const [node, [program, ...first]] of Object.entries(NODES)) {
  for (const [runner, [args, passed]] of Object.entries(RUNNERS)) {
    test.serial(`${runner} with fake timers, on ${node}`, async (t) => {
      const options = {
        cwd: FOLDER,
        env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined },
      };
      const { status, stdout, stderr } = await runProgram(program, [...first, ...args], options);

      t.regex(stdout + stderr, passed);
      t.is(status, 0);
    });
  }
}

test.serial("the pytest example passes over pyserial's socket://", async (t) => {
  const example = join(ROOT, 'examples', 'test_console.py');
  const env = { ...process.env, CAMBOARD: `"${process.execPath}" "${CLI}"` };
  const { stdout } = await runProgram(
    PYTHON,
    ['-B', '-m', 'pytest', '-p', 'no:cacheprovider', example],
    { env },
  );

  t.regex(stdout, /= 3 passed in/);
});

test.serial('pexpect stays in step during a preview, with TERM=dumb', async (t) => {
  const result = await runProgram(PYTHON, [join(FOLDER, 'preview.py'), process.execPath, CLI]);
  t.like(result, { status: 0, stdout: 'in step\n' }, result.stderr);
});

// errno, assertions and exit.

import type { Bridge, Calls } from '../bridge.js';
import { Trap } from '../errors.js';

function failAssertion(c: Bridge, expression: number, name: number, line: number): never {
  throw new Trap(
    `(${c.ram.text(expression)}) assertion failed at function:${c.ram.text(name)}, line number:${line}`,
  );
}

export const ERROR_CALLS: Calls = {
  __errno: (c) => c.cpu.context.errnoAddress,
  rt_get_errno: (c) => c.ram.get(c.cpu.context.errnoAddress),
  rt_set_errno: (c, code) => c.ram.set(c.cpu.context.errnoAddress, code),

  rt_assert_handler: failAssertion,
  __assert_fail: (c, expression, _file, line, name) => failAssertion(c, expression, name, line),

  abort() {
    throw new Trap('abort() was called');
  },

  exit(_c, status) {
    throw new Trap(
      `exit(${status | 0}) was called, and the board has no process to end: return instead`,
    );
  },
};

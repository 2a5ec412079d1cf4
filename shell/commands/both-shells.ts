// The commands that both shells have.

import { parseInteger } from '../arguments.js';
import type { Command } from '../command.js';
import { BENCH_COMMANDS } from './pins.js';
import { camera } from './camera.js';
import { cpia2Test } from './cpia2-test.js';
import { DIAGNOSIS_COMMANDS } from './doctor.js';
import { I2C_COMMANDS } from './i2c-tools/commands.js';
import { meteorTest } from './meteor-test.js';
import { regs } from './regs.js';
import { v4l2Ctl } from './v4l2-ctl/command.js';
import { createVicapTest } from './vicap-test/command.js';

const MAX_SLEEP_MS = 0x7fffffff;

const msleep: Command = {
  name: 'msleep',
  summary: 'Let virtual time pass.',
  usage: '<milliseconds>',
  arity: [1, 1],
  completions: [],

  run: (context, [ms = '']) =>
    context.sleep(context.board.system.sleepTicks(parseInteger('the time', ms, 0, MAX_SLEEP_MS))),
};

const exit: Command = {
  name: 'exit',
  summary: 'Leave the shell.',
  run: (context) => context.exit(),
};

/** Made anew for each shell, because some commands keep settings. */
export function sharedCommands(): Command[] {
  return [
    createVicapTest(),
    camera,
    v4l2Ctl,
    meteorTest,
    cpia2Test,
    ...I2C_COMMANDS,
    ...BENCH_COMMANDS,
    regs,
    ...DIAGNOSIS_COMMANDS,
    msleep,
    exit,
  ];
}

// The commands that both shells have.

import { parseInteger } from '../arguments.js';
import type { Command } from '../command.js';
import { camera } from './camera.js';
import { cpia2Test } from './cpia2-test.js';
import { devmem } from './devmem.js';
import { doctor } from './doctor.js';
import { dvp } from './dvp.js';
import { expect } from './expect.js';
import { fault } from './fault.js';
import { I2C_COMMANDS } from './i2c-tools/commands.js';
import { i2cload } from './i2cload.js';
import { leaks } from './leaks.js';
import { meteorTest } from './meteor-test.js';
import { mclk, pin } from './pins.js';
import { regs } from './regs.js';
import { regset } from './regset.js';
import { scene } from './scene.js';
import { v4l2Ctl } from './v4l2-ctl/command.js';
import { createVicapTest } from './vicap-test/command.js';

const MAX_SLEEP_MS = 0x7fffffff;

const msleep: Command = {
  name: 'msleep',
  summary: 'Let virtual time pass.',
  usage: '<milliseconds>',
  arity: [1, 1],
  completions: [],

  run(context, [text = '']) {
    const ms = parseInteger('the time', text, 0, MAX_SLEEP_MS);
    return context.sleep(context.board.system.sleepTicks(ms));
  },
};

const exit: Command = {
  name: 'exit',
  summary: 'Leave the shell.',
  run: (context) => context.exit(),
};

/** Each shell gets a new list, because some commands keep settings. */
export function sharedCommands(): Command[] {
  return [
    createVicapTest(),
    camera,
    v4l2Ctl,
    meteorTest,
    cpia2Test,
    ...I2C_COMMANDS,
    i2cload,
    devmem,
    pin,
    mclk,
    dvp,
    scene,
    regs,
    regset,
    doctor,
    leaks,
    fault,
    expect,
    msleep,
    exit,
  ];
}

// The sensors on SCCB, and register tables.

import { join } from 'node:path';

import * as rk from 'camboard';

import { boot, bootShell, captureAll, folderWith } from '../boards.js';
import { listen } from '../doctor.js';
import { flatScene } from '../flat-scene.js';
import { isColour } from '../table-camera.js';

/** 160x120, and the colour matrix for full saturation. */
const WRITES = '3a=04 0c=04 3e=1a 72=22 4f=80 50=80 51=00 52=22 53=5e 54=80';
const OV7670_QQVGA = WRITES.replace(/(..)=(..) ?/g, '42 $1 $2\n');

async function captureWith(t, rows) {
  const folder = await folderWith(t, { table: OV7670_QQVGA + rows });
  const board = await boot({ sensor: 'ov7670', table: join(folder, 'table'), scene: flatScene });
  const heard = listen(board);
  const [frame] = await captureAll(board);

  return { diagnoses: heard.all, isRight: isColour(await rk.toPicture(board, frame)) };
}

async function type(t, lines, expected) {
  const { board, shell, run } = await bootShell(t, { sensor: 'ov7670' });
  await run('camera power on');

  const heard = listen(board);
  const { output } = await shell.exec(lines.join('\n'));
  return { diagnoses: heard.all, isRight: output === expected };
}

const BURST = ['i2cset i2c0 0x21 0x55 0x10 0x50 i'];
const ONE_BY_ONE = ['i2cset i2c0 0x21 0x55 0x10', 'i2cset i2c0 0x21 0x56 0x50'];

export const OMNIVISION = [
  {
    code: 'i2c-repeated-start',
    advice: /With i2cget, use mode c/,
    run: (t, { isMended }) => type(t, [`i2cget i2c0 0x21 0x0a ${isMended ? 'c' : 'b'}`], '0x76\n'),
  },
  {
    code: 'i2c-burst',
    advice: /one transfer for each register/,
    run: (t, { isMended }) =>
      type(t, [...(isMended ? ONE_BY_ONE : BURST), 'i2cget i2c0 0x21 0x56 c'], '0x50\n'),
  },
  {
    code: 'sensor-setting',
    advice: /\(0xb0\) to 0x84/,
    run: (t, { isMended }) => captureWith(t, isMended ? '42 b0 84' : '42 b0 00'),
  },
  {
    code: 'table-rows',
    advice: /needs nothing from there/,
    run: (t, { isMended }) => captureWith(t, isMended ? '42 b0 84' : '42 b0 84\nc8 10 01'),
  },
];

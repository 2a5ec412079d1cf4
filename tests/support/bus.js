// Captures with a sensor register changed behind the driver's back, or with no driver at all.

import * as rk from 'camboard';

import { boot } from './boards.js';
import { listen } from './doctor.js';
import { landscape, meanError, readPicture } from './oracles.js';
import { createRig } from './rig.js';

export const PHOTO = landscape(320, 240);

export const asWord = (value) => value.toString(16).padStart(4, '0');

/** Takes `register=bytes` in hexadecimal, separated by spaces. */
export async function writeSensor({ os }, text) {
  for (const item of text.split(' ').filter(Boolean)) {
    const buf = Buffer.from(item.replace('=', ''), 'hex');
    await os.rk_i2c_transfer(os.rk_i2c_bus_find('i2c0'), [{ addr: 0x3c, flags: 0, buf }]);
  }
}

/** Whether sharp decodes `file` to the photo, and nothing follows its end marker. */
export async function showsPhoto(file) {
  const picture = await readPicture(Buffer.from(file)).catch(() => undefined);
  const hasEnd = file.at(-2) === 0xff && file.at(-1) === 0xd9;
  return hasEnd && picture !== undefined && meanError(picture, PHOTO) < 3;
}

/**
 * Streams 320x240 from our drivers, and calls `change`, or makes those writes, after the first frame.
 * Resolves to that frame, the later ones, and the error if the capture then failed.
 */
export async function streamWith(change, { sensor = 'ov5640', os, scene, ...options } = {}) {
  const board = await boot({ sensor, os, scene: scene ?? rk.stillScene(PHOTO) });
  const heard = listen(board);
  const capture = { width: 320, height: 240, count: 6, ...options };
  const frames = [];
  let error;

  try {
    for await (const { data } of rk.captureFrames(board, capture)) {
      frames.push(Buffer.from(data));
      if (frames.length > 1) continue;

      await (typeof change === 'string' ? writeSensor(board, change) : change(board));
    }
  } catch (thrown) {
    error = thrown;
  }

  const [before, ...after] = frames;
  const isUnchanged = !error && after.at(-1).equals(before);
  return { board, heard, before, after, error, isUnchanged };
}

/** 320x240 JPEG at 50 fps, in mode 2 with lines of 640 bytes. */
const OV5640_JPEG = `
  3008=42 3103=03 3034=18113213 3108=01 3017=7ffc 4300=30 5001=a3 3820=4127 3002=00 3006=ff
  3808=014000f007d001f4 3810=00080002 3814=3131 3503=03 3500=001f40 4407=04 4602=0280`;

/**
 * A user's own VICAP driver: RAW8, in 240 rows of 640 bytes, unless `registers` says otherwise.
 * Resolves to what it has stored, up to the end marker.
 */
export async function captureJpegRows(writes, registers = {}) {
  const rig = await createRig({ sensor: 'ov5640', scene: rk.stillScene(PHOTO) });
  const heard = listen(rig.board);
  const size = 640 * 240;
  const [a, b] = [0, 1].map(() => rig.os.rk_dma_malloc_large(size));

  rig.powerUp();
  await rig.os.rk_thread_mdelay(25);
  await rig.write(`${OV5640_JPEG} ${writes} 3008=02`);
  rig.startVicap(1, { 0x0c: 4 << 2, 0x14: a, 0x1c: b, 0x24: 640, 0x28: 0x00f00280, ...registers });

  const status = rig.waitFor(0x1);
  rig.os.rk_hw_cpu_dcache_ops(rk.RK_HW_CACHE_INVALIDATE, a, size);

  const hasWords = registers[0x0c] === 5 << 2;
  const stored = Buffer.from(rig.ram(a, size).filter((_, index) => !hasWords || index % 2 === 0));
  const file = stored.subarray(0, stored.indexOf('ffd9', 'hex') + 2);
  return { ...rig, heard, status, file };
}

// Every mode that `camera modes` lists must show the scene, at the rate that it states.

import * as rk from 'camboard';

import { boot, captureAll } from '../boards.js';
import { listen } from '../doctor.js';
import { cover, fromSharp, landscape, meanError, sharpOf, withoutColour } from '../oracles.js';

const photo = landscape(600, 400);
const scene = rk.stillScene(photo);

/** The shape of each picture area. The decoder's pixels are not square, and its output shows all of it. */
const ASPECTS = {
  gc2145: 4 / 3,
  ov2640: 4 / 3,
  ov5640: 4 / 3,
  ov7670: 4 / 3,
  ov7725: 4 / 3,
  vvl6410: 356 / 292,
  vvl6500: 644 / 484,
  tvp5150: 4 / 3,
};

/** Pictures are compared at this width, to keep the test quick. */
const WIDTH = 96;

const shrink = (picture, height) =>
  fromSharp(sharpOf(picture).resize(WIDTH, height, { fit: 'fill' }));

async function expectedView(sensor, { width, height }) {
  const array = await cover(photo, 600, Math.round(600 / ASPECTS[sensor]));
  const rows = Math.round((WIDTH * height) / width);
  return sensor === 'tvp5150' ? shrink(array, rows) : cover(array, WIDTH, rows);
}

/** `pick` chooses among the lines of `camera modes`. */
export async function checkModes(t, sensor, pick = (lines) => lines) {
  const board = await boot({ sensor, scene });
  const heard = listen(board);
  const lines = (await rk.createShell(board).exec('camera modes')).output.trim().split('\n');
  const tried = new Set();

  for (const line of pick(lines)) {
    const [size, busFormat, fps, , ...fourccs] = line.split(/ +/);
    const [width, height] = size.split('x').map(Number);
    const expected = await expectedView(sensor, { width, height });

    // Each fourcc once for each bus format, and then the last, which needs that very one.
    const formats = tried.has(busFormat) ? fourccs.slice(-1) : fourccs;
    tried.add(busFormat);
    await rk.createShell(board).exec(`camera set --size=${size} --format=${busFormat}`);

    for (const format of formats) {
      const frames = await captureAll(board, { format, count: 2 });
      const picture = await shrink(await rk.toPicture(board, frames[1]), expected.height);
      const error = meanError(picture, format === 'GREY' ? withoutColour(expected) : expected);

      t.like(frames[1], { width, height, format });

      // Four bits a colour are themselves 4 levels off on average.
      const tolerance = format.startsWith('R44') ? 5.5 : 3.5;
      t.true(error < tolerance, `${line} as ${format} is off by ${error}`);
      t.true(Math.abs(frames[1].timestamp - frames[0].timestamp - 1000 / fps) <= 1, line);
    }
  }
  t.true(lines.length >= 2);
  t.deepEqual(heard.codes(), []);
}

// meteor's simplest mode: read one frame, and save it as rgb24.ppm. The argument names the scene.

import { writeFile } from 'node:fs/promises';

import * as rk from 'camboard';

const COLUMNS = 400;
const ROWS = 300;

const board = await rk.createBoard({ sensor: 'tvp5150', scene: process.argv[2] });
const meteor = await rk.openFile(board, '/dev/meteor0', rk.O_RDONLY);

await meteor.ioctl(rk.METEORSETGEO, {
  rows: ROWS,
  columns: COLUMNS,
  frames: 1,
  oformat: rk.METEOR_GEO_RGB24,
});
await meteor.ioctl(rk.METEORSFMT, { value: rk.METEOR_FMT_NTSC });
await meteor.ioctl(rk.METEORSINPUT, { value: rk.METEOR_INPUT_DEV0 });

const frame = new Uint8Array(COLUMNS * ROWS * 4);
await meteor.read(frame);
await meteor.close();

// A pixel is blue, green, red and a zero. PPM wants red first.
const rgb = new Uint8Array(COLUMNS * ROWS * 3);
for (let pixel = 0; pixel < COLUMNS * ROWS; pixel++) {
  const [blue, green, red] = frame.subarray(4 * pixel, 4 * pixel + 3);
  rgb.set([red, green, blue], 3 * pixel);
}

const file = Buffer.concat([Buffer.from(`P6\n${COLUMNS}\n${ROWS}\n255\n`), rgb]);

await writeFile('rgb24.ppm', file);
console.log(`rgb24.ppm: ${file.length} bytes`);
await board.close();

// meteor's mapped modes: one frame on request, and then frames that keep coming.

import * as rk from 'camboard';

const COLUMNS = 640;
const ROWS = 480;

const board = await rk.createBoard({ sensor: 'tvp5150', scene: process.argv[2] ?? 'bars' });
const meteor = await rk.openFile(board, '/dev/meteor0', rk.O_RDONLY);

await meteor.ioctl(rk.METEORSETGEO, {
  rows: ROWS,
  columns: COLUMNS,
  frames: 1,
  oformat: rk.METEOR_GEO_RGB16,
});
await meteor.ioctl(rk.METEORSFMT, { value: rk.METEOR_FMT_NTSC });
await meteor.ioctl(rk.METEORSINPUT, { value: rk.METEOR_INPUT_DEV0 });

const frame = await meteor.mmap(COLUMNS * ROWS * 2, { prot: rk.PROT_READ });

/** Five bits each of red, green and blue. */
function colourAt(x, y) {
  const at = 2 * (y * COLUMNS + x);
  const word = frame[at] | (frame[at + 1] << 8);
  return [10, 5, 0].map((shift) => (word >> shift) & 31).join(' ');
}

// This returns when the frame is in the buffer.
await meteor.ioctl(rk.METEORCAPTUR, { value: rk.METEOR_CAP_SINGLE });
console.log(`single: the pixel at 120,240 is ${colourAt(120, 240)}`);

// This returns at once, and each new frame is written over the last.
await meteor.ioctl(rk.METEORCAPTUR, { value: rk.METEOR_CAP_CONTINOUS });
await board.os.rk_thread_mdelay(1000);
console.log(`continuous: the pixel at 440,240 is ${colourAt(440, 240)}`);
await meteor.ioctl(rk.METEORCAPTUR, { value: rk.METEOR_CAP_STOP_CONT });

const { frames_captured } = await meteor.ioctl(rk.METEORGCOUNT, {});
console.log(`${frames_captured} frames in all`);

await meteor.close();
await board.close();

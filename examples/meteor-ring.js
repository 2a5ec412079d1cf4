// meteor's ring: the driver fills slots and signals, and the handler gives each slot back.

import * as rk from 'camboard';

const COLUMNS = 320;
const ROWS = 120;
const SLOTS = 16;
const FRAME_SIZE = COLUMNS * ROWS * 2;
const WANTED = 40;

const board = await rk.createBoard({ sensor: 'tvp5150', scene: process.argv[2] ?? 'moving' });
const meteor = await rk.openFile(board, '/dev/meteor0', rk.O_RDONLY);

await meteor.ioctl(rk.METEORSETGEO, {
  rows: ROWS,
  columns: COLUMNS,
  frames: SLOTS,
  oformat: rk.METEOR_GEO_RGB16,
});
await meteor.ioctl(rk.METEORSFMT, { value: rk.METEOR_FMT_NTSC });
await meteor.ioctl(rk.METEORSINPUT, { value: rk.METEOR_INPUT_DEV0 });

// The control block has a page of its own, after the frames.
const dataSize = Math.ceil((SLOTS * FRAME_SIZE) / rk.PAGE_SIZE) * rk.PAGE_SIZE;
const mapping = await meteor.mmap(dataSize + rk.PAGE_SIZE);
const common = new rk.MeteorMem(mapping, dataSize);

const stop = () => meteor.ioctl(rk.METEORCAPFRM, { command: rk.METEOR_CAP_STOP_FRAMES });
const sums = [];

await meteor.signal(rk.SIGUSR2, async () => {
  // Frames are taken in the order they came. After a wrap, the lowest active bit is not the oldest.
  const slot = sums.length % SLOTS;
  const frame = mapping.subarray(slot * FRAME_SIZE, (slot + 1) * FRAME_SIZE);
  sums.push(frame.reduce((sum, byte) => sum + byte, 0));

  common.active &= ~(1 << slot);
  common.num_active_bufs--;
  if (sums.length === WANTED) await stop();
});

await meteor.ioctl(rk.METEORCAPFRM, {
  command: rk.METEOR_CAP_N_FRAMES,
  signal: rk.SIGUSR2,
  lowat: 12,
  hiwat: 14,
});
await board.os.rk_thread_mdelay(2000);
await stop();

console.log(
  `${sums.length} frames through ${common.num_bufs} slots, ${new Set(sums).size} of them different`,
);
await meteor.close();
await board.close();

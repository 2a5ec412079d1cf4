// Injected faults. The mistake is a driver that does not cope, and the advice says how to.
// The fault strikes in both runs, so the mended one is quiet but for that one diagnosis.

import { boot, captureAll } from '../boards.js';
import { bareCapture, listen } from '../doctor.js';
import { flatScene, isFlatLuma } from '../flat-scene.js';
import { readPicture } from '../oracles.js';
import { GC2145_SVGA } from '../rig.js';

const [FRAME_END, ERRORS] = [0x1, 0x7c];
const INVALIDATE = 2;
const PLANE = 64 * 48;

/** `program` resolves to whether its result is right, which it must not be without the advice. */
const underFault = (spec, advice, program, setUp = () => bareCapture({ scene: flatScene })) => ({
  code: spec.split(':')[0],
  advice,

  async run(t, { isMended }) {
    const rig = await setUp();
    const { board, heard } = rig;
    const inject = () => board.faults.inject(spec);
    const isRight = await program({ ...rig, inject }, isMended);

    t.is(isRight, isMended);
    t.true(board.faults.list()[0].hits > 0);

    const others = heard.all.filter(({ message }) => !message.includes(`injected by ${spec}`));
    return { diagnoses: isMended ? others : heard.all, isRight };
  },
});

/** Waits for a frame, and says whether it is right. With `dropsDamaged`, it passes over errors. */
function takesRightFrame({ os, a, b, waitFor, peek, ram }, dropsDamaged = false) {
  let status = waitFor(FRAME_END, 300);
  while (dropsDamaged && status & ERRORS) status = waitFor(FRAME_END, 300);
  if (status === undefined) return false;

  const buffer = peek(0x60) & 1 ? a : b;
  os.rk_hw_cpu_dcache_ops(INVALIDATE, buffer, PLANE);
  return isFlatLuma(ram(buffer, PLANE));
}

const damaging = (name) =>
  underFault(name, /^Drop the frame/, (rig, isMended) => {
    rig.inject();
    rig.start();
    return takesRightFrame(rig, isMended);
  });

const stopping = (name) =>
  underFault(
    `${name}:for=400`,
    /^Time out, and program the sensor again with the capture stopped/,
    async (rig, isMended) => {
      rig.inject();
      rig.start();
      if (takesRightFrame(rig) || !isMended) return false;

      rig.resetVicap();
      await rig.os.rk_thread_mdelay(150);
      await rig.write(GC2145_SVGA);
      rig.start();
      return takesRightFrame(rig, true);
    },
  );

async function withDriver(options) {
  const board = await boot({ scene: flatScene, ...options });
  return { board, heard: listen(board) };
}

/** Reads the chip's ID, and tries `tries` times. */
async function readsId({ read }, tries) {
  for (let count = 0; count < tries; count++) {
    if ((await read('f0', 2).catch(() => '')) === '2145') return true;
  }
  return false;
}

export const cases = [
  ...['short-frame', 'short-line', 'fifo-overflow', 'bus-error'].map(damaging),
  ...['sensor-absent', 'sensor-stall', 'mclk-loss'].map(stopping),

  underFault('i2c-nack', /Try the transfer again/, (rig, isMended) => {
    rig.inject();
    return readsId(rig, isMended ? 2 : 1);
  }),

  underFault('i2c-stuck:for=500', /Report the timeout, and try again/, (rig, isMended) => {
    rig.inject();
    return readsId(rig, isMended ? 2 : 1);
  }),

  underFault('alloc-fail', /make do with it/, (rig, isMended) => {
    rig.inject();
    const extra = rig.os.rk_dma_malloc_large(2 * PLANE);
    const first = isMended && extra === 0 ? rig.a : extra;

    rig.start({ 0x14: first, 0x18: first + PLANE });
    return takesRightFrame(rig);
  }),

  // The result is how many frame times of 49.4 ms have passed.
  underFault('drop-frame', /Go by timestamps/, (rig, isMended) => {
    const { board, start, waitFor, peek } = rig;
    start();
    waitFor(FRAME_END);

    const before = { time: board.now, frames: peek(0x60) >>> 16 };
    rig.inject();
    waitFor(FRAME_END);

    const byTime = Math.round((board.now - before.time) / 49.4e6);
    return (isMended ? byTime : (peek(0x60) >>> 16) - before.frames) === 2;
  }),

  // The result is the number of the frame in the buffer, which the late handler has to work out.
  underFault('irq-latency:for=120', /Serve all that is pending/, async (rig, isMended) => {
    const { os, board, start, peek, poke } = rig;
    const done = os.rk_semaphore_create('frame', 0);
    let [served, ended] = [0, 0];

    board.on('frame', () => ended++);
    os.HAL_NVIC_SetIRQHandler(44, () => {
      served = isMended ? peek(0x60) >>> 16 : served + 1;
      poke(0x08, 0xffff);
      os.rk_semaphore_release(done);
    });
    os.HAL_NVIC_EnableIRQ(44);

    rig.inject();
    start({ 0x04: FRAME_END });
    await os.rk_semaphore_take(done, 1000);
    return served === ended;
  }),

  // Only camboard's driver reads the USB camera, and it drops the frame. The mistake is to want
  // every frame.
  underFault(
    'usb-packet-loss:rate=0.01,seed=3',
    /^Drop the frame, and take the next/,
    async ({ board, inject }, isMended) => {
      inject();
      const frames = await captureAll(board, { count: 12, skip: 0 });
      const pictures = await Promise.all(frames.map(({ data }) => readPicture(data)));
      const hasGap = frames.at(-1).id - frames[0].id >= frames.length;

      return (isMended || !hasGap) && pictures.every(({ width }) => width === frames[0].width);
    },
    () => withDriver({ usb: 'stv0676' }),
  ),
];

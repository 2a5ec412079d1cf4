// Mistakes with interrupts, DMA and the cache, in a driver that the board knows nothing of.

import { bareCapture } from '../doctor.js';
import { flatScene, isFlatLuma } from '../flat-scene.js';

const [CTRL, INTEN, INTSTAT, FOR, Y0, UV0, Y1, UV1] = [0, 4, 8, 0x0c, 0x14, 0x18, 0x1c, 0x20];
const [BLOCK_ROWS, BLOCK_Y0, BLOCK_Y1, BLOCK_STATUS, IDLE_REQ, FRAME_STATUS] = [
  0x2c, 0x30, 0x38, 0x40, 0x10, 0x60,
];
const [FRAME_END, LINE_END, BLOCK_ENDS] = [0x1, 0x2, 0xc00];
const [ONE_FRAME, BLOCKS] = [1, 5];
const [FLUSH, INVALIDATE] = [1, 2];
const LUMA_ONLY = 0x8000;
const PLANE = 64 * 48;
const IRQ = 44;

/** `program` resolves to the luma that it has captured. It may fail, as a mistake may halt a board. */
const bare = (code, advice, program) => ({
  code,
  advice,

  async run(t, { isMended }) {
    const rig = await bareCapture({ scene: flatScene });
    let luma = [];

    try {
      luma = await program(rig, isMended);
    } catch (error) {
      if (isMended) throw error;
    }

    const isWell = rig.board.doctor.examine().finding === undefined;
    return { diagnoses: rig.heard.all, isRight: isFlatLuma(luma) && isWell };
  },
});

function read({ os, ram }, address, size = PLANE) {
  os.rk_hw_cpu_dcache_ops(INVALIDATE, address, size);
  return ram(address, size).slice();
}

/** Captures one frame of luma into `buffer`, by polling. */
function shoot(rig, buffer) {
  rig.start({ [FOR]: LUMA_ONLY, [Y0]: buffer, [Y1]: buffer });
  rig.waitFor(FRAME_END);
  rig.resetVicap();
}

/** Captures with interrupts. Resolves to the first buffer, or to nothing after a timeout. */
async function shootByInterrupt(rig, changes = {}) {
  const { os, a, start, poke } = rig;
  const done = os.rk_semaphore_create('frame', 0);
  const {
    acknowledge = () => poke(INTSTAT, 0xffff),
    signal = () => os.rk_semaphore_release(done),
    enable = () => os.HAL_NVIC_EnableIRQ(IRQ),
    interrupts = FRAME_END,
    timeout = 2000,
  } = changes;

  os.HAL_NVIC_SetIRQHandler(IRQ, () => {
    acknowledge();
    signal();
  });
  enable();
  start({ [INTEN]: interrupts });

  const code = await os.rk_semaphore_take(done, timeout);
  return code === 0 ? read(rig, a) : [];
}

/** Serves the blocks of one frame, and returns them joined. */
function takeBlocks(rig, rows, { clearsStatus = true } = {}) {
  const { a, b, start, waitFor, poke } = rig;
  const luma = [];
  start({ [FOR]: LUMA_ONLY, [BLOCK_ROWS]: rows, [BLOCK_Y0]: a, [BLOCK_Y1]: b }, BLOCKS);

  for (let block = 0; block * rows < 48 && waitFor(BLOCK_ENDS, 200); block++) {
    luma.push(...read(rig, block % 2 ? b : a, 64 * rows));
    if (clearsStatus) poke(BLOCK_STATUS, 1 << (block % 2));
  }
  return luma.length === PLANE ? luma : [];
}

const unless = (isMended, changes) => (isMended ? {} : changes);
const nothing = () => {};

const interrupts = [
  bare('irq-disabled', /^Call HAL_NVIC_EnableIRQ$/, (rig, isMended) =>
    shootByInterrupt(rig, unless(isMended, { enable: nothing })),
  ),

  bare('irq-disabled', /^Enable DMA_FRAME_END$/, (rig, isMended) =>
    shootByInterrupt(rig, unless(isMended, { interrupts: BLOCK_ENDS, timeout: -1 })),
  ),

  bare('status-not-cleared', /back to INTSTAT/, (rig, isMended) =>
    shootByInterrupt(rig, unless(isMended, { acknowledge: nothing })),
  ),

  bare('status-not-cleared', /write 1 to its bit/, (rig, isMended) =>
    takeBlocks(rig, 12, { clearsStatus: isMended }),
  ),

  bare('status-not-cleared', /Write 0 to it after each frame/, (rig, isMended) => {
    rig.start({}, ONE_FRAME);
    rig.waitFor(FRAME_END);
    if (isMended) rig.poke(FRAME_STATUS, 0);

    if (!rig.waitFor(FRAME_END, 200)) rig.os.rk_why_no_frames();
    rig.poke(FRAME_STATUS, 0);
    return read(rig, rig.b);
  }),

  bare('blocking-in-isr', /do the work in a thread/, async (rig, isMended) => {
    const work = () => rig.os.rk_malloc(64);
    const luma = await shootByInterrupt(rig, unless(isMended, { signal: work }));

    return work() ? luma : [];
  }),

  bare('irq-late', /Keep handlers short/, (rig, isMended) => {
    let delayUs = isMended ? 0 : 120_000;

    function acknowledge() {
      rig.os.HAL_DelayUs(delayUs);
      delayUs = 0;
      rig.poke(INTSTAT, 0xffff);
    }
    return shootByInterrupt(rig, { acknowledge });
  }),

  bare('stall', /signals the object that the thread waits for/, (rig, isMended) =>
    shootByInterrupt(rig, { timeout: -1, ...unless(isMended, { signal: nothing }) }),
  ),

  bare('wait-timed-out', /signals the object that the thread waits for/, (rig, isMended) =>
    shootByInterrupt(rig, unless(isMended, { signal: nothing })),
  ),

  bare('uneven-blocks', /a divisor of 48, such as 12/, (rig, isMended) =>
    takeBlocks(rig, isMended ? 12 : 14),
  ),

  bare('restart-without-reset', /hold the three resets/, (rig, isMended) => {
    const { os, start, waitFor, poke } = rig;
    start();
    waitFor(FRAME_END);
    poke(CTRL, 0);

    if (isMended) {
      poke(IDLE_REQ, 1);
      os.HAL_DelayUs(20);
      rig.resetVicap();
    }

    start();
    waitFor(FRAME_END);
    return read(rig, rig.a);
  }),
];

/** Captures two frames with these registers changed, and returns the first. */
function twoFrames(rig, changes) {
  rig.start(changes);
  rig.waitFor(FRAME_END);
  rig.waitFor(FRAME_END);
  rig.resetVicap();
  return read(rig, rig.a);
}

function shootInto(rig, buffer) {
  shoot(rig, buffer);
  return read(rig, buffer);
}

const dma = [
  bare('dma-outside-ram', /both pairs/, (rig, isMended) =>
    twoFrames(rig, unless(isMended, { [Y1]: 0, [UV1]: 0 })),
  ),

  bare('dma-planes-overlap', /the stride times the rows after the Y address/, (rig, isMended) =>
    twoFrames(rig, { [UV0]: rig.a + (isMended ? 64 * 48 : 64) }),
  ),

  bare('dma-overrun', /Allocate the stride times the rows/, (rig, isMended) =>
    shootInto(rig, rig.os.rk_dma_malloc_large(64 * (isMended ? 48 : 40))),
  ),

  bare('dma-misaligned', /rk_dma_malloc_large/, (rig, isMended) =>
    shootInto(rig, isMended ? rig.os.rk_dma_malloc_large(PLANE) : rig.a + 4),
  ),

  bare('dma-shares-cache-line', /rk_dma_malloc_large/, (rig, isMended) => {
    const { rk_malloc, rk_dma_malloc_large } = rig.os;

    rk_malloc(8);
    return shootInto(rig, (isMended ? rk_dma_malloc_large : rk_malloc)(PLANE));
  }),

  bare('dma-after-free', /only once the DMA is idle/, (rig, isMended) => {
    rig.start();
    rig.waitFor(FRAME_END);

    const luma = read(rig, rig.a);
    if (isMended) rig.resetVicap();
    rig.os.rk_dma_free_large(rig.a);
    return luma;
  }),

  bare('dma-buffer-in-use', /or stop it, before the buffer is used/, (rig, isMended) => {
    const { os, a, start, waitFor } = rig;
    start({ [FOR]: LUMA_ONLY, [Y1]: a });
    waitFor(FRAME_END);
    waitFor(LINE_END);

    if (isMended) rig.resetVicap();
    os.rk_hw_cpu_dcache_ops(INVALIDATE, a, PLANE);
    return os.rk_memory_view(a, PLANE);
  }),
];

const cache = [
  bare('cache-not-invalidated', /RK_HW_CACHE_INVALIDATE/, (rig, isMended) => {
    shoot(rig, rig.a);
    return isMended ? read(rig, rig.a) : rig.ram(rig.a, PLANE);
  }),

  bare('cache-not-flushed', /RK_HW_CACHE_FLUSH/, (rig, isMended) => {
    rig.os.rk_memset(rig.a, 0, PLANE);
    if (isMended) rig.os.rk_hw_cpu_dcache_ops(FLUSH, rig.a, PLANE);
    return shootInto(rig, rig.a);
  }),

  bare('cache-data-lost', /whole cache lines of its own/, (rig, isMended) => {
    const { rk_malloc, rk_dma_malloc_large, rk_memset } = rig.os;
    const buffer = isMended ? rk_dma_malloc_large(PLANE + 32) : rk_malloc(PLANE + 8);

    shoot(rig, buffer);
    rk_memset(rk_malloc(4), 1, 4);
    return read(rig, buffer, PLANE + 8).subarray(0, PLANE);
  }),
];

export const cases = [...interrupts, ...dma, ...cache];

// The cache, and who owns a buffer, for drivers in TypeScript.

import test from 'ava';
import * as rk from 'camboard';

import { boot } from '../../support/boards.js';
import { bareCapture, listen } from '../../support/doctor.js';

const [FLUSH, INVALIDATE] = [1, 2];
const [FRAME_END, LINE_END, BLOCK1_END] = [0x1, 0x2, 0x800];
const SCALER_FRAME_END = 0x4;
const SIZE = 6144;

/** `program` gets a capture that has not been started. */
function diagnoses(title, codes, program) {
  test(title, async (t) => {
    const rig = await bareCapture();

    program(rig);
    t.deepEqual(rig.heard.codes(), codes);
  });
}

diagnoses('rk_memset needs a flush', ['cache-not-flushed'], ({ os, a, start, waitFor }) => {
  os.rk_memset(a, 0, SIZE);
  start();
  waitFor(FRAME_END);
});

diagnoses('a flush cleans what rk_memset wrote', [], ({ os, a, start, waitFor }) => {
  os.rk_memset(a, 0, SIZE);
  os.rk_hw_cpu_dcache_ops(FLUSH, a, SIZE);
  start();
  waitFor(FRAME_END);
});

diagnoses('a view is not taken for a write', [], ({ os, a, start, waitFor }) => {
  os.rk_memory_view(a, SIZE);
  start();
  waitFor(FRAME_END);
});

diagnoses('rk_memcpy reads', ['cache-not-invalidated'], ({ os, a, start, waitFor }) => {
  start();
  waitFor(FRAME_END);
  os.rk_memcpy(os.rk_malloc(64), a, 64);
});

diagnoses(
  'an invalidate before DMA serves until the next access',
  ['cache-not-invalidated'],
  ({ os, a, start, waitFor, heard }) => {
    os.rk_hw_cpu_dcache_ops(INVALIDATE, a, SIZE);
    start({ 0x1c: a, 0x20: a + 3072 });
    waitFor(FRAME_END);
    os.rk_memory_view(a, SIZE);
    if (heard.all.length > 0) throw new Error('the first frame was blamed');

    waitFor(FRAME_END);
    os.rk_memory_view(a, SIZE);
  },
);

diagnoses('freed memory starts afresh', [], ({ os, a, start, waitFor, poke }) => {
  start();
  waitFor(FRAME_END);
  poke(0x00, 0);
  os.rk_dma_free_large(a);
  os.rk_memory_view(os.rk_malloc(64), 64);
});

diagnoses("an invalidate loses a neighbour's bytes", ['cache-data-lost'], ({ os }) => {
  const [buffer, neighbour] = [40, 4].map(os.rk_malloc);

  os.rk_memset(neighbour, 1, 4);
  os.rk_hw_cpu_dcache_ops(INVALIDATE, buffer, 40);
});

diagnoses('a view of a buffer in mid-frame', ['dma-buffer-in-use'], ({ os, a, start, waitFor }) => {
  start();
  waitFor(LINE_END);
  os.rk_memory_view(a, SIZE);
});

diagnoses('a mapping, a pool and the bench may show a live buffer', [], (rig) => {
  const { os, a, start, waitFor, ram } = rig;
  start();
  waitFor(LINE_END);

  ram(a, SIZE);
  os.rk_memory_view(a, 2 * SIZE);
  os.rk_trace_mapping(a, SIZE);
  os.rk_memory_view(a, SIZE);
});

diagnoses('a block begins with no register access', ['dma-buffer-in-use'], (rig) => {
  const { os, a, b, start, waitFor, poke } = rig;
  start({ 0x0c: 0x8000, 0x2c: 12, 0x30: a, 0x38: b }, 5);
  waitFor(BLOCK1_END);
  poke(0x40, 3);

  os.HAL_DelayUs(200);
  os.rk_memset(a, 0, 64);
});

for (const [holdUs, codes] of [
  [20_000, []],
  [120_000, ['dma-buffer-in-use']],
]) {
  diagnoses(`a buffer left in the registers is delivered for ${holdUs} µs`, codes, (rig) => {
    const { os, a, start, waitFor } = rig;
    const trace = (state) =>
      os.rk_trace_buffer({ device: 'mine', index: 0, address: a, size: SIZE, state });

    start();
    waitFor(FRAME_END);
    trace('done');
    trace('dequeued');
    os.HAL_DelayUs(holdUs);
    trace('queued');
  });
}

test("the scaler's buffer is its own from the first line to the frame's end", async (t) => {
  const board = await boot({ sensor: 'tvp5150' });
  const { os } = board;
  const heard = listen(board);
  const [buffer, copy] = [0, 1].map(() => os.rk_dma_malloc_large(8192));
  const poke = (offset, value) => os.WRITE_REG(0x44000000 + offset, value);
  const waitFor = async (bit) => {
    while (!(os.READ_REG(0x44000008) & bit)) await os.rk_thread_mdelay(1);
    poke(0x08, 0x1f);
  };

  // Opening meteor0 starts the decoder.
  await rk.openFile(board, 'meteor0', 0);
  poke(0x0c, 0x00400040);
  poke(0x10, buffer);
  poke(0x00, 0x0d);

  await waitFor(SCALER_FRAME_END);
  os.rk_hw_cpu_dcache_ops(INVALIDATE, buffer, 8192);
  os.rk_memcpy(copy, buffer, 8192);
  t.deepEqual(heard.codes(), []);

  await os.rk_thread_mdelay(10);
  os.rk_memcpy(copy, buffer, 8192);
  t.deepEqual(heard.codes(), ['dma-buffer-in-use']);
  t.regex(heard.all[0].message, /while the scaler is filling/);
});

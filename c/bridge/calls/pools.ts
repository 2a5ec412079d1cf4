// Memory pools. As on a board, each block follows a header that points to its pool.

import { toTimeout, waitCode } from '../../../adapter/ipc.js';
import { MemoryPool } from '../../../kernel/memory-pool.js';
import { roundDown, roundUp } from '../../../util/numbers.js';
import { hex } from '../../../util/text.js';
import { blocking } from '../blocking.js';
import type { Bridge, Call, Calls } from '../bridge.js';
import { Trap } from '../errors.js';
import type { Maker } from '../objects.js';
import { codeOf } from './common.js';
import { ipcKind, ipcMaker, objectCall } from './ipc-common.js';

const HEADER_SIZE = 4;

const POOL = ipcKind<MemoryPool>({
  noun: 'memory pool',
  type: 7,
  struct: 'rt_mempool',
  writeState: (c, address, { blockSize, blockCount, freeCount, waiters }) =>
    c.structs.rt_mempool.set(address, {
      block_size: blockSize,
      block_total_count: blockCount,
      block_free_count: freeCount,
      suspend_thread_count: waiters.length,
    }),
});

const strideOf = (blockSize: number): number => HEADER_SIZE + roundUp(blockSize, 4);

function poolMaker(c: Bridge, start: number, size: number, blockSize: number): Maker<MemoryPool> {
  const stride = strideOf(blockSize);
  const length = Math.floor(size / stride);

  if (length > 0) c.checker.check('write', start, length * stride);
  const blocks = Array.from({ length }, (_, index) => start + index * stride + HEADER_SIZE);

  const make = ipcMaker(
    c,
    POOL,
    0,
    (options) => new MemoryPool(c.kernel, { ...options, blockSize: stride - HEADER_SIZE, blocks }),
  );

  return (name, address, isStatic) => {
    for (const block of blocks) c.ram.set(block - HEADER_SIZE, address);

    c.structs.rt_mempool.set(address, { start_address: start, size });
    return make(name, address, isStatic);
  };
}

const create: Call = (c, name, count, blockSize) => {
  const size = count * strideOf(blockSize);
  const start = c.os.rk_malloc(size);
  if (start === 0) return 0;

  const address = c.objects.create(POOL, name, poolMaker(c, start, size, blockSize));
  if (address === 0) c.os.rk_free(start);
  return address;
};

const allocate = objectCall(POOL, (c, pool, ticks) => {
  const block = pool.tryAllocate();
  if (block !== undefined) return block;

  if (ticks === 0 && c.kernel.interrupts.inInterrupt) {
    c.setErrno(waitCode(c.system, 'timeout'));
    return 0;
  }

  return blocking(async () => {
    const receipt = await pool.allocate(toTimeout(ticks));

    codeOf(c, receipt.result);
    return receipt.result === 'ok' ? receipt.message : 0;
  });
});

const free: Call = (c, block) => {
  if (block === 0) throw new Trap('null pointer: rt_mp_free does not take null');

  const address = c.ram.get(block - HEADER_SIZE);
  const pool = c.objects.find(POOL, address);
  const call = `rt_mp_free of ${hex(block, 8)}`;

  if (!pool) {
    throw new Trap(`${call}, which is not a block of a pool, or the block before it has overrun`);
  }
  if (!pool.free(block)) throw new Trap(`${call}, which is free already: a double free`);

  POOL.writeState(c, address, pool);
  return c.reschedule();
};

export const POOL_CALLS: Calls = {
  rt_mp_create: create,
  rt_mp_init: (c, address, name, start, size, blockSize) =>
    c.objects.init(POOL, address, name, poolMaker(c, start, roundDown(size, 4), blockSize)),

  rt_mp_alloc: allocate,
  rt_mp_free: free,

  rt_mp_delete(c, address) {
    c.objects.get(POOL, address);
    const start = c.structs.rt_mempool.get(address, 'start_address');

    c.objects.remove(POOL, address, 'delete');
    c.os.rk_free(start);
  },

  rt_mp_detach: (c, address) => c.objects.remove(POOL, address, 'detach'),
};

// The data cache.

import { RK_HW_CACHE_FLUSH, RK_HW_CACHE_INVALIDATE } from '../../../adapter/constants.js';
import type { Call, Calls } from '../bridge.js';
import { Trap } from '../errors.js';
import { named } from './common.js';

const operate: Call = (c, ops, address, size) => {
  const isKnown = ops & (RK_HW_CACHE_FLUSH | RK_HW_CACHE_INVALIDATE);
  if (!isKnown && c.system.name === 'rtthread') {
    throw new Trap(`a cache operation is a flush (1), an invalidate (2) or both, but got ${ops}`);
  }

  // A real cache does not mind an address that is not RAM.
  if (c.board.memory.contains(address, size)) c.os.rk_hw_cpu_dcache_ops(ops, address, size);
};

export const CACHE_CALLS: Calls = {
  ...named('rt_hw_cpu_dcache_ops rk_hw_cpu_dcache_ops', operate),
  HAL_DCACHE_CleanByRange: (c, address, size) => operate(c, RK_HW_CACHE_FLUSH, address, size),
  HAL_DCACHE_InvalidateByRange: (c, address, size) =>
    operate(c, RK_HW_CACHE_INVALIDATE, address, size),
};

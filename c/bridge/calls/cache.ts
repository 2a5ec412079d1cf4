// The data cache.

import { RK_HW_CACHE_FLUSH, RK_HW_CACHE_INVALIDATE } from '../../../adapter/constants.js';
import type { Call, Calls } from '../bridge.js';
import { named } from './common.js';

/** A real cache does not mind an address that is not RAM. */
const operate: Call = (c, ops, address, size) => {
  if (c.board.memory.contains(address, size)) c.os.rk_hw_cpu_dcache_ops(ops, address, size);
};

export const CACHE_CALLS: Calls = {
  ...named('rt_hw_cpu_dcache_ops rk_hw_cpu_dcache_ops', operate),
  HAL_DCACHE_CleanByRange: (c, address, size) => operate(c, RK_HW_CACHE_FLUSH, address, size),
  HAL_DCACHE_InvalidateByRange: (c, address, size) =>
    operate(c, RK_HW_CACHE_INVALIDATE, address, size),
};

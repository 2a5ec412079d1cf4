/* The data cache. */

#ifndef CAMBOARD_RKOS_RK_CACHE_H
#define CAMBOARD_RKOS_RK_CACHE_H

/* `ops` is 1 to flush, 2 to invalidate, or 3 for both. */
void rk_dcache_ops(int ops, void *address, int size);

#endif

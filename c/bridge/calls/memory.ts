// The heap, and blocks of bytes.

import { roundUp } from '../../../util/numbers.js';
import type { Bridge, Call, Calls } from '../bridge.js';
import { Trap } from '../errors.js';
import { copy, fill, pointerTo } from '../memory/accesses.js';
import type { Verb } from '../memory/reports.js';
import { named } from './common.js';

/** About what a Cortex-M4 takes to move a byte. */
const BYTE_NS = 2.5;

/** A view of bytes that the call reads or writes in full. It charges the time that this takes. */
export function accessBytes(c: Bridge, verb: Verb, address: number, size: number): Uint8Array {
  const view = c.ram.view(verb, address, size);
  c.cpu.charge(size * BYTE_NS);
  return view;
}

/** As `memcmp`, where the end of the shorter counts as a zero. */
export function compare(a: Uint8Array, b: Uint8Array): number {
  const [longer, shorter] = a.length > b.length ? [a, b] : [b, a];
  const index = longer.findIndex((byte, at) => byte !== (shorter[at] ?? 0));
  return (a[index] ?? 0) - (b[index] ?? 0);
}

const allocateAligned: Call = (c, size, alignment) => {
  if (alignment & (alignment - 1))
    throw new Trap(`an alignment is a power of 2, but got ${alignment}`);

  // Asking the system first lets it refuse, and explain, as it does for any other allocation.
  const trial = c.os.rk_malloc(size && roundUp(size, alignment || 1));
  c.heap.free(trial);
  return trial && c.heap.allocate(size, Math.max(alignment, 4));
};

const reallocate: Call = (c, address, size) => {
  const moved = c.os.rk_malloc(size);
  if (moved === 0 && size > 0) return 0;

  const kept = Math.min(size, c.heap.blockAt(address)?.bytes ?? 0);
  copy(c, pointerTo(moved), pointerTo(address), kept);
  c.cpu.charge(kept * BYTE_NS);
  c.os.rk_free(address);
  return moved;
};

export const MEMORY_CALLS: Calls = {
  ...named('rt_malloc rk_malloc', (c, size) => c.os.rk_malloc(size)),
  ...named('rt_dma_malloc rk_mem_malloc rt_malloc_uncache', (c, size) => c.os.rk_mem_malloc(size)),
  ...named('rt_dma_malloc_large rk_dma_malloc_large rt_malloc_large', (c, size) =>
    c.os.rk_dma_malloc_large(size),
  ),
  rt_malloc_align: allocateAligned,
  rt_realloc: reallocate,

  rt_calloc(c, count, size) {
    const address = c.os.rk_malloc(count * size);
    if (address !== 0) accessBytes(c, 'write', address, count * size).fill(0);
    return address;
  },

  ...named(
    'rt_free rk_free rt_free_align rt_dma_free rk_mem_free rt_free_uncache ' +
      'rt_dma_free_large rk_dma_free_large rt_free_large',
    (c, address) => c.os.rk_free(address),
  ),

  rt_memory_info(c, total, used, peak) {
    const info = c.os.rk_memory_info();
    c.ram.setUnlessNull(total, info.total);
    c.ram.setUnlessNull(used, info.used);
    c.ram.setUnlessNull(peak, info.peak);
  },

  ...named('memset rt_memset rk_memset', (c, to, byte, size) => {
    fill(c, pointerTo(to), byte, size);
    c.cpu.charge(size * BYTE_NS);
    return to;
  }),

  ...named('memcpy memmove rt_memcpy rt_memmove rk_memcpy', (c, to, from, size) => {
    copy(c, pointerTo(to), pointerTo(from), size);
    c.cpu.charge(size * BYTE_NS);
    return to;
  }),

  ...named('memcmp rt_memcmp', (c, a, b, size) =>
    compare(accessBytes(c, 'read', a, size), c.ram.view('read', b, size)),
  ),

  memchr(c, address, byte, size) {
    const index = accessBytes(c, 'read', address, size).indexOf(byte & 0xff);
    return index < 0 ? 0 : address + index;
  },
};

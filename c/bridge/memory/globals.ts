// Gives a program's variables their place in the heap, and their bounds in the shadow.

import { CACHE_LINE } from '../../../adapter/soc.js';
import type { GuardedHeap } from '../../../bsp/memory/guarded-heap.js';
import type { Memory } from '../../../bsp/memory/ram.js';
import type { Bounds } from '../../../bsp/memory/shadow.js';
import { CamboardError } from '../../../util/errors.js';
import { GLOBAL_LABEL_MAGIC, GLOBAL_LABEL_SIZE, sizeWithRedzone } from '../abi.js';

/** Reads the labels that c/instrument/globals.ts has put at the ends of the redzones. */
function findGlobals(memory: Memory, dataSize: number): Bounds[] {
  const words = new Uint32Array(memory.wasm.buffer);
  const globals: Bounds[] = [];

  for (let end = memory.base + CACHE_LINE; end <= memory.base + dataSize; end += CACHE_LINE) {
    const label = (end - GLOBAL_LABEL_SIZE) / 4;
    if (!GLOBAL_LABEL_MAGIC.every((magic, index) => words[label + index] === magic)) continue;

    const [size = 0, variable = 0] = words.subarray(label + GLOBAL_LABEL_MAGIC.length);
    globals.push({ address: end - sizeWithRedzone(size), size, variable });
  }
  return globals;
}

export function tooLarge(dataSize: number, heap: GuardedHeap): CamboardError {
  return new CamboardError(
    `the C program's variables take ${dataSize} bytes, and the heap has ${heap.size}`,
  );
}

/** The program is linked for the start of RAM, and must have been loaded there. */
export function registerGlobals(memory: Memory, heap: GuardedHeap, dataSize: number): void {
  const { base, shadow } = memory;
  const globals = findGlobals(memory, dataSize);
  const redzones = globals.reduce((sum, { size }) => sum + sizeWithRedzone(size) - size, 0);

  if (heap.reserve(dataSize - redzones, dataSize, "the program's variables") !== base) {
    throw tooLarge(dataSize - redzones, heap);
  }

  // What is left between the globals is the C library's, or in a table of the linker's.
  const data = { address: base, size: dataSize, variable: 0 };
  shadow.markWritten(base, dataSize);
  shadow.setBounds(data, data);

  for (const global of globals) {
    shadow.setBounds({ address: global.address, size: sizeWithRedzone(global.size) }, global);
  }
}

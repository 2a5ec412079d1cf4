// What the parallel bus does to a frame that it cannot carry.

import { type DvpLines, type DvpSignal, PCLK_TOLERANCE, pclkCapacity } from '../../buses/dvp.js';

/** A PCLK that is far too slow sends only the start of a frame before the next one is due. */
export function cutToPclk(lines: DvpLines, signal: DvpSignal): DvpLines {
  const capacity = pclkCapacity(signal);
  if (lines.payload <= PCLK_TOLERANCE * capacity) return lines;

  const width = Math.min(lines.width, Math.ceil(capacity));
  const height = Math.min(lines.height, Math.max(1, Math.floor(capacity / width)));
  return { ...lines, width, height, lastWidth: width };
}

/** A data line that nothing drives reads 0. */
export function withoutBits(samples: Uint8Array, undrivenBits: number): Uint8Array {
  return samples.map((sample) => sample & ~undrivenBits);
}

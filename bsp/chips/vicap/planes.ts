import type { DmaPlane } from '../../memory/dma-channel.js';
import { type Destination, storedBefore } from './row-writer.js';
import type { FrameSettings } from './settings.js';

export function rowBytesOf({ input, window, rawBits }: FrameSettings): number {
  const hasWideSamples = input === 'jpeg' || (input === 'raw' && rawBits > 8);
  return window.width * (hasWideSamples ? 2 : 1);
}

/** Where `rows` rows go: the Y plane, and the UV plane if there is one. */
export function planesOf(
  { y, uv }: Destination,
  rows: number,
  settings: FrameSettings,
): DmaPlane[] {
  const { input, lumaOnly, chromaParity } = settings;
  const rowBytes = rowBytesOf(settings);
  const stride = input === 'jpeg' ? rowBytes : settings.stride;
  const luma = { address: y, size: (rows - 1) * stride + rowBytes, rowBytes, stride };
  if (input === 'raw' || input === 'jpeg' || lumaOnly) return [luma];

  const chromaRows = Math.max(1, storedBefore(rows, chromaParity));
  return [luma, { address: uv, size: (chromaRows - 1) * stride + rowBytes, rowBytes, stride }];
}

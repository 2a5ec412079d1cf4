// What a sensor sends, in a person's words.

import { type DvpSignal, fpsOf } from '../bsp/buses/dvp.js';

/** Such as `640x480 UYVY8_2X8 at 30.01 fps`. */
export function describeSignal(signal: DvpSignal): string {
  const { width, height, format } = signal;
  return `${width}x${height} ${format.name} at ${Number(fpsOf(signal).toFixed(2))} fps`;
}

/** The level of each sync line while data flows. */
export function describeSync({ sync }: DvpSignal): string {
  if (!sync) return 'no sync lines';
  return `VSYNC ${sync.vsyncHigh ? 'high' : 'low'} and HREF ${sync.hrefHigh ? 'high' : 'low'}`;
}

// From a readout and a window to what the picture shows, and when its lines come.

import type { Rect, Size } from '../../../../drivers/formats.js';
import { SECOND } from '../../../../kernel/clock.js';
import type { DvpTiming } from '../../../buses/dvp.js';
import type { View } from '../../../pixels/resampler.js';

/** The lines of the array, which are read at the same pace whatever the output's size. */
export interface Raster {
  readonly lineNs: number;
  readonly frameLines: number;
  /** From VSYNC to the first line of the picture. */
  readonly gapLines: number;
}

/** The output's rows are spread evenly over the `windowLines` that they are made from. */
export function scaledTiming(
  { lineNs, frameLines, gapLines }: Raster,
  windowLines: number,
  output: { rows: number; samples: number; pclkHz: number },
): DvpTiming {
  const lines = Math.min(windowLines, frameLines - 2);
  const gap = Math.min(gapLines, frameLines - lines - 1);

  return {
    firstLineNs: gap * lineNs,
    linePeriodNs: (lines * lineNs) / output.rows,
    lineActiveNs: (output.samples * SECOND) / output.pclkHz,
    validNs: (gap + lines) * lineNs,
    frameNs: frameLines * lineNs,
  };
}

/** Every readout shows the whole array. It is mirrored and flipped before the window is cut out. */
export function viewOf(
  window: Rect,
  readout: Size,
  array: Size,
  turn: Pick<View, 'mirror' | 'flip'>,
): View {
  const across = array.width / readout.width;
  const down = array.height / readout.height;

  return {
    ...turn,
    x: across * (turn.mirror ? readout.width - window.x - window.width : window.x),
    y: down * (turn.flip ? readout.height - window.y - window.height : window.y),
    width: across * window.width,
    height: down * window.height,
  };
}

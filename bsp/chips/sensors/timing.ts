import { SECOND } from '../../../kernel/clock.js';
import type { DvpTiming } from '../../buses/dvp.js';

export interface RasterSpec {
  /** The clock that `activeClocks` and `lineClocks` count. */
  readonly clockHz: number;
  /** Clocks with data in a line, and all of its clocks. */
  readonly activeClocks: number;
  readonly lineClocks: number;
  /** Lines with data in a frame, and all of its lines. */
  readonly activeLines: number;
  readonly frameLines: number;
}

/** The timing of a plain raster, whose blanking follows the data. */
export function rasterTiming(spec: RasterSpec): DvpTiming {
  const clockNs = SECOND / spec.clockHz;
  const lineNs = Math.max(spec.lineClocks, spec.activeClocks) * clockNs;

  return {
    firstLineNs: lineNs,
    linePeriodNs: lineNs,
    lineActiveNs: spec.activeClocks * clockNs,
    validNs: (spec.activeLines + 1) * lineNs,
    frameNs: Math.max(spec.frameLines, spec.activeLines + 2) * lineNs,
  };
}

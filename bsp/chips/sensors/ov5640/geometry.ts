// The OV5640's window, subsampling and scaler, and the clocks that time its readout.

import type { Field } from '../../../../drivers/registers.js';
import { OV5640, OV5640_ARRAY } from '../../../../drivers/sensors/ov5640/registers.js';
import { SECOND } from '../../../../kernel/clock.js';
import { clamp } from '../../../../util/numbers.js';
import type { RegisterFile } from '../../register-file.js';
import type { SensorMode } from '../model.js';

/** The lines of the VSYNC pulse, and between the last HREF and the next pulse. */
const PULSE_LINES = 2;
const TRAILING_LINES = 5;

const MAX_PCLK_HZ = 192e6;

const PCLK_FIELDS = [
  OV5640.PLL_MULTIPLIER,
  OV5640.PLL_PRE,
  OV5640.PLL_DIVIDERS.SYSTEM,
  OV5640.ROOT_DIVIDERS.PCLK_LOG2,
  OV5640.PCLK_DIVIDER,
];

/** Pre-divider codes whose divisor is not the code itself. */
const SPECIAL_PRE_DIVIDERS = new Map([
  [0, 1],
  [5, 1.5],
  [7, 2.5],
]);
const BIT_MODE_DIVIDERS = new Map([
  [8, 2],
  [10, 2.5],
]);

type AxisFields = Record<'start' | 'end' | 'odd' | 'even' | 'offset' | 'output', Field> & {
  origin: number;
};

const COLUMNS: AxisFields = {
  start: OV5640.X_START,
  end: OV5640.X_END,
  odd: OV5640.X_INCREMENT.ODD,
  even: OV5640.X_INCREMENT.EVEN,
  offset: OV5640.X_OFFSET,
  output: OV5640.OUTPUT_WIDTH,
  origin: OV5640_ARRAY.x,
};

const ROWS: AxisFields = {
  start: OV5640.Y_START,
  end: OV5640.Y_END,
  odd: OV5640.Y_INCREMENT.ODD,
  even: OV5640.Y_INCREMENT.EVEN,
  offset: OV5640.Y_OFFSET,
  output: OV5640.OUTPUT_HEIGHT,
  origin: OV5640_ARRAY.y,
};

export interface Axis {
  readonly size: number;
  /** Pixels that are read out, after subsampling. */
  readonly readOut: number;
  readonly viewStart: number;
  readonly viewLength: number;
}

function axisOf(registers: RegisterFile, fields: AxisFields, isScaled: boolean): Axis {
  const start = registers.get(fields.start);
  const offset = registers.get(fields.offset);
  const size = registers.get(fields.output);

  const step = Math.max(1, (registers.get(fields.odd) + registers.get(fields.even)) / 2);
  const readOut = (registers.get(fields.end) - start + 1) / step;

  // The scaler only shrinks.
  const length = isScaled ? Math.max(readOut - 2 * offset, size) : size;
  return {
    size,
    readOut,
    viewStart: start + offset * step - fields.origin,
    viewLength: length * step,
  };
}

export function axesOf(registers: RegisterFile, isScaled: boolean): { columns: Axis; rows: Axis } {
  return { columns: axisOf(registers, COLUMNS, isScaled), rows: axisOf(registers, ROWS, isScaled) };
}

function pllHz(registers: RegisterFile, mclkHz: number): number {
  const isUsed =
    registers.isSet(OV5640.CLOCK_SOURCE.FROM_PLL) && !registers.isSet(OV5640.PLL_BYPASS.ENABLE);
  if (!isUsed) return mclkHz;

  const pre = registers.get(OV5640.PLL_PRE.DIVIDER);
  const divider =
    (SPECIAL_PRE_DIVIDERS.get(pre) ?? pre) *
    (registers.get(OV5640.PLL_DIVIDERS.SYSTEM) || 16) *
    (registers.isSet(OV5640.PLL_PRE.HALVE_ROOT) ? 2 : 1) *
    (BIT_MODE_DIVIDERS.get(registers.get(OV5640.PLL_BIT_MODE.BITS)) ?? 1);

  return (mclkHz * registers.get(OV5640.PLL_MULTIPLIER)) / divider;
}

/** Not a positive, finite number if the PLL or the line length is 0. */
export function lineNs(registers: RegisterFile, mclkHz: number): number {
  const sclkHz = pllHz(registers, mclkHz) / 2 ** registers.get(OV5640.ROOT_DIVIDERS.SCLK_LOG2);
  return (registers.get(OV5640.HTS) * SECOND) / sclkHz;
}

export function frameLines(registers: RegisterFile): number {
  return registers.get(OV5640.VTS) + registers.get(OV5640.EXTRA_LINES);
}

/** A FIFO lies between the readout and the pins, so PCLK does not decide the rate. */
export function timingOf(
  registers: RegisterFile,
  mclkHz: number,
  rows: Axis,
  lineBytes: number,
): Pick<SensorMode, 'timing' | 'pclkHz' | 'ratedClocks'> | undefined {
  const line = lineNs(registers, mclkHz);
  const validLines = frameLines(registers) - PULSE_LINES;
  const pictureLines = clamp(rows.readOut, 1, validLines - TRAILING_LINES);
  if (!(line > 0 && line < Infinity && pictureLines > 0)) return undefined;

  const automatic = lineBytes > registers.get(OV5640.HTS) ? 1 : 2;
  const divider = registers.isSet(OV5640.FIFO.MANUAL_PCLK)
    ? registers.get(OV5640.PCLK_DIVIDER) || 1
    : automatic;
  const pclkHz =
    pllHz(registers, mclkHz) / 2 ** registers.get(OV5640.ROOT_DIVIDERS.PCLK_LOG2) / divider;

  return {
    pclkHz,
    ratedClocks: [{ name: 'PCLK', hz: pclkHz, maxHz: MAX_PCLK_HZ, fields: PCLK_FIELDS }],
    timing: {
      firstLineNs: (validLines - TRAILING_LINES - pictureLines) * line,
      linePeriodNs: (pictureLines * line) / rows.size,
      lineActiveNs: (lineBytes * SECOND) / pclkHz,
      validNs: validLines * line,
      frameNs: (validLines + PULSE_LINES) * line,
    },
  };
}

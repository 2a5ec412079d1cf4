// The GC2145's clocks. A frame is counted in slots, one for each row of the window or of blanking.

import type { BusFormat } from '../../../../drivers/formats.js';
import { GC2145 } from '../../../../drivers/sensors/gc2145/registers.js';
import { SECOND } from '../../../../kernel/clock.js';
import type { RegisterFile } from '../../register-file.js';
import type { RatedClock } from '../bus-fields.js';
import type { SensorMode } from '../model.js';
import { type Axis, INTERPOLATION_BORDER, rowSkip, windowWidth } from './geometry.js';

const { PLL_MODE, PLL_MULTIPLIER, CLOCK_DIVIDER } = GC2145;

const MAX_VCO_HZ = 768e6;
const MAX_DATA_CLOCK_HZ = 168e6;

function vcoHz(registers: RegisterFile, mclkHz: number): number {
  const reference = mclkHz / (registers.isSet(PLL_MODE.HALVE_MCLK) ? 2 : 1);
  const fixedFactor = registers.isSet(PLL_MODE.FIXED_X32) ? 32 : 48;
  const factor = registers.isSet(PLL_MULTIPLIER.ENABLE)
    ? 4 * (registers.get(PLL_MULTIPLIER.FACTOR_LESS_1) + 1)
    : fixedFactor;

  return reference * factor;
}

function dataClockHz(registers: RegisterFile, mclkHz: number): number {
  const divider =
    (registers.isSet(PLL_MODE.DOUBLE_CLOCK) ? 4 : 8) *
    (registers.isSet(PLL_MODE.DVP_MODE) ? 4 : 1) *
    (registers.get(CLOCK_DIVIDER.DIVIDER_LESS_1) + 1);
  return vcoHz(registers, mclkHz) / divider;
}

function ratedClocksOf(registers: RegisterFile, mclkHz: number): RatedClock[] {
  const pll = [PLL_MULTIPLIER, PLL_MODE];

  return [
    { name: 'VCO', hz: vcoHz(registers, mclkHz), maxHz: MAX_VCO_HZ, fields: pll },
    {
      name: 'DCLK',
      hz: dataClockHz(registers, mclkHz),
      maxHz: MAX_DATA_CLOCK_HZ,
      fields: [...pll, CLOCK_DIVIDER],
    },
  ];
}

export function slotNs(registers: RegisterFile, mclkHz: number): number {
  const rowUnits =
    registers.get(GC2145.H_BLANK) + registers.get(GC2145.SH_DELAY) + windowWidth(registers) / 2 + 4;
  return (4 * rowUnits * SECOND) / dataClockHz(registers, mclkHz) / rowSkip(registers);
}

/** The length of a frame that no exposure stretches. */
export function shortestFrameSlots(registers: RegisterFile): number {
  return registers.get(GC2145.WINDOW_HEIGHT) + registers.get(GC2145.V_BLANK);
}

export function timingOf(
  registers: RegisterFile,
  mclkHz: number,
  { columns, rows, format }: { columns: Axis; rows: Axis; format: BusFormat },
): Pick<SensorMode, 'timing' | 'pclkHz' | 'ratedClocks'> {
  const slot = slotNs(registers, mclkHz);
  const rowsBefore = registers.get(GC2145.ROWS_BEFORE);
  const validSlots =
    rowsBefore + registers.get(GC2145.WINDOW_HEIGHT) + registers.get(GC2145.ROWS_AFTER);

  // The light is never so dim that the AEC has to stretch the frame.
  const exposure = registers.isSet(GC2145.AEC.ENABLE) ? 0 : registers.get(GC2145.EXPOSURE);
  const frameSlots = Math.max(shortestFrameSlots(registers), exposure, validSlots + 1);

  // PCLK runs at half speed behind the scaler, and for the one byte of a RAW pixel.
  const isHalved = registers.isSet(GC2145.SCALER.ENABLE) || format.samplesPerPixel === 1;
  const pclkHz = dataClockHz(registers, mclkHz) / (isHalved ? 2 : 1);
  const dataNs = (columns.size * format.samplesPerPixel * SECOND) / pclkHz;

  return {
    pclkHz,
    ratedClocks: ratedClocksOf(registers, mclkHz),
    timing: {
      firstLineNs: (rowsBefore + INTERPOLATION_BORDER + rows.cropStart * rows.step) * slot,
      linePeriodNs: rows.step * slot,
      lineActiveNs: Math.min(dataNs, slot * rowSkip(registers)),
      validNs: validSlots * slot,
      frameNs: frameSlots * slot,
    },
  };
}

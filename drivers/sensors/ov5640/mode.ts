// Computes the OV5640's window, scaling and clocks for a size and rate. There is no table of modes.

import { clamp, roundUp } from '../../../adapter/index.js';
import { type ModeRequest, badRate, tooLarge } from '../../camera/sensor-driver.js';
import type { Size } from '../../formats.js';
import { OV5640_ARRAY } from './registers.js';

export const MCLK_HZ = 24_000_000;

const MIN_SIZE = 64;
const MIN_FPS = 1;
const MAX_FPS = 120;

/** The default rate is the first of these that the widest field of view allows. */
const DEFAULT_RATES = [30, 15];

const MAX_SCLK_HZ = 96_000_000;
const MULTIPLIERS = { min: 50, max: 100 };
const MAX_SYSTEM_DIVIDER = 15;

/** The largest step that two odd increments of a nibble each can make. */
const MAX_STEP = 15;

/** The ISP needs some pixels around the picture, counted here in the array. */
const MARGIN = { x: OV5640_ARRAY.x, y: OV5640_ARRAY.y };

const MIN_HTS = 1896;
const MAX_HTS = 2844;
const H_BLANK = 548;
const V_BLANK = 16;

export interface Axis {
  /** Window addresses, both inclusive. */
  readonly start: number;
  readonly end: number;
  /** What the ISP drops on each side, in pixels after subsampling. */
  readonly offset: number;
}

export interface Geometry extends Size {
  /** Array pixels to each pixel that is read out. */
  readonly step: number;
  readonly columns: Axis;
  readonly rows: Axis;
  readonly hts: number;
  readonly minVts: number;
}

export interface Ov5640Mode extends Geometry {
  /** 10-bit output bypasses the scaler, and needs another PLL set-up. */
  readonly isTenBit: boolean;
  readonly multiplier: number;
  readonly systemDivider: number;
  readonly vts: number;
  readonly lineUs: number;
  readonly fps: number;
}

/** A centred window from which `length` pixels remain after subsampling and the offsets. */
function centredAxis(length: number, step: number, arraySize: number, margin: number): Axis {
  const spare = (arraySize + 2 * margin - length * step) / 2;
  const offset = Math.floor(Math.min(margin, spare) / step);
  const start = Math.floor((spare - offset * step) / 2) * 2;

  return { start, end: start + (length + 2 * offset) * step - 1, offset };
}

/** `scalerRatio` is how far the scaler shrinks. */
function geometryOf(size: Size, step: number, scalerRatio: number): Geometry {
  const length = (side: number): number => Math.round((side * scalerRatio) / 2) * 2;
  const columns = centredAxis(length(size.width), step, OV5640_ARRAY.width, MARGIN.x);
  const rows = centredAxis(length(size.height), step, OV5640_ARRAY.height, MARGIN.y);
  const readOut = ({ start, end }: Axis): number => (end - start + 1) / step;

  const hts = clamp(readOut(columns) + H_BLANK, MIN_HTS, MAX_HTS);
  return { ...size, step, columns, rows, hts, minVts: readOut(rows) + V_BLANK };
}

/** The geometries that give a size: first the widest field of view, then the highest rate. */
function candidates(size: Size, isTenBit: boolean): Geometry[] {
  const maxReduction = Math.min(OV5640_ARRAY.width / size.width, OV5640_ARRAY.height / size.height);
  if (isTenBit) return [geometryOf(size, Math.min(Math.floor(maxReduction), MAX_STEP), 1)];

  const step = maxReduction >= 2 ? 2 : 1;
  return [geometryOf(size, step, maxReduction / step), geometryOf(size, step, 1)];
}

const maxFps = ({ hts, minVts }: Geometry): number =>
  Math.min(MAX_FPS, MAX_SCLK_HZ / (hts * minVts));

/** The slowest SCLK of at least `hz`. It is `unitHz` × the multiplier / the divider. */
function chooseClock(hz: number, unitHz: number): [multiplier: number, divider: number] {
  let best: [number, number] = [MULTIPLIERS.max, 1];

  for (let divider = 1; divider <= MAX_SYSTEM_DIVIDER; divider++) {
    const multiplier = Math.max(MULTIPLIERS.min, Math.ceil((hz * divider) / unitHz));
    const isBetter = multiplier <= MULTIPLIERS.max && multiplier / divider < best[0] / best[1];
    if (isBetter) best = [multiplier, divider];
  }
  return best;
}

export function planMode(request: ModeRequest): Ov5640Mode {
  const isTenBit = request.format.sampleBits === 10;
  const size = {
    width: roundUp(Math.max(request.width, MIN_SIZE), 2),
    height: roundUp(Math.max(request.height, MIN_SIZE), 2),
  };
  if (size.width > OV5640_ARRAY.width || size.height > OV5640_ARRAY.height) {
    throw tooLarge('ov5640', request, OV5640_ARRAY);
  }

  const geometries = candidates(size, isTenBit);
  const limits = geometries.map(maxFps);
  const wanted = request.fps ?? DEFAULT_RATES.find((rate) => rate <= (limits[0] ?? 0)) ?? MIN_FPS;

  const geometry = geometries.find((each) => maxFps(each) >= wanted);
  if (!geometry || wanted < MIN_FPS) {
    throw badRate('ov5640', size, wanted, MIN_FPS, Math.max(...limits));
  }

  // MCLK passes a pre-divider of 3 and the SCLK divider of 2; then either 2 × 2, or 2.5.
  const unitHz = MCLK_HZ / 3 / 2 / (isTenBit ? 2.5 : 4);
  const [multiplier, systemDivider] = chooseClock(geometry.hts * geometry.minVts * wanted, unitHz);

  // Blanking trims the rate down.
  const linesPerSecond = (unitHz * multiplier) / systemDivider / geometry.hts;
  const vts = Math.round(linesPerSecond / wanted);

  return {
    ...geometry,
    isTenBit,
    multiplier,
    systemDivider,
    vts,
    lineUs: 1e6 / linesPerSecond,
    fps: linesPerSecond / vts,
  };
}

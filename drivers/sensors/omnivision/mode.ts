// The arithmetic of a mode that these drivers share.

import { roundUp } from '../../../adapter/index.js';
import {
  type ModeRequest,
  type SensorSetup,
  badRate,
  tooLarge,
} from '../../camera/sensor-driver.js';
import { type BusFormat, type Rect, type Size, centredIn } from '../../formats.js';

export const MCLK_HZ = 24_000_000;

const MIN_FPS = 1;
const DEFAULT_FPS = 30;

/** A rate this close to the wanted one counts as it, as 30.01 does for 30. */
const FPS_TOLERANCE = 0.005;

export interface Rate {
  /** Of the clock that gives the fastest rate. */
  readonly divider: number;
  readonly dummyLines: number;
  readonly frameLines: number;
  readonly lineUs: number;
  readonly fps: number;
}

export interface OmniVisionSetup extends SensorSetup, Rate {}

/** A way to read the array, at its fastest. */
export interface Readout extends Size {
  readonly frameLines: number;
  readonly maxFps: number;
}

/** The request's size, rounded up to multiples of `step`. */
export function roundedSize(name: string, request: Size, largest: Size, step: number): Size {
  const rounded = (length: number): number => Math.max(step, roundUp(length, step));
  const size = { width: rounded(request.width), height: rounded(request.height) };

  if (size.width > largest.width || size.height > largest.height) {
    throw tooLarge(name, request, largest);
  }
  return size;
}

export const fitsIn = (size: Size, area: Size): boolean =>
  size.width <= area.width && size.height <= area.height;

/** The largest centred window of that shape, with sides that are multiples of `step`. */
export function widestWindow(size: Size, area: Size, step: number): Rect {
  const scale = Math.min(area.width / size.width, area.height / size.height);
  const side = (length: number): number => Math.floor(Math.round(length * scale) / step) * step;

  return centredIn(area, { width: side(size.width), height: side(size.height) });
}

/** Takes the slowest clock that is still fast enough, and makes up the rest with dummy lines. */
export function planRate(
  name: string,
  request: ModeRequest,
  readout: Readout,
  maxDivider: number,
): Rate {
  const { maxFps } = readout;
  const { fps = Math.min(DEFAULT_FPS, maxFps) } = request;
  const headroom = (maxFps * (1 + FPS_TOLERANCE)) / fps;
  if (fps < MIN_FPS || headroom < 1) throw badRate(name, request, fps, MIN_FPS, maxFps);

  const divider = Math.min(Math.floor(headroom), maxDivider);
  const linesPerSecond = (maxFps * readout.frameLines) / divider;
  const frameLines = Math.max(readout.frameLines, Math.round(linesPerSecond / fps));

  return {
    divider,
    dummyLines: frameLines - readout.frameLines,
    frameLines,
    lineUs: 1e6 / linesPerSecond,
    fps: linesPerSecond / frameLines,
  };
}

/** One bit exchanges the bytes of every format that has two: luma or the high byte then comes last. */
export function hasSwappedBytes({ encoding }: BusFormat): boolean {
  const order: string = encoding.order ?? '';
  return order === 'LE' || order.endsWith('Y');
}

export function hasVFirst({ encoding }: BusFormat): boolean {
  const order: string = encoding.order ?? '';
  return order.indexOf('V') < order.indexOf('U');
}

// The sizes and rates of a CPiA2 camera, and the compressor's set-up for each.

import type { RegisterWrite } from '../camera/sensor-bus.js';
import { parseSizes } from '../camera/sensor-driver.js';
import type { Size } from '../formats.js';
import {
  CPIA2,
  CPIA2_RATES,
  CPIA2_USER_MODES,
  type Cpia2Chip,
  type UserMode,
} from './registers.js';

const { CIF, QCIF, QVGA, VGA } = CPIA2_USER_MODES;

const SIZES = parseSizes('640x480 352x288 320x240 288x216 256x192 224x168 192x144 176x144');

export interface Camera {
  readonly chip: Cpia2Chip;
  /** 410 or 500. */
  readonly sensor: number;
}

export interface Cpia2Format extends Size {
  readonly fps: number;
}

/** The sensor's mode and the compressor's settings for one output size. */
interface Pipeline {
  readonly mode: UserMode;
  readonly format: number;
  /** For the 672 and for the 676. */
  readonly clocks: readonly [number, number];
  readonly limits: readonly [x: number, y: number];
  /** Whether QVGA is scaled up to CIF. */
  readonly upscales?: boolean;
}

const isSize = (size: Size, other: Size): boolean =>
  size.width === other.width && size.height === other.height;

export function sizesOf({ sensor }: Camera): Size[] {
  return sensor === 500 ? SIZES : SIZES.slice(1);
}

export function ratesOf({ chip, sensor }: Camera): number[] {
  const maxFps = chip.isVp4 && sensor === 500 ? 15 : 30;
  return CPIA2_RATES.filter((fps) => fps <= maxFps);
}

/** The largest size that fits in the request, and the next rate up from it. */
export function adjustFormat(camera: Camera, request: Size & { fps?: number }): Cpia2Format {
  const { width, height } =
    sizesOf(camera).find((size) => size.width <= request.width && size.height <= request.height) ??
    QCIF;
  const rates = ratesOf(camera);

  return {
    width,
    height,
    fps: rates.find((fps) => fps >= (request.fps ?? Infinity)) ?? Math.max(...rates),
  };
}

function pipelineOf({ sensor }: Camera, size: Size): Pipeline {
  if (sensor === 410) {
    if (isSize(size, QCIF)) {
      return { mode: QCIF, format: 0x01, clocks: [0x0e, 0x0a], limits: [208, 160] };
    }
    return {
      mode: CIF,
      format: isSize(size, CIF) ? 0x09 : 0x01,
      clocks: [0x04, 0x18],
      limits: [416, 320],
    };
  }

  if (isSize(size, VGA)) {
    return { mode: VGA, format: 0x01, clocks: [0x01, 0x00], limits: [762, 524] };
  }

  const subsampled = { mode: QVGA, format: 0x01, clocks: [0x0b, 0x12] } as const;
  if (!isSize(size, CIF) && !isSize(size, QCIF)) return { ...subsampled, limits: [381, 320] };

  // CIF is QVGA scaled up. QCIF is the same, and then decimated by 2.
  return {
    ...subsampled,
    format: isSize(size, QCIF) ? 0x05 : 0x01,
    limits: [416, 262],
    upscales: true,
  };
}

export function userModeOf(camera: Camera, size: Size): number {
  return pipelineOf(camera, size).mode.code;
}

/** To work around a bug of the VP4, 15 fps is written as 0. */
export function rateCodeOf({ chip }: Camera, fps: number): number {
  return chip.isVp4 && fps === 15 ? 0 : 1 << CPIA2_RATES.indexOf(fps);
}

/** Registers 0xC3 to 0xD5 of the compressor. */
export function compressorWrites(camera: Camera, size: Size): [RegisterWrite, ...RegisterWrite[]] {
  const { mode, format, clocks, limits, upscales } = pipelineOf(camera, size);
  const output = upscales ? CIF : size;
  const margin = (side: keyof Size): number => (upscales ? 0 : (mode[side] - size[side]) >> 3);

  return [
    [CPIA2.FORMAT, format],
    [CPIA2.CLOCKS, clocks[camera.chip.isVp4 ? 0 : 1]],
    [CPIA2.IHSIZE, mode.width / 4],
    [CPIA2.XLIM, limits[0]],
    [CPIA2.YLIM, limits[1]],
    [CPIA2.OHSIZE, output.width / 4],
    [CPIA2.OVSIZE, output.height / 4],
    [CPIA2.HCROP, margin('width')],
    [CPIA2.VCROP, margin('height')],
    [CPIA2.HPHASE, upscales ? 36 : 0],
    [CPIA2.VPHASE, upscales ? 32 : 0],
    [CPIA2.HISPAN, upscales ? 26 : 31],
    [CPIA2.VISPAN, upscales ? 21 : 31],
    [CPIA2.HICROP, 0],
    [CPIA2.VICROP, 0],
    [CPIA2.HFRACT, upscales ? 0x2b : 0x81],
    [CPIA2.VFRACT, upscales ? 0x13 : 0x81],
  ];
}

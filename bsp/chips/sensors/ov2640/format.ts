// Which bytes leave the OV2640, and in what lines.

import {
  type BusFormat,
  JFIF_SEGMENT,
  bayerFormat,
  busFormat,
  shiftBayer,
} from '../../../../drivers/formats.js';
import { OV2640, OV2640_FORMAT } from '../../../../drivers/sensors/ov2640/registers.js';
import type { JpegOptions } from '../../../pixels/jpeg.js';
import type { RegisterFile } from '../../register-file.js';
import type { SensorMode, Transmission } from '../model.js';
import { rgbFormat, yuvFormat } from '../omnivision/formats.js';
import { isBypassed } from './geometry.js';

const { FORMAT, ORIENTATION } = OV2640;

/** Its units are inches, and its densities 0. */
const JFIF = [...JFIF_SEGMENT.slice(0, 11), 1, 0, 0, 0, 0, 0, 0];

/** A burst of HREF has a multiple of this many bytes. */
const BURST_STEP = 8;

/** A flip that starts on the same row exchanges the rows of the colour filter's cell. */
export function hasRowsExchanged(registers: RegisterFile): boolean {
  return registers.get(ORIENTATION.FLIP) !== registers.get(ORIENTATION.NEXT_ROW);
}

/** Undefined for the reserved one. */
export function formatOf(registers: RegisterFile): BusFormat | undefined {
  const isSwapped = registers.isSet(FORMAT.SWAP_BYTES);
  const raw = bayerFormat(shiftBayer('BGGR', false, hasRowsExchanged(registers)), 10);

  if (isBypassed(registers)) return raw;
  if (registers.isSet(FORMAT.JPEG)) return busFormat('JPEG_1X8');
  if (registers.isSet(FORMAT.Y8)) return busFormat('Y8_1X8');

  switch (registers.get(FORMAT.KIND)) {
    case OV2640_FORMAT.YUV:
      return yuvFormat(isSwapped, registers.isSet(OV2640.CHROMA.V_FIRST));
    case OV2640_FORMAT.RAW:
      return raw;
    case OV2640_FORMAT.RGB565:
      return rgbFormat('RGB565_2X8', isSwapped);
    default:
      return undefined;
  }
}

export function jpegOptionsOf(registers: RegisterFile): JpegOptions {
  return { scale: registers.get(OV2640.JPEG_SCALE) / 16, jfifSegment: JFIF, hasTablesFirst: true };
}

/** The file leaves in bursts that follow the picture's rows, or with HREF high throughout. */
export function frameJpeg(
  registers: RegisterFile,
  whole: Uint8Array,
  mode: SensorMode,
): Transmission {
  const file = whole.subarray(0, mode.jpegCapacity);
  if (registers.isSet(FORMAT.STEADY_HREF)) return { width: file.length, height: 1, data: file };

  const width = BURST_STEP * Math.ceil(file.length / mode.height / BURST_STEP);
  const height = Math.ceil(file.length / width);
  const data = new Uint8Array(width * height);

  data.set(file);
  return { width, height, data };
}

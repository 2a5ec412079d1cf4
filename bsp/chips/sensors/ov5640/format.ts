// The OV5640's formatter and JPEG framing: which bytes leave, and in what lines.

import {
  type BusFormat,
  COUNT_BYTES,
  type RgbOrder,
  bayerFormat,
  busFormat,
  findBusFormat,
  shiftBayer,
  unnamedBusFormat,
} from '../../../../drivers/formats.js';
import { toBytes } from '../../../../drivers/registers.js';
import {
  OV5640,
  OV5640_BAYER_ORDERS,
  OV5640_FORMAT,
  OV5640_SOURCE,
  OV5640_YUV_ORDERS,
} from '../../../../drivers/sensors/ov5640/registers.js';
import type { RegisterFile } from '../../register-file.js';
import type { Need, Transmission } from '../model.js';

const { HORIZONTAL, VERTICAL, FORMAT } = OV5640;

/** By the low nibble of 0x4300. Any other value is BGR. */
const RGB888_ORDERS: readonly RgbOrder[] = ['GBR', 'GRB', 'BGR', 'RGB', 'BRG', 'RBG'];

const RGB565_FORMATS = new Map([
  [0x0, busFormat('BGR565_2X8_BE')],
  [0x1, busFormat('RGB565_2X8_BE')],
  [0xf, busFormat('RGB565_2X8_LE')],
]);

/** Without these, the JPEG engine cannot run. */
export const JPEG_NEEDS: readonly Need[] = [
  [OV5640.RESETS_2.JPEG_PATH, 0],
  [OV5640.CLOCKS_2.JPEG, 1],
  [OV5640.CLOCKS_2.JPEG_2X, 1],
  [FORMAT.FAMILY, OV5640_FORMAT.YUV422],
  [OV5640.SOURCE, OV5640_SOURCE.YUV],
];

const FOOTER_BYTES = 6;

/** Limits the size of a frame with a fixed line count. It is above the length of any JPEG. */
const MAX_FRAME_BYTES = 64 << 20;

/**
 * Whether the ISP disagrees with the sensor about the direction of the columns, and of the rows.
 */
export function mosaicShift(registers: RegisterFile): [columns: boolean, rows: boolean] {
  return [
    registers.get(HORIZONTAL.SENSOR_MIRROR) !== registers.get(HORIZONTAL.ISP_MIRROR),
    registers.get(VERTICAL.SENSOR_FLIP) !== registers.get(VERTICAL.ISP_FLIP),
  ];
}

export function isRawSource(registers: RegisterFile): boolean {
  const isBypassed = registers.get(FORMAT.FAMILY) === OV5640_FORMAT.BYPASS;
  return isBypassed || registers.get(OV5640.SOURCE) >= OV5640_SOURCE.CORRECTED_RAW;
}

/** If the formatter expects YUV and gets RGB, or the reverse: what it gets. */
export function wrongSource(registers: RegisterFile): 'yuv' | 'rgb' | undefined {
  const family = registers.get(FORMAT.FAMILY);
  const isYuv = registers.get(OV5640.SOURCE) === OV5640_SOURCE.YUV;

  if (family === OV5640_FORMAT.YUV422) return isYuv ? undefined : 'rgb';
  return isYuv && [OV5640_FORMAT.RGB565, OV5640_FORMAT.RGB888].includes(family) ? 'yuv' : undefined;
}

function bayerOf(registers: RegisterFile, order: number): BusFormat {
  const declared = OV5640_BAYER_ORDERS[order % 4] ?? 'BGGR';
  if (!isRawSource(registers)) return bayerFormat(declared);

  const hasTenBits =
    registers.get(OV5640.SOURCE) === OV5640_SOURCE.SENSOR_RAW &&
    registers.get(OV5640.PLL_BIT_MODE.BITS) === 10 &&
    registers.get(OV5640.PADS.D1_D0) === 0b11;
  return bayerFormat(shiftBayer(declared, ...mosaicShift(registers)), hasTenBits ? 10 : 8);
}

function rgb888Of(order: RgbOrder = 'BGR'): BusFormat {
  // Four of the six orders have no code.
  const name = `${order}888_3X8`;
  return findBusFormat(name) ?? unnamedBusFormat(name, { kind: 'rgb888', order });
}

/** Undefined for a format that is not modelled. */
export function formatOf(registers: RegisterFile): BusFormat | undefined {
  const order = registers.get(FORMAT.ORDER);

  if (registers.isSet(HORIZONTAL.JPEG)) return busFormat('JPEG_1X8');

  switch (registers.get(FORMAT.FAMILY)) {
    case OV5640_FORMAT.YUV422:
      return busFormat(`${OV5640_YUV_ORDERS[order] ?? 'UYVY'}8_2X8`);
    case OV5640_FORMAT.Y8:
      return busFormat('Y8_1X8');
    case OV5640_FORMAT.RGB565:
      return RGB565_FORMATS.get(order);
    case OV5640_FORMAT.RGB888:
      return rgb888Of(RGB888_ORDERS[order]);
    case OV5640_FORMAT.BAYER:
      return bayerOf(registers, order);
    case OV5640_FORMAT.BYPASS:
      return bayerOf(registers, 0);
    default:
      return undefined;
  }
}

/** Modes 4, 5 and 6: a fixed number of lines, padded with 0xFF, with or without a count in each. */
function fixedLines(file: Uint8Array, mode: number, width: number, height: number): Transmission {
  // The byte count comes before a line's data in mode 4, and after it in mode 5.
  const hasCount = mode !== 6;
  const capacity = hasCount ? width - COUNT_BYTES : width;
  const dataOffset = mode === 4 ? COUNT_BYTES : 0;
  const countOffset = mode === 4 ? 0 : capacity;
  const data = new Uint8Array(width * height).fill(0xff);

  for (let line = 0; line < height; line++) {
    const part = file.subarray(line * capacity, (line + 1) * capacity);
    const count = toBytes(part.length, COUNT_BYTES);

    data.set(part, line * width + dataOffset);
    if (hasCount) data.set(count, line * width + countOffset);
  }
  if (!hasCount) return { width, height, data };
  return { width, height, data, countAt: mode === 4 ? 'start' : 'end' };
}

/** Cuts a JPEG file into lines, and notes its length and whether it fitted. */
export function frameJpeg(registers: RegisterFile, file: Uint8Array): Transmission {
  const mode = registers.get(OV5640.JPEG_MODE);
  const width = Math.max(registers.get(OV5640.JPEG_LINE_LENGTH), COUNT_BYTES + 1);
  const fixedCount = Math.min(
    Math.max(registers.get(OV5640.JPEG_LINE_COUNT), 1),
    Math.floor(MAX_FRAME_BYTES / width),
  );

  const hasFixedCount = mode >= 4 || (mode === 2 && registers.isSet(OV5640.JPEG_FIFO.FIXED_LINES));
  const capacity = fixedCount * (mode === 4 || mode === 5 ? width - COUNT_BYTES : width);
  registers.set(OV5640.JPEG_LENGTH, file.length);
  registers.set(OV5640.JPEG_OVERFLOW, Number(hasFixedCount && file.length > capacity));

  if (mode <= 1) return { width: file.length, height: 1, data: file };
  if (mode >= 4) return fixedLines(file, Math.min(mode, 6), width, fixedCount);

  const footer = mode === 2 && !registers.isSet(OV5640.FIFO.NO_FOOTER) ? FOOTER_BYTES : 0;
  const height = hasFixedCount ? fixedCount : Math.ceil((file.length + footer) / width);
  const data = new Uint8Array(width * height).fill(registers.get(OV5640.JPEG_PAD));
  data.set(file.subarray(0, data.length));

  return {
    width,
    height,
    data,
    lastWidth: mode === 3 ? file.length - (height - 1) * width : width,
  };
}

// What each format number means: the one table that drivers, chips and file writers all read.

import { hex } from '../adapter/index.js';
import * as codes from './format-codes.js';

export type YuvOrder = 'UYVY' | 'VYUY' | 'YUYV' | 'YVYU';

export type RgbOrder = 'RGB' | 'RBG' | 'GRB' | 'GBR' | 'BRG' | 'BGR';

/** The 2x2 cell at the top left, row by row. */
export type BayerOrder = 'BGGR' | 'GBRG' | 'GRBG' | 'RGGB';

/** How a row of pixels becomes a row of samples, on a bus or in memory. */
export type Encoding =
  | { readonly kind: 'yuv422'; readonly order: YuvOrder }
  | { readonly kind: 'rgb565' | 'bgr565' | 'rgb555' | 'rgb444'; readonly order: 'LE' | 'BE' }
  | { readonly kind: 'rgb888'; readonly order: RgbOrder }
  | { readonly kind: 'bayer'; readonly order: BayerOrder }
  | { readonly kind: 'grey' | 'jpeg' | 'bgrx'; readonly order?: undefined };

/** A plane of luma, then a plane of chroma pairs. */
export interface SemiPlanar {
  readonly kind: 'semiplanar';
  readonly order: 'UV' | 'VU';
  /** 2 for 4:2:0, 1 for 4:2:2. */
  readonly rowsPerChromaRow: 1 | 2;
}

/** What a sensor sends. One sample crosses the bus with each pixel clock. */
export interface BusFormat {
  /** The name of its constant, without `MEDIA_BUS_FMT_`. */
  readonly name: string;
  readonly code: number;
  readonly encoding: Encoding;
  readonly sampleBits: number;
  readonly samplesPerPixel: number;
}

/** What a buffer holds. A sample of more than 8 bits fills the low bits of a little-endian word. */
export interface PixelFormat {
  /** The name of its constant, without `V4L2_PIX_FMT_`. */
  readonly name: string;
  readonly fourcc: string;
  readonly code: number;
  readonly encoding: Encoding | SemiPlanar;
  readonly sampleBits: number;
  /** In the first plane. */
  readonly bytesPerPixel: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Rect extends Size {
  readonly x: number;
  readonly y: number;
}

/** Red and blue have as many bits as green, but at most 5. */
export const GREEN_BITS = { rgb565: 6, bgr565: 6, rgb555: 5, rgb444: 4 } as const;

export const YUV_ORDERS = ['UYVY', 'VYUY', 'YUYV', 'YVYU'] as const;
export const BAYER_ORDERS = ['BGGR', 'GBRG', 'GRBG', 'RGGB'] as const;
const RAW_DEPTHS = [8, 10, 12] as const;

type NameAfter<
  Prefix extends string,
  Key = keyof typeof codes,
> = Key extends `${Prefix}${infer Name}` ? Name : never;

export type BusFormatName = NameAfter<'MEDIA_BUS_FMT_'>;

/** A JPEG has no fixed size, so its lines and buffers are given two bytes a pixel. */
const SAMPLES_PER_PIXEL = {
  semiplanar: 1,
  grey: 1,
  bayer: 1,
  yuv422: 2,
  rgb565: 2,
  bgr565: 2,
  rgb555: 2,
  rgb444: 2,
  rgb888: 3,
  bgrx: 4,
  jpeg: 2,
};

function bus(name: BusFormatName, encoding: Encoding, sampleBits = 8): BusFormat {
  const code = codes[`MEDIA_BUS_FMT_${name}`];
  return { name, code, encoding, sampleBits, samplesPerPixel: SAMPLES_PER_PIXEL[encoding.kind] };
}

function pixels(
  name: NameAfter<'V4L2_PIX_FMT_'>,
  encoding: Encoding | SemiPlanar,
  sampleBits = 8,
): PixelFormat {
  const code = codes[`V4L2_PIX_FMT_${name}`];
  const bytesPerPixel = SAMPLES_PER_PIXEL[encoding.kind] * Math.ceil(sampleBits / 8);
  return { name, fourcc: fourccText(code), code, encoding, sampleBits, bytesPerPixel };
}

const BUS_FORMATS: readonly BusFormat[] = [
  ...YUV_ORDERS.map((order) => bus(`${order}8_2X8`, { kind: 'yuv422', order })),
  bus('RGB565_2X8_LE', { kind: 'rgb565', order: 'LE' }),
  bus('RGB565_2X8_BE', { kind: 'rgb565', order: 'BE' }),
  bus('BGR565_2X8_BE', { kind: 'bgr565', order: 'BE' }),
  bus('BGR565_2X8_LE', { kind: 'bgr565', order: 'LE' }),
  bus('RGB555_2X8_PADHI_LE', { kind: 'rgb555', order: 'LE' }),
  bus('RGB555_2X8_PADHI_BE', { kind: 'rgb555', order: 'BE' }),
  bus('RGB444_2X8_PADHI_LE', { kind: 'rgb444', order: 'LE' }),
  bus('RGB444_2X8_PADHI_BE', { kind: 'rgb444', order: 'BE' }),
  bus('RGB888_3X8', { kind: 'rgb888', order: 'RGB' }),
  bus('BGR888_3X8', { kind: 'rgb888', order: 'BGR' }),
  bus('JPEG_1X8', { kind: 'jpeg' }),
  bus('Y8_1X8', { kind: 'grey' }),
  bus('Y10_1X10', { kind: 'grey' }, 10),
  bus('Y12_1X12', { kind: 'grey' }, 12),
  ...RAW_DEPTHS.flatMap((bits) =>
    BAYER_ORDERS.map((order) =>
      bus(`S${order}${bits}_1X${bits}` as BusFormatName, { kind: 'bayer', order }, bits),
    ),
  ),
];

/** The fourccs of `PIXEL_FORMATS`, for editors to complete. */
// prettier-ignore
export type Fourcc =
  | 'NV12' | 'NV21' | 'NV16' | 'NV61' | YuvOrder | 'GREY' | 'Y16'
  | 'RGBP' | 'RGBR' | 'RGBO' | 'RGBQ' | 'R444' | 'R44X' | 'B565' | 'B56X' | 'XR24' | 'RGB3'
  | 'BA81' | 'GBRG' | 'GRBG' | 'RGGB' | 'BG10' | 'GB10' | 'BA10' | 'RG10'
  | 'BG12' | 'GB12' | 'BA12' | 'RG12' | 'BYR2'
  | 'JPEG' | 'MJPG';

export const PIXEL_FORMATS: readonly PixelFormat[] = [
  pixels('NV12', { kind: 'semiplanar', order: 'UV', rowsPerChromaRow: 2 }),
  pixels('NV21', { kind: 'semiplanar', order: 'VU', rowsPerChromaRow: 2 }),
  pixels('NV16', { kind: 'semiplanar', order: 'UV', rowsPerChromaRow: 1 }),
  pixels('NV61', { kind: 'semiplanar', order: 'VU', rowsPerChromaRow: 1 }),
  pixels('GREY', { kind: 'grey' }),
  ...YUV_ORDERS.map((order) => pixels(order, { kind: 'yuv422', order })),
  pixels('RGB565', { kind: 'rgb565', order: 'LE' }),
  pixels('RGB565X', { kind: 'rgb565', order: 'BE' }),
  ...RAW_DEPTHS.flatMap((bits) =>
    BAYER_ORDERS.map((order) => pixels(`S${order}${bits}`, { kind: 'bayer', order }, bits)),
  ),
  pixels('RGB555', { kind: 'rgb555', order: 'LE' }),
  pixels('XBGR32', { kind: 'bgrx' }),
  pixels('RGB24', { kind: 'rgb888', order: 'RGB' }),
  pixels('JPEG', { kind: 'jpeg' }),
  pixels('MJPEG', { kind: 'jpeg' }),
  pixels('Y16', { kind: 'grey' }, 16),
  pixels('SBGGR16', { kind: 'bayer', order: 'BGGR' }, 16),
  pixels('RGB555X', { kind: 'rgb555', order: 'BE' }),
  pixels('RGB444', { kind: 'rgb444', order: 'LE' }),
  pixels('RGB444X', { kind: 'rgb444', order: 'BE' }),
  pixels('BGR565', { kind: 'bgr565', order: 'LE' }),
  pixels('BGR565X', { kind: 'bgr565', order: 'BE' }),
];

/** The four characters of a fourcc, or its number if they are not printable. */
export function fourccText(code: number): string {
  const text = String.fromCharCode(...[0, 8, 16, 24].map((shift) => (code >>> shift) & 0xff));
  return /^[ -~]{4}$/.test(text) ? text.trimEnd() : `0x${code.toString(16)}`;
}

/** By number, or by fourcc or name in any letter case. */
export function findPixelFormat(key: number | string): PixelFormat | undefined {
  if (typeof key === 'number') return PIXEL_FORMATS.find((format) => format.code === key);

  const text = key.trim().toUpperCase();
  return PIXEL_FORMATS.find((format) => format.fourcc === text || format.name === text);
}

/** By number, or by name in any letter case. */
export function findBusFormat(key: number | string): BusFormat | undefined {
  if (typeof key === 'number') return BUS_FORMATS.find((format) => format.code === key);

  const text = key.toUpperCase().replace(/^MEDIA_BUS_FMT_/, '');
  return BUS_FORMATS.find((format) => format.name === text);
}

export function busFormat(name: BusFormatName): BusFormat {
  const format = findBusFormat(name);
  if (!format) throw new RangeError(`${name} is not a bus format`);
  return format;
}

/** A format that a chip can send, and that has no code. */
export function unnamedBusFormat(name: string, encoding: Encoding): BusFormat {
  return {
    name,
    code: 0,
    encoding,
    sampleBits: 8,
    samplesPerPixel: SAMPLES_PER_PIXEL[encoding.kind],
  };
}

/** The format itself if it has a code, and else one that has as many bytes, in the same layout if it can. */
export function busFormatLike(format: BusFormat): BusFormat {
  const alike = BUS_FORMATS.filter(({ encoding }) => encoding.kind === format.encoding.kind);
  const [first = format] = alike;

  return format.code === 0
    ? (alike.find(({ encoding }) => encoding.order === format.encoding.order) ?? first)
    : format;
}

export function bayerFormat(order: BayerOrder, bits: 8 | 10 | 12 = 8): BusFormat {
  return busFormat(`S${order}${bits}_1X${bits}` as BusFormatName);
}

/** The order of the same Bayer pattern, read from an odd column or an odd row. */
export function shiftBayer(order: BayerOrder, oddColumn: boolean, oddRow: boolean): BayerOrder {
  const position = BAYER_ORDERS.indexOf(order) ^ (oddColumn ? 1 : 0) ^ (oddRow ? 2 : 0);
  return BAYER_ORDERS[position] ?? order;
}

export interface PlaneSizes {
  readonly luma: number;
  /** 0 for a format with one plane. */
  readonly chroma: number;
}

export function planeSizes(format: PixelFormat, bytesPerLine: number, rows: number): PlaneSizes {
  const { encoding } = format;
  const chromaRows =
    encoding.kind === 'semiplanar' ? Math.ceil(rows / encoding.rowsPerChromaRow) : 0;
  return { luma: bytesPerLine * rows, chroma: bytesPerLine * chromaRows };
}

/** The segment that marks a JPEG as full-range YUV with square pixels. */
export const JFIF_SEGMENT: readonly number[] = [
  0xff, 0xe0, 0, 16, 0x4a, 0x46, 0x49, 0x46, 0, 1, 1, 0, 0, 1, 0, 1, 0, 0,
];

/** Such as `UYVY8_2X8`, or else the number. */
export function busFormatName(code: number): string {
  return findBusFormat(code)?.name ?? hex(code);
}

/** A centred window. Its x and y are even, so the chroma order or Bayer order does not change. */
export function centredIn(area: Size, { width, height }: Size): Rect {
  return {
    x: ((area.width - width) >> 2) * 2,
    y: ((area.height - height) >> 2) * 2,
    width,
    height,
  };
}

/** The size of the byte count that some framing modes put in each line of a JPEG. */
export const COUNT_BYTES = 2;

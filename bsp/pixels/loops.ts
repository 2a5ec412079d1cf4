import { PIXEL_LOOPS_BASE64 } from './binary.js';

/** The functions of assembly/, where each is described. A flag is 0 or 1. */
export interface PixelLoops {
  resampleRows(
    origin: number,
    stride: number,
    sourceWidth: number,
    rowPlan: number,
    taps: number,
    blended: number,
    columnPlan: number,
    pairs: number,
    target: number,
    width: number,
    rows: number,
  ): void;

  transformColours(source: number, target: number, count: number, matrix: number): void;
  solarize(source: number, target: number, count: number): void;
  averageBytes(first: number, second: number, target: number, count: number): void;
  flipBits(bytes: number, count: number, pairMask: number): void;
  clampBytes(bytes: number, count: number, lowPair: number, highPair: number): void;

  encodeYuv422(
    source: number,
    target: number,
    count: number,
    matrix: number,
    byteOrder: number,
  ): void;
  encodeGrey(source: number, target: number, count: number, matrix: number): void;
  encodeRgb888(
    source: number,
    target: number,
    count: number,
    first: number,
    second: number,
    third: number,
  ): void;
  encodeRgb16(
    source: number,
    target: number,
    count: number,
    high: number,
    greenBits: number,
    bigEndian: number,
  ): void;
  swapRedAndBlue(source: number, target: number, count: number, fourth: number): void;
  encodeJpegScan(
    source: number,
    stride: number,
    width: number,
    height: number,
    restartInterval: number,
    work: number,
    target: number,
  ): number;
  encodeBayer(source: number, target: number, count: number, even: number, odd: number): void;

  splitRows(
    source: number,
    sourceStride: number,
    rows: number,
    count: number,
    luma: number,
    chroma: number,
    stride: number,
    lumaIsOdd: number,
    chromaRows: number,
  ): void;
  pickBytes(source: number, target: number, count: number): void;
  pickBytesSwapped(source: number, target: number, count: number): void;
  widenSamples(
    source: number,
    target: number,
    count: number,
    bits: number,
    mask: number,
    bigEndian: number,
  ): void;

  decodeYuv(
    luma: number,
    lumaStride: number,
    chroma: number,
    chromaStride: number,
    rowsPerChroma: number,
    isLimited: number,
    work: number,
    target: number,
    width: number,
    height: number,
  ): void;
  decodeRgb16(
    source: number,
    target: number,
    count: number,
    greenBits: number,
    bigEndian: number,
  ): void;
  narrowSamples(source: number, target: number, count: number, bits: number): void;
  decodeRgb888(source: number, target: number, count: number): void;
  zipBytes(firsts: number, seconds: number, target: number, count: number): void;
  swapBytes(source: number, target: number, count: number): void;
  demosaic(
    row: number,
    stride: number,
    target: number,
    count: number,
    greenFirst: number,
    otherIsRed: number,
  ): void;
}

/** Compiled code holds no state, so every board shares it. */
let compiled: WebAssembly.Module | undefined;

export function instantiatePixelLoops(memory: WebAssembly.Memory): PixelLoops {
  compiled ??= new WebAssembly.Module(
    Uint8Array.from(atob(PIXEL_LOOPS_BASE64), (letter) => letter.charCodeAt(0)),
  );
  return new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as PixelLoops;
}

import { JFIF_SEGMENT, type Size } from '../../drivers/formats.js';
import { toBytes } from '../../drivers/registers.js';
import { clamp } from '../../util/numbers.js';
import {
  CHROMA_TABLES,
  type ComponentTables,
  type HuffmanTable,
  LUMA_TABLES,
  ZIGZAG,
} from './jpeg-tables.js';
import { type Plane, Scratch, type Workspace } from './workspace.js';

const COMPONENTS = [LUMA_TABLES, CHROMA_TABLES];

/** In 32-bit words, as assembly/jpeg.ts lays them out. */
const DC_CODES = 64;
const AC_CODES = DC_CODES + 16;
const TABLES_WORDS = AC_CODES + 256;
const WORK_BYTES = 8192;

/** The most that a 16x8 MCU takes, even with every byte stuffed. Unused pages cost nothing. */
const MAX_BYTES_PER_MCU = 2048;

const MARKER = { SOI: 0xd8, EOI: 0xd9, DQT: 0xdb, SOF0: 0xc0, DHT: 0xc4, DRI: 0xdd, SOS: 0xda };

/** Each component's number, sampling factors and quantiser table. Luma is twice as wide. */
const SOF_COMPONENTS = [
  [1, 0x21, 0],
  [2, 0x11, 1],
  [3, 0x11, 1],
];

export interface JpegOptions {
  /** Multiplies the quantisers. Default: 1. */
  readonly scale?: number;
  readonly maxQuantiser?: number;
  /** MCUs between restart markers. If it is given, even as 0, the header states it. */
  readonly restartInterval?: number;
  /** Default: one that states square pixels. */
  readonly jfifSegment?: readonly number[];
  /** Whether the Huffman tables come before the frame's header, and not after it. */
  readonly hasTablesFirst?: boolean;
  /** The segments to leave out. */
  readonly omit?: readonly ('APP0' | 'DQT' | 'DHT')[];
}

const word = (value: number): number[] => toBytes(value, 2);

function segment(marker: number, body: readonly number[]): number[] {
  return [0xff, marker, ...word(body.length + 2), ...body];
}

/** In zigzag order. */
function quantisersOf(
  { quantisers }: ComponentTables,
  { scale = 1, maxQuantiser = 255 }: JpegOptions,
): number[] {
  return ZIGZAG.map(({ row, column }) => {
    const scaled = Math.round((quantisers[8 * row + column] ?? 0) * scale);
    return clamp(scaled, 1, maxQuantiser);
  });
}

function header({ width, height }: Size, options: JpegOptions): number[] {
  const { restartInterval, omit = [], jfifSegment = JFIF_SEGMENT, hasTablesFirst } = options;
  const unlessOmitted = (name: (typeof omit)[number], bytes: number[]): number[] =>
    omit.includes(name) ? [] : bytes;
  const huffman = (id: number, { counts, symbols }: HuffmanTable): number[] =>
    segment(MARKER.DHT, [id, ...counts, ...symbols]);

  const frame = segment(MARKER.SOF0, [
    8,
    ...word(height),
    ...word(width),
    3,
    ...SOF_COMPONENTS.flat(),
  ]);
  const tables = unlessOmitted(
    'DHT',
    COMPONENTS.flatMap(({ dc, ac }, id) => [...huffman(id, dc), ...huffman(0x10 | id, ac)]),
  );

  return [
    ...[0xff, MARKER.SOI],
    ...unlessOmitted('APP0', [...jfifSegment]),
    ...unlessOmitted(
      'DQT',
      COMPONENTS.flatMap((each, id) => segment(MARKER.DQT, [id, ...quantisersOf(each, options)])),
    ),
    ...(hasTablesFirst ? [...tables, ...frame] : [...frame, ...tables]),
    ...(restartInterval === undefined ? [] : segment(MARKER.DRI, word(restartInterval))),
    ...segment(MARKER.SOS, [3, 1, 0x00, 2, 0x11, 3, 0x11, 0, 63, 0]),
  ];
}

/** Codes count up within a length, and double from one length to the next. */
function writeCodes({ counts, symbols }: HuffmanTable, target: Uint32Array): void {
  let code = 0;
  let next = 0;

  counts.forEach((count, index) => {
    const length = index + 1;

    for (const symbol of symbols.slice(next, next + count)) {
      target[symbol] = code * 256 + length;
      code++;
    }
    next += count;
    code *= 2;
  });
}

/**
 * A lookup table for `findNonZero`. For each group of four coefficients in memory, and each subset
 * of that group, it has a 64-bit mask of their positions in zigzag order.
 */
function zigzagBits(positions: readonly number[]): BigUint64Array {
  return BigUint64Array.from({ length: 16 * 16 }, (_, index) => {
    const chosen = [0, 1, 2, 3].filter((bit) => (index >> bit) & 1);
    return chosen.reduce(
      (bits, bit) => bits | (1n << BigInt(positions.indexOf(4 * (index >> 4) + bit))),
      0n,
    );
  });
}

/**
 * The work area of the scan loop. Its blocks are transposed, and scaled as its transform leaves
 * them.
 */
function workArea(options: JpegOptions): Uint8Array {
  const work = new Uint8Array(WORK_BYTES);
  const words = new Uint32Array(work.buffer);
  const floats = new Float32Array(work.buffer);
  const gain = (frequency: number): number =>
    frequency === 0 ? 1 : Math.SQRT2 * Math.cos((frequency * Math.PI) / 16);

  COMPONENTS.forEach((tables, id) => {
    const start = id * TABLES_WORDS;
    const quantisers = quantisersOf(tables, options);

    ZIGZAG.forEach(({ row, column }, index) => {
      floats[start + 8 * column + row] =
        1 / (8 * gain(row) * gain(column) * (quantisers[index] ?? 1));
    });
    writeCodes(tables.dc, words.subarray(start + DC_CODES));
    writeCodes(tables.ac, words.subarray(start + AC_CODES));
  });

  const positions = ZIGZAG.map(({ row, column }) => 8 * column + row);
  const zigzagStart = 4 * COMPONENTS.length * TABLES_WORDS;

  work.set(positions, zigzagStart);
  work.set(new Uint8Array(zigzagBits(positions).buffer), zigzagStart + positions.length);
  return work;
}

/** The chips' JPEG engine: baseline 4:2:2, with the standard's example tables. */
export class JpegEncoder {
  readonly #workspace: Workspace;
  readonly #work: Scratch;
  readonly #output: Scratch;

  #prepared: { key: string; header: number[]; work: number } | undefined;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.#work = new Scratch(workspace);
    this.#output = new Scratch(workspace);
  }

  /** The file, as one row, is valid until the next call. */
  encode(yuyv: Plane, options: JpegOptions = {}): Plane {
    const { bytes, loops } = this.#workspace;
    const { width, height, stride } = yuyv;

    const key = JSON.stringify([width, height, options]);
    if (this.#prepared?.key !== key) {
      this.#prepared = {
        key,
        header: header(yuyv, options),
        work: this.#work.load(workArea(options)),
      };
    }

    const { header: start, work } = this.#prepared;
    const mcus = Math.ceil(width / 16) * Math.ceil(height / 8);
    const address = this.#output.reserve(start.length + mcus * MAX_BYTES_PER_MCU + 2);
    bytes.set(start, address);

    let length = start.length;
    length += loops.encodeJpegScan(
      yuyv.address,
      stride,
      width,
      height,
      options.restartInterval ?? 0,
      work,
      address + length,
    );

    // ffmpeg 5 warns of a missing end after a scan with no 0xFF in it. Fill bytes are legal, and
    // avoid that.
    const needsFill = !bytes.subarray(address + start.length, address + length).includes(0xff);
    const end = [...(needsFill ? [0xff, 0xff] : []), 0xff, MARKER.EOI];
    bytes.set(end, address + length);
    length += end.length;

    return { address, width: length, height: 1, stride: length };
  }
}

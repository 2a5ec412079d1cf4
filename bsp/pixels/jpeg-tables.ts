// The example tables of the JPEG standard (ITU-T T.81, annex K).

export interface HuffmanTable {
  /** How many codes there are of each length, from 1 to 16. */
  readonly counts: readonly number[];
  /** In the order of their codes. */
  readonly symbols: readonly number[];
}

export interface ComponentTables {
  /** Row by row. */
  readonly quantisers: readonly number[];
  readonly dc: HuffmanTable;
  readonly ac: HuffmanTable;
}

const decimal = (text: string): number[] => text.trim().split(/\s+/).map(Number);
const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

/** The symbols with codes of under 16 bits are listed. All the others follow in rising order. */
function acTable(counts: string, shortSymbols: string): HuffmanTable {
  const listed = shortSymbols
    .trim()
    .split(/\s+/)
    .map((pair) => Number.parseInt(pair, 16));
  const isRunAndSize = (symbol: number): boolean => symbol % 16 >= 1 && symbol % 16 <= 10;
  const rest = range(256).filter((symbol) => isRunAndSize(symbol) && !listed.includes(symbol));

  return { counts: decimal(counts), symbols: [...listed, ...rest] };
}

export const LUMA_TABLES: ComponentTables = {
  quantisers: decimal(`
    16 11 10 16  24  40  51  61
    12 12 14 19  26  58  60  55
    14 13 16 24  40  57  69  56
    14 17 22 29  51  87  80  62
    18 22 37 56  68 109 103  77
    24 35 55 64  81 104 113  92
    49 64 78 87 103 121 120 101
    72 92 95 98 112 100 103  99`),
  dc: { counts: decimal('0 1 5 1 1 1 1 1 1 0 0 0 0 0 0 0'), symbols: range(12) },
  ac: acTable(
    '0 2 1 3 3 2 4 3 5 5 4 4 0 0 1 125',
    `01 02 03 00 04 11 05 12 21 31 41 06 13 51 61 07 22 71 14 32 81 91 a1 08
     23 42 b1 c1 15 52 d1 f0 24 33 62 72 82`,
  ),
};

export const CHROMA_TABLES: ComponentTables = {
  quantisers: decimal(`
    17 18 24 47 99 99 99 99
    18 21 26 66 99 99 99 99
    24 26 56 99 99 99 99 99
    47 66 99 99 99 99 99 99
    99 99 99 99 99 99 99 99
    99 99 99 99 99 99 99 99
    99 99 99 99 99 99 99 99
    99 99 99 99 99 99 99 99`),
  dc: { counts: decimal('0 3 1 1 1 1 1 1 1 1 1 0 0 0 0 0'), symbols: range(12) },
  ac: acTable(
    '0 2 1 2 4 4 3 4 7 5 4 4 0 1 2 119',
    `00 01 02 03 11 04 05 21 31 06 12 41 51 07 61 71 13 22 32 81 08 14 42 91
     a1 b1 c1 09 23 33 52 f0 15 62 72 d1 0a 16 24 34 e1 25 f1`,
  ),
};

/** The row and column of each coefficient, in the order that they are stored. */
export const ZIGZAG = range(64)
  .map((index) => ({ row: index >> 3, column: index & 7 }))
  .sort((a, b) => {
    const diagonal = a.row + a.column;
    return diagonal - (b.row + b.column) || (diagonal % 2 ? a.row - b.row : b.row - a.row);
  });

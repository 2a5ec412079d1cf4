// Colour as affine maps: a picture's controls are multiplied together, and applied in one pass.

type Row = readonly [number, number, number, number];

/** Three rows, each of three factors and an offset. Values run from 0 to 255. */
export type ColourMatrix = readonly [Row, Row, Row];

export const IDENTITY: ColourMatrix = [
  [1, 0, 0, 0],
  [0, 1, 0, 0],
  [0, 0, 1, 0],
];

/** Full-range BT.601. */
export const RGB_TO_YUV: ColourMatrix = [
  [0.299, 0.587, 0.114, 0],
  [-0.168736, -0.331264, 0.5, 128],
  [0.5, -0.418688, -0.081312, 128],
];

export const YUV_TO_RGB: ColourMatrix = [
  [1, 0, 1.402, -128 * 1.402],
  [1, -0.344136, -0.714136, 128 * (0.344136 + 0.714136)],
  [1, 1.772, 0, -128 * 1.772],
];

/** The map that applies each step in turn. */
export function chain(...steps: readonly ColourMatrix[]): ColourMatrix {
  return steps.reduce(compose, IDENTITY);
}

/** The map that applies `first`, and then `second`. */
function compose(first: ColourMatrix, second: ColourMatrix): ColourMatrix {
  if (first === IDENTITY) return second;
  if (second === IDENTITY) return first;

  return [composeRow(first, second[0]), composeRow(first, second[1]), composeRow(first, second[2])];
}

function composeRow(first: ColourMatrix, row: Row): Row {
  return [
    dotColumn(first, row, 0),
    dotColumn(first, row, 1),
    dotColumn(first, row, 2),
    dotColumn(first, row, 3) + row[3],
  ];
}

function dotColumn(matrix: ColourMatrix, row: Row, column: 0 | 1 | 2 | 3): number {
  return row[0] * matrix[0][column] + row[1] * matrix[1][column] + row[2] * matrix[2][column];
}

/** Whether it changes every 8-bit value by less than 0.5, and so has no effect after rounding. */
export function isIdentity(matrix: ColourMatrix): boolean {
  return matrix.every((row, index) => {
    const [a, b, c, offset] = row.map((value, column) =>
      Math.abs(value - Number(column === index)),
    );
    return 255 * ((a ?? 0) + (b ?? 0) + (c ?? 0)) + (offset ?? 0) < 0.5;
  });
}

// Maps of RGB.

export function gains(red: number, green = red, blue = red): ColourMatrix {
  return [
    [red, 0, 0, 0],
    [0, green, 0, 0],
    [0, 0, blue, 0],
  ];
}

/** Demosaicing that is off by one column or one row exchanges green and magenta. */
export const SWAP_GREEN_MAGENTA: ColourMatrix = [
  [0, 1, 0, 0],
  [0.5, 0, 0.5, 0],
  [0, 1, 0, 0],
];

export const SWAP_RED_BLUE: ColourMatrix = [IDENTITY[2], IDENTITY[1], IDENTITY[0]];

// Maps of YUV.

/** Stretches luma about `centre`, and then adds `brightness`. */
export function tone(contrast: number, centre: number, brightness: number): ColourMatrix {
  return [[contrast, 0, 0, centre * (1 - contrast) + brightness], IDENTITY[1], IDENTITY[2]];
}

/** Mixes U and V about their neutral value: the new U is `uu` × U + `uv` × V. */
export function mixChroma(uu: number, uv: number, vu: number, vv: number): ColourMatrix {
  return [IDENTITY[0], [0, uu, uv, 128 * (1 - uu - uv)], [0, vu, vv, 128 * (1 - vu - vv)]];
}

export function saturation(u: number, v = u): ColourMatrix {
  return mixChroma(u, 0, 0, v);
}

/** Replaces those of Y, U and V that are given. */
export function fixed({ y, u, v }: { y?: number; u?: number; v?: number }): ColourMatrix {
  const row = (value: number | undefined, kept: Row): Row =>
    value === undefined ? kept : [0, 0, 0, value];
  return [row(y, IDENTITY[0]), row(u, IDENTITY[1]), row(v, IDENTITY[2])];
}

export const NEGATIVE = chain(tone(-1, 0, 255), saturation(-1));
export const TO_LIMITED_RANGE = chain(tone(219 / 255, 0, 16), saturation(224 / 255));

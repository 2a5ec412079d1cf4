import type { Picture } from './scene.js';

/** 0xRRGGBB. */
export type Colour = number;

const GLYPH_COLUMNS = 3;
const GLYPH_ROWS = 5;

/** An octal digit for each row of three cells. */
const GLYPHS: Readonly<Record<string, number>> = {
  '0': 0o75557,
  '1': 0o26227,
  '2': 0o71747,
  '3': 0o71717,
  '4': 0o55711,
  '5': 0o74717,
  '6': 0o74757,
  '7': 0o71111,
  '8': 0o75757,
  '9': 0o75717,
  '.': 0o00002,
  O: 0o25552,
  P: 0o65644,
  T: 0o72222,
};

/** Just enough drawing for the built-in scenes. Shapes are clipped to the picture. */
export class Canvas implements Picture {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;

  readonly #pixels: Uint32Array;

  constructor(width: number, height: number, background: Colour) {
    this.width = width;
    this.height = height;
    this.#pixels = new Uint32Array(width * height).fill(toPixel(background));
    this.data = new Uint8Array(this.#pixels.buffer);
  }

  rectangle(x: number, y: number, width: number, height: number, colour: Colour): void {
    const pixel = toPixel(colour);
    const left = Math.max(0, Math.round(x));
    const right = Math.min(this.width, Math.round(x + width));
    const bottom = Math.min(this.height, Math.round(y + height));

    for (let row = Math.max(0, Math.round(y)); row < bottom && left < right; row++) {
      this.#pixels.fill(pixel, row * this.width + left, row * this.width + right);
    }
  }

  /** Equal rectangles side by side. */
  stripes(x: number, y: number, width: number, height: number, colours: readonly Colour[]): void {
    const stripeWidth = width / colours.length;
    colours.forEach((colour, index) =>
      this.rectangle(x + index * stripeWidth, y, stripeWidth, height, colour),
    );
  }

  disc(x: number, y: number, radius: number, colour: Colour): void {
    for (let row = -radius; row < radius; row++) {
      const half = Math.sqrt(radius ** 2 - (row + 0.5) ** 2);
      this.rectangle(x - half, y + row, 2 * half, 1, colour);
    }
  }

  /** Writes with square cells of `cell` pixels. */
  text(x: number, y: number, cell: number, text: string, colour: Colour): void {
    const cells = GLYPH_COLUMNS * GLYPH_ROWS;

    [...text].forEach((letter, position) => {
      const glyph = GLYPHS[letter] ?? 0;

      for (let index = 0; index < cells; index++) {
        const isFilled = (glyph >> (cells - 1 - index)) & 1;
        if (!isFilled) continue;

        const column = position * (GLYPH_COLUMNS + 1) + (index % GLYPH_COLUMNS);
        const row = Math.floor(index / GLYPH_COLUMNS);
        this.rectangle(x + column * cell, y + row * cell, cell, cell, colour);
      }
    });
  }
}

/** R, G, B, A in memory, as a little-endian word. */
function toPixel(colour: Colour): number {
  return 0xff000000 | ((colour & 0xff) << 16) | (colour & 0xff00) | (colour >> 16);
}

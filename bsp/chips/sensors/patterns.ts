// The test patterns that sensors can send in place of the scene.

import type { Size } from '../../../drivers/formats.js';
import { BAR_COLOURS } from '../../scenes/built-in.js';
import { Canvas, type Colour } from '../../scenes/canvas.js';
import type { Picture } from '../../scenes/scene.js';

const SQUARES_ACROSS = 8;
const ROLLING_BAR_ROWS = 16;

export type TestPattern = (
  | { readonly kind: 'bars'; readonly fade?: 'down' | 'up' | 'across' }
  | { readonly kind: 'solid'; readonly colour: Colour }
  | { readonly kind: 'squares'; readonly inColour: boolean }
  | { readonly kind: 'noise' }
) & {
  /** It covers the array, so that the window crops it and the mirror turns it. */
  readonly isCropped?: boolean;
  /** Half pattern, half scene. */
  readonly blended?: boolean;
  /** Draws a white bar across the picture, this many bar heights from the top. */
  readonly rollingBar?: number;
};

/** For the bars' colours only, whose channels are each 0 or 255. */
function dimmed(colour: Colour, level: number): Colour {
  return (colour & 0x010101) * Math.round(255 * level);
}

function drawBars(canvas: Canvas, fade: 'down' | 'up' | 'across' | undefined): void {
  const { width, height } = canvas;

  if (fade === 'across') {
    const columns = Array.from({ length: width }, (_, x) => {
      const position = (x * BAR_COLOURS.length) / width;
      return dimmed(BAR_COLOURS[Math.floor(position)] ?? 0, 1 - (position % 1));
    });
    canvas.stripes(0, 0, width, height, columns);
    return;
  }

  for (let y = 0; y < height; y++) {
    const level = { down: 1 - y / height, up: (y + 1) / height, none: 1 }[fade ?? 'none'];
    const colours = BAR_COLOURS.map((colour) => dimmed(colour, level));
    canvas.stripes(0, y, width, 1, colours);
  }
}

function drawSquares(canvas: Canvas, inColour: boolean): void {
  const colours = inColour ? BAR_COLOURS : [0xffffff, 0x000000];
  const side = canvas.width / SQUARES_ACROSS;

  for (let row = 0; row * side < canvas.height; row++) {
    const squares = Array.from(
      { length: SQUARES_ACROSS },
      (_, x) => colours[(x + row) % colours.length] ?? 0,
    );
    canvas.stripes(0, row * side, canvas.width, side, squares);
  }
}

/** A xorshift generator with a fixed seed, as the same registers must give the same bytes. */
function drawNoise({ data }: Canvas): void {
  const pixels = new Uint32Array(data.buffer);
  let state = 1;

  for (let index = 0; index < pixels.length; index++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    pixels[index] = state;
  }
}

export function drawPattern(pattern: TestPattern, { width, height }: Size): Picture {
  const canvas = new Canvas(width, height, pattern.kind === 'solid' ? pattern.colour : 0);

  if (pattern.kind === 'bars') drawBars(canvas, pattern.fade);
  if (pattern.kind === 'squares') drawSquares(canvas, pattern.inColour);
  if (pattern.kind === 'noise') drawNoise(canvas);

  if (pattern.rollingBar !== undefined) {
    const top = (pattern.rollingBar * ROLLING_BAR_ROWS) % height;
    canvas.rectangle(0, top, width, ROLLING_BAR_ROWS, 0xffffff);
  }
  return canvas;
}

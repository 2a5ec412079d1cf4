import type { Encoding } from '../../drivers/formats.js';
import type { PixelLoops } from './loops.js';
import { type Plane, rowOf } from './workspace.js';

type RowEncoder = (source: number, target: number, count: number, row: number) => void;

function rowEncoder(loops: PixelLoops, encoding: Encoding): RowEncoder {
  switch (encoding.kind) {
    case 'yuv422': {
      const { order } = encoding;
      const [y, u, v] = [order.indexOf('Y'), order.indexOf('U'), order.indexOf('V')];
      return (source, target, count) => loops.encodeYuv422(source, target, count, y, u, v);
    }

    case 'rgb565': {
      const bigEndian = Number(encoding.order === 'BE');
      return (source, target, count) => loops.encodeRgb565(source, target, count, bigEndian);
    }

    case 'bayer': {
      const colourAt = (cell: number): number => 'RGB'.indexOf(encoding.order.charAt(cell));
      return (source, target, count, row) => {
        const cell = 2 * (row % 2);
        loops.encodeBayer(source, target, count, colourAt(cell), colourAt(cell + 1));
      };
    }

    case 'grey':
      return (source, target, count) => loops.encodeGrey(source, target, count);
  }
}

/** Turns RGBA pixels into 8-bit samples. */
export function encodePlane(
  loops: PixelLoops,
  rgba: Plane,
  encoding: Encoding,
  target: Plane,
): void {
  const encodeRow = rowEncoder(loops, encoding);

  // Top to bottom, so that what a loop writes past the end of a row is overwritten by the next.
  for (let row = 0; row < rgba.height; row++) {
    encodeRow(rowOf(rgba, row), rowOf(target, row), rgba.width, row);
  }
}

// Finds which frame and block a delivered buffer holds, or else says what is wrong with its bytes.

import { PIXEL_FORMATS, type PixelFormat, type Rect } from '../../../drivers/formats.js';
import { firstDifference, fitOf, layOut, storedBytes } from './layout.js';
import type { BusFrame, TestSensor } from './test-sensor.js';

/** Enough bytes of noise to tell one place from every other. */
const SIGNATURE_PIXELS = 8;

/** How many of the newest frames are searched for bytes that are not where they belong. */
const FRAMES_SEARCHED = 8;

/** How each frame is cut into buffers. */
export interface Layout {
  readonly format: PixelFormat;
  readonly window: Rect;
  readonly blocks: number;
}

export interface Origin {
  readonly frame: number;
  readonly block: number;
}

export function windowOfBlock({ window, blocks }: Layout, block: number): Rect {
  const height = Math.floor(window.height / blocks);
  return { ...window, y: window.y + block * height, height };
}

function holds(bytes: Uint8Array, frame: BusFrame, format: PixelFormat, window: Rect): boolean {
  return [0, 1].some((first) => firstDifference(bytes, layOut(frame, format, window, first)) < 0);
}

/** The frames and blocks whose first pixels, in this format, are those of the buffer. */
function* originsByStart(bytes: Uint8Array, sensor: TestSensor, layout: Layout): Iterable<Origin> {
  const width = Math.min(SIGNATURE_PIXELS, layout.window.width);

  for (const frame of sensor.recentFrames) {
    for (let block = 0; block < layout.blocks; block++) {
      const start = { ...windowOfBlock(layout, block), width, height: 1 };
      const signature = layOut(sensor.frame(frame), layout.format, start).subarray(0, width);

      if (firstDifference(bytes, signature) < 0) yield { frame, block };
    }
  }
}

export function findOrigin(
  bytes: Uint8Array,
  sensor: TestSensor,
  layout: Layout,
): Origin | undefined {
  for (const origin of originsByStart(bytes, sensor, layout)) {
    const window = windowOfBlock(layout, origin.block);
    if (holds(bytes, sensor.frame(origin.frame), layout.format, window)) return origin;
  }
  return undefined;
}

function indexOfBytes(bytes: Uint8Array, wanted: Uint8Array): number {
  const [first = 0] = wanted;

  for (let at = bytes.indexOf(first); at >= 0; at = bytes.indexOf(first, at + 1)) {
    if (firstDifference(bytes.subarray(at, at + wanted.length), wanted) < 0) return at;
  }
  return -1;
}

function asOtherFormat(bytes: Uint8Array, sensor: TestSensor, layout: Layout): string | undefined {
  const others = PIXEL_FORMATS.filter(
    (format) => format.encoding.kind !== 'grey' && fitOf(sensor.mode.format, format) === 'exact',
  );
  const format = others.find((each) => findOrigin(bytes, sensor, { ...layout, format: each }));

  return format && `it holds ${format.fourcc}`;
}

/** Looks for the buffer's first bytes anywhere in a frame, and for the row below them in the buffer. */
function asOtherWindow(bytes: Uint8Array, sensor: TestSensor, layout: Layout): string | undefined {
  const { width, height } = sensor.mode;
  const { format, window } = layout;
  const perPixel = format.bytesPerPixel / storedBytes(format);

  for (const number of sensor.recentFrames.slice(0, FRAMES_SEARCHED)) {
    const whole = layOut(sensor.frame(number), format, { x: 0, y: 0, width, height });
    const at = indexOfBytes(
      whole.subarray(0, width * perPixel * height),
      bytes.subarray(0, SIGNATURE_PIXELS),
    );
    if (at < 0) continue;

    const [x, y] = [(at / perPixel) % width, Math.floor(at / perPixel / width)];
    const below = at + width * perPixel;
    const rowPixels =
      indexOfBytes(bytes, whole.subarray(below, below + SIGNATURE_PIXELS)) / perPixel;

    const isInPlace = x === window.x && (y - window.y) % windowOfBlock(layout, 0).height === 0;
    if (isInPlace && (rowPixels === window.width || rowPixels < 0)) return undefined;

    const rows = rowPixels > 0 ? `, with rows of ${rowPixels} pixels` : '';
    return `it holds the picture from ${x},${y} on${rows}`;
  }
  return undefined;
}

function asPartlyRight(bytes: Uint8Array, sensor: TestSensor, layout: Layout): string {
  const [origin] = originsByStart(bytes, sensor, layout);
  if (!origin) return 'it holds no frame that the sensor has sent';

  const window = windowOfBlock(layout, origin.block);
  const at = firstDifference(bytes, layOut(sensor.frame(origin.frame), layout.format, window));
  const rowLength = window.width * (layout.format.bytesPerPixel / storedBytes(layout.format));
  const row = Math.floor(at / rowLength);

  return row < window.height
    ? `from row ${row} on it has other bytes than its frame had`
    : `its luma is right, but its chroma is wrong from row ${row - window.height} on`;
}

/** Completes a sentence about a buffer for which `findOrigin` has found none. */
export function explainContents(bytes: Uint8Array, sensor: TestSensor, layout: Layout): string {
  return (
    asOtherFormat(bytes, sensor, layout) ??
    asOtherWindow(bytes, sensor, layout) ??
    asPartlyRight(bytes, sensor, layout)
  );
}

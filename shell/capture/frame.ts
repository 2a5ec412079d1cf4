import type { Board } from '../../bsp/board/board.js';
import type { RawFrame } from '../../bsp/pixels/converter.js';
import type { Picture } from '../../bsp/scenes/scene.js';
import { PIXEL_FORMATS, type PixelFormat, findPixelFormat } from '../../drivers/formats.js';
import { CamboardError, ChoiceError, toError } from '../../util/errors.js';

/** A whole captured picture. */
export interface Frame {
  readonly data: Uint8Array;
  readonly width: number;
  readonly height: number;
  /** The fourcc, such as `NV12`. */
  readonly format: string;
  readonly bytesPerLine: number;
  /** How many bits of each sample are used. */
  readonly sampleBits: number;
  /** Of YUV: BT.656 video keeps luma between 16 and 235. */
  readonly range: 'full' | 'limited';
  readonly interlaced: boolean;

  /** Counts from 0 at the start of the stream. A gap means that frames were dropped. */
  readonly id: number;
  /** The board's millisecond tick at the end of the frame. */
  readonly timestamp: number;
  /** The sensor's rate, if its driver tells it. */
  readonly fps: number | undefined;
}

/** What all the frames of a stream have in common. */
export type FrameLayout = Omit<Frame, 'data' | 'id' | 'timestamp'>;

/** The members are listed one by one for speed: `{ ...layout, data }` takes V8 about 3 µs. */
export function createFrame(
  layout: FrameLayout,
  data: Uint8Array,
  id: number,
  timestamp: number,
): Frame {
  const { width, height, format, bytesPerLine, range, interlaced, sampleBits, fps } = layout;
  return {
    width,
    height,
    format,
    bytesPerLine,
    range,
    interlaced,
    sampleBits,
    fps,
    data,
    id,
    timestamp,
  };
}

/**
 * The rate of `count` frames from the first to the last. Undefined if no time lies between them.
 */
export function meanFps(count: number, elapsedMs: number): number | undefined {
  return elapsedMs > 0 ? (1000 * (count - 1)) / elapsedMs : undefined;
}

/** Takes `count` frames after the first `skip`, and ends the source without waiting for another. */
export async function* takeFrames(
  source: AsyncIterable<Frame>,
  { count, skip = 0, isStopped }: { count: number; skip?: number; isStopped: () => boolean },
): AsyncGenerator<Frame> {
  if (count === 0 || isStopped()) return;
  let seen = 0;

  for await (const frame of source) {
    seen++;
    if (seen > skip) yield frame;
    if (seen >= skip + count || isStopped()) return;
  }
}

export function requirePixelFormat(option: string, name: unknown): PixelFormat {
  const isKey = typeof name === 'string' || typeof name === 'number';
  const format = isKey ? findPixelFormat(name) : undefined;
  if (format) return format;

  throw new ChoiceError(
    option,
    PIXEL_FORMATS.map((each) => each.fourcc),
    name,
  );
}

export function isJpeg(frame: Frame): boolean {
  return requirePixelFormat('frame.format', frame.format).encoding.kind === 'jpeg';
}

function decodeJpeg(board: Board, frame: Frame): Promise<Picture> {
  return board.host.decodeJpeg(frame.data).catch((error: unknown) => {
    const [cause] = toError(error).message.split('\n');
    throw new CamboardError(
      `JPEG frame ${frame.id} cannot be decoded (${cause}): save it as .jpg or .mjpeg to look into it`,
    );
  });
}

/** A JPEG is decoded on the way. */
export async function toRawFrame(board: Board, frame: Frame): Promise<RawFrame> {
  if (!isJpeg(frame)) return { ...frame, format: requirePixelFormat('frame.format', frame.format) };

  const data = board.converter.withoutAlpha(await decodeJpeg(board, frame)).slice();
  return {
    ...frame,
    data,
    format: requirePixelFormat('format', 'RGB24'),
    bytesPerLine: 3 * frame.width,
  };
}

/** Converts a frame of any format to RGBA. */
export async function toPicture(board: Board, frame: Frame): Promise<Picture> {
  if (isJpeg(frame)) return decodeJpeg(board, frame);

  const { width, height } = frame;
  return { width, height, data: board.converter.toRgba(await toRawFrame(board, frame)).slice() };
}

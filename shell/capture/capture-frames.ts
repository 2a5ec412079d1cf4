import type { Board } from '../../bsp/board/board.js';
import { type Fourcc, type PixelFormat, type Size, centredIn } from '../../drivers/formats.js';
import { RK_VICAP_DEVICE_NAME } from '../../drivers/vicap/api.js';
import { MAX_STRIDE, MIN_SIZE } from '../../drivers/vicap/plan.js';
import { MAX_SIZE, VICAP_WORKMODE_FRAME_PINGPONG } from '../../drivers/vicap/registers.js';
import { CamboardError, OptionError } from '../../util/errors.js';
import { type Suggested, checkOptionNames } from '../../util/options.js';
import { withAllErrors } from './all-errors.js';
import { CameraClient, type ControlSettings } from './camera-client.js';
import { cpia2Frames } from './cpia2-frames.js';
import { type Frame, requirePixelFormat, takeFrames } from './frame.js';
import { CaptureSession, SETTLING_FRAMES, type SessionRequest } from './vicap-session.js';

const BUFFERS = 4;

export interface CaptureOptions {
  /** Default: the sensor's present size. */
  width?: number;
  height?: number;
  /** A fourcc in any letter case, or a `V4L2_PIX_FMT_*` number. Default: `NV12`, or the
   * sensor's own format if VICAP cannot convert that to NV12. */
  format?: Suggested<Fourcc> | number;
  /** Default: the driver chooses. */
  fps?: number;
  /** The distance between rows. Default: no more than a row needs. */
  bytesPerLine?: number;
  /** Picture controls, by name. They stay set afterwards. */
  controls?: ControlSettings;
  /** Default: 1. With `Infinity`, leave the loop to stop. */
  count?: number;
  /** Frames to discard first. Default: 2, after which exposure has settled. */
  skip?: number;
  /** False makes `data` a view of the DMA buffer, valid until the next frame. Default: true. */
  copy?: boolean;
  /** Ends the frames early, and cleanly. */
  signal?: AbortSignal;
}

const OPTION_NAMES = [
  'width',
  'height',
  'format',
  'fps',
  'bytesPerLine',
  'controls',
  'count',
  'skip',
  'copy',
  'signal',
];

function checkOptions(options: CaptureOptions): void {
  checkOptionNames('captureFrames', options, OPTION_NAMES);

  const requireInteger = (
    name: 'width' | 'height' | 'bytesPerLine' | 'count' | 'skip',
    min: number,
    max: number,
  ): void => {
    const value = options[name] ?? min;
    if (value === Math.floor(value) && value >= min && value <= max) return;

    const range = max < Number.MAX_SAFE_INTEGER ? `from ${min} to ${max}` : `from ${min}`;
    throw new OptionError(name, `a whole number ${range}`, value);
  };

  requireInteger('width', 1, MAX_SIZE);
  requireInteger('height', 1, MAX_SIZE);
  requireInteger('bytesPerLine', 0, MAX_STRIDE);
  requireInteger('count', 0, Infinity);
  requireInteger('skip', 0, Number.MAX_SAFE_INTEGER);

  if (options.fps !== undefined && !(Number.isFinite(options.fps) && options.fps > 0)) {
    throw new OptionError('fps', 'a number above 0', options.fps);
  }
}

/** Captures frames through the board's drivers: VICAP's, or the USB camera's if it has one. */
export async function* captureFrames(
  board: Board,
  options: CaptureOptions = {},
): AsyncGenerator<Frame, void, undefined> {
  checkOptions(options);

  const { count = 1, skip = SETTLING_FRAMES, copy = true, signal } = options;
  const format =
    options.format === undefined ? undefined : requirePixelFormat('format', options.format);

  if (board.instruments.hasUsbCamera && format && format.encoding.kind !== 'jpeg') {
    throw new CamboardError(`the USB camera cannot give ${format.fourcc}: use MJPG`);
  }
  const source = board.instruments.hasUsbCamera
    ? cpia2Frames(board, options)
    : vicapFrames(board, format, options);

  const isStopped = (): boolean => signal?.aborted ?? false;

  const frames = takeFrames(source, { count, skip, isStopped });

  for await (const frame of withAllErrors(board.kernel, frames)) {
    yield copy ? { ...frame, data: frame.data.slice() } : frame;
  }
}

/**
 * An endless stream of frames. It sets the sensor to the size asked for, or crops the centre of its
 * next larger mode, and afterwards puts the sensor's mode back.
 */
async function* vicapFrames(
  board: Board,
  wanted: PixelFormat | undefined,
  options: CaptureOptions,
): AsyncGenerator<Frame> {
  const camera = await CameraClient.connect(board);
  await camera.init();

  const original = await camera.mode();
  const signalMode = await camera.modeOfSignal();
  const defaultMode = signalMode ?? original;
  const format = wanted ?? camera.defaultFormat();
  const whole = storableSize(defaultMode, format);
  const { width = whole.width, height = whole.height, fps = signalMode?.fps } = options;
  const pixelcode = await camera.busFormatFor(format, { width, height });

  const rowBytes = format.encoding.kind === 'jpeg' ? 0 : width * format.bytesPerPixel;
  if (options.bytesPerLine && options.bytesPerLine < rowBytes) {
    throw new OptionError(
      'bytesPerLine',
      `at least ${rowBytes}, for ${width} pixels of ${format.fourcc}`,
      options.bytesPerLine,
    );
  }

  const keepsMode =
    width === storableSize(original, format).width &&
    height === storableSize(original, format).height &&
    pixelcode === original.pixelcode &&
    !fps;
  const mode = keepsMode ? original : await camera.setMode({ width, height, pixelcode, fps });

  try {
    if (options.controls) await camera.setControls(options.controls);

    const request = sessionRequest(format, mode, { width, height }, options.bytesPerLine ?? 0);
    const session = await CaptureSession.start(board.os, request);

    try {
      for (;;) yield await session.nextFrame();
    } finally {
      await session.stop();
    }
  } finally {
    if (!keepsMode) await camera.setMode(original);
  }
}

/** A table may give an odd size, and pixels that share their chroma come in twos. */
function storableSize({ width, height }: Size, { encoding }: PixelFormat): Size {
  const sharesColumns = encoding.kind === 'semiplanar' || encoding.kind === 'yuv422';
  const sharesRows = encoding.kind === 'semiplanar' && encoding.rowsPerChromaRow === 2;

  return { width: sharesColumns ? width & ~1 : width, height: sharesRows ? height & ~1 : height };
}

function sessionRequest(
  format: PixelFormat,
  mode: Size,
  size: Size,
  stride: number,
): SessionRequest {
  return {
    device: RK_VICAP_DEVICE_NAME,
    workMode: VICAP_WORKMODE_FRAME_PINGPONG,
    blocks: 1,
    buffers: BUFFERS,
    format,
    // The crop decides the size. This one only has to be valid, and to fit the stride.
    width: Math.max(size.width, MIN_SIZE),
    height: Math.max(size.height, MIN_SIZE),
    stride,
    crop: centredIn(mode, size),
  };
}

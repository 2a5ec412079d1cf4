import type { Board } from '../../bsp/board/board.js';
import * as camera from '../../drivers/camera/api.js';
import { SENSOR_DEVICE_NAME } from '../../drivers/camera/camera.js';
import {
  type BusFormat,
  type PixelFormat,
  type Rect,
  type Size,
  findBusFormat,
} from '../../drivers/formats.js';
import { RK_VICAP_DEVICE_NAME } from '../../drivers/vicap/api.js';
import { MAX_SIZE, outputsOf } from '../../drivers/vicap/plan.js';
import { VICAP_WORKMODE_FRAME_PINGPONG } from '../../drivers/vicap/registers.js';
import { CamboardError, OptionError } from '../../kernel/errors.js';
import { checkOptionNames } from '../../kernel/options.js';
import { oneOf } from '../../kernel/text.js';
import { DeviceClient } from './device-client.js';
import { type Frame, requirePixelFormat } from './frame.js';
import { CaptureSession, SETTLING_FRAMES } from './session.js';

const BUFFERS = 4;

export interface CaptureOptions {
  /** Default: the sensor's present size. */
  width?: number;
  height?: number;
  /** A fourcc in any letter case, or a `V4L2_PIX_FMT_*` number. Default: `NV12`. */
  format?: string | number;
  /** Default: the driver chooses. */
  fps?: number;
  /** Default: 1. With `Infinity`, leave the loop to stop. */
  count?: number;
  /** Frames to discard first. Default: 2, after which exposure has settled. */
  skip?: number;
  /** False makes `data` a view of the DMA buffer, valid until the next frame. Default: true. */
  copy?: boolean;
  /** Ends the frames early, and cleanly. */
  signal?: AbortSignal;
}

const OPTION_NAMES = ['width', 'height', 'format', 'fps', 'count', 'skip', 'copy', 'signal'];

function checkOptions(options: CaptureOptions): void {
  checkOptionNames('captureFrames', options, OPTION_NAMES);

  const requireWhole = (
    name: 'width' | 'height' | 'count' | 'skip',
    min: number,
    max: number,
  ): void => {
    const value = options[name] ?? min;
    if (value === Math.floor(value) && value >= min && value <= max) return;

    const range = max < Number.MAX_SAFE_INTEGER ? `from ${min} to ${max}` : `from ${min}`;
    throw new OptionError(name, `a whole number ${range}`, value);
  };

  requireWhole('width', 1, MAX_SIZE);
  requireWhole('height', 1, MAX_SIZE);
  requireWhole('count', 0, Infinity);
  requireWhole('skip', 0, Number.MAX_SAFE_INTEGER);

  if (options.fps !== undefined && !(Number.isFinite(options.fps) && options.fps > 0)) {
    throw new OptionError('fps', 'a number above 0', options.fps);
  }
}

/** The sensor's present bus format if it will do, else the first that will. */
async function chooseBusFormat(
  sensor: DeviceClient,
  present: number,
  format: PixelFormat,
): Promise<BusFormat> {
  const presentFormat = findBusFormat(present);
  if (presentFormat && outputsOf(presentFormat).includes(format)) return presentFormat;

  const caps: camera.rk_camera_caps = { name: SENSOR_DEVICE_NAME, pixelcodes: [] };
  await sensor.control(camera.RK_DEVICE_CTRL_CAMERA_GET_CAPS, caps);

  const candidates = caps.pixelcodes.flatMap((code) => findBusFormat(code) ?? []);
  const chosen = candidates.find((candidate) => outputsOf(candidate).includes(format));
  if (chosen) return chosen;

  const possible = new Set(candidates.flatMap(outputsOf).map((each) => each.fourcc));
  throw new CamboardError(
    `the ${caps.name} cannot give ${format.fourcc}: use ${oneOf([...possible])}`,
  );
}

/** Starts on an even pixel, which keeps the colours of every format in place. */
function centredIn(mode: Size, { width, height }: Size): Rect {
  return {
    x: ((mode.width - width) >> 2) * 2,
    y: ((mode.height - height) >> 2) * 2,
    width,
    height,
  };
}

/**
 * Captures frames through the board's drivers. It sets the sensor to the size asked for, or crops
 * the centre of its next larger mode, and afterwards puts the sensor's mode back.
 */
export async function* captureFrames(
  board: Board,
  options: CaptureOptions = {},
): AsyncGenerator<Frame, void, undefined> {
  checkOptions(options);
  const format = requirePixelFormat('format', options.format ?? 'NV12');

  await board.probe();
  const sensor = new DeviceClient(board.os, SENSOR_DEVICE_NAME);
  const original: camera.rk_camera_mode = { width: 0, height: 0, pixelcode: 0 };
  await sensor.init();
  await sensor.control(camera.RK_DEVICE_CTRL_CAMERA_GET_FORMAT, original);

  const { width = original.width, height = original.height, fps } = options;
  const pixelcode = (await chooseBusFormat(sensor, original.pixelcode, format)).code;
  const mode = { width, height, pixelcode, fps };

  const keepsMode =
    width === original.width &&
    height === original.height &&
    pixelcode === original.pixelcode &&
    !fps;
  if (!keepsMode) await sensor.control(camera.RK_DEVICE_CTRL_CAMERA_SET_FORMAT, mode);

  try {
    const session = await CaptureSession.start(board.os, {
      device: RK_VICAP_DEVICE_NAME,
      workMode: VICAP_WORKMODE_FRAME_PINGPONG,
      blocks: 1,
      buffers: BUFFERS,
      format,
      width: mode.width,
      height: mode.height,
      crop: centredIn(mode, { width, height }),
    });
    yield* readFrames(session, options);
  } finally {
    if (!keepsMode) await sensor.control(camera.RK_DEVICE_CTRL_CAMERA_SET_FORMAT, original);
  }
}

async function* readFrames(
  session: CaptureSession,
  { count = 1, skip = SETTLING_FRAMES, copy = true, signal }: CaptureOptions,
): AsyncGenerator<Frame, void, undefined> {
  try {
    for (let index = -skip; index < count && !signal?.aborted; index++) {
      const frame = await session.nextFrame();
      if (index >= 0) yield copy ? { ...frame, data: frame.data.slice() } : frame;
    }
  } finally {
    await session.stop();
  }
}

// Decides whether the hardware can do a capture, and how its data then lies in memory.

import { hex, oneOf } from '../../adapter/index.js';
import {
  CAMERA_MBUS_BT601,
  CAMERA_MBUS_BT656,
  CAMERA_MBUS_PARALLEL,
  type rk_camera_info,
  type rk_camera_mbus_config,
} from '../camera/api.js';
import { DriverError } from '../errors.js';
import {
  type BusFormat,
  PIXEL_FORMATS,
  type PixelFormat,
  type PlaneSizes,
  type Rect,
  type Size,
  findBusFormat,
  planeSizes,
} from '../formats.js';
import { VICAP_BLOCK_NUM_MAX, VICAP_BLOCK_NUM_MIN } from './api.js';
import { MAX_SIZE, VICAP_WORKMODE_BLOCK_PINGPONG } from './registers.js';

/** The smallest width and height of a format. A crop may be smaller. */
export const MIN_SIZE = 64;

export const MAX_STRIDE = 32767;

const SUPPORTED_BUS_TYPES = [CAMERA_MBUS_PARALLEL, CAMERA_MBUS_BT601, CAMERA_MBUS_BT656];

/** What the sensor sends. */
export interface CaptureInput extends Size {
  readonly format: BusFormat;
  readonly bus: rk_camera_mbus_config;
  readonly isBt656: boolean;
  readonly fps: number | undefined;
}

export interface CaptureSettings {
  readonly workMode: number;
  readonly format: PixelFormat;
  /** In the sensor's pixels. */
  readonly window: Rect;
  /** Used in block mode only. */
  readonly blocks: number;
  /** The distance between rows, if it is to be more than a row needs. */
  readonly stride?: number;
}

/** `yuv` splits luma from chroma. `raw` stores the samples as they come. */
export type DataPath = 'yuv' | 'raw';

export interface CapturePlan extends CaptureSettings {
  readonly input: CaptureInput;
  readonly path: DataPath;
  /** The window as the hardware counts it: the raw path counts samples, not pixels. */
  readonly hardwareWindow: Rect;
  readonly bytesPerLine: number;
  readonly rowsPerBuffer: number;
  /** The sizes in one buffer. A block has its own luma rows, followed by its own chroma rows. */
  readonly planes: PlaneSizes;
}

export function describeInput({ mbus_fmt, mbus_config }: rk_camera_info): CaptureInput {
  const format = findBusFormat(mbus_fmt.pixelcode);
  if (!format) {
    throw new DriverError('EINVAL', `VICAP cannot take bus format ${hex(mbus_fmt.pixelcode)}`);
  }

  if (!SUPPORTED_BUS_TYPES.includes(mbus_config.mbus_type)) {
    throw new DriverError(
      'EINVAL',
      `VICAP takes a PARALLEL, BT601 or BT656 bus, not bus type ${mbus_config.mbus_type}`,
    );
  }

  const { width, height, fps } = mbus_fmt;
  return {
    width,
    height,
    format,
    fps,
    bus: mbus_config,
    isBt656: mbus_config.mbus_type === CAMERA_MBUS_BT656,
  };
}

/** The properties of the input that decide which pixel formats VICAP can store. */
export type InputFormat = Pick<CaptureInput, 'format' | 'isBt656'>;

/** The path by which the hardware makes `output` from `input`. It converts no colours. */
function dataPath(
  { format: input, isBt656 }: InputFormat,
  output: PixelFormat,
): DataPath | undefined {
  const from = input.encoding;
  const to = output.encoding;

  const needsLumaPlane =
    to.kind === 'semiplanar' || (to.kind === 'grey' && output.sampleBits === 8);
  if (from.kind === 'yuv422' && needsLumaPlane) return 'yuv';

  // The raw path does not decode BT.656's timing codes or fields.
  if (isBt656) return undefined;

  // A 16-bit format holds any sample of more than 8 bits.
  const fits =
    output.sampleBits === 16 ? input.sampleBits > 8 : input.sampleBits === output.sampleBits;
  return from.kind === to.kind && from.order === to.order && fits ? 'raw' : undefined;
}

export function outputsOf(input: InputFormat): PixelFormat[] {
  return PIXEL_FORMATS.filter((output) => dataPath(input, output));
}

export function describeOutputs(input: InputFormat): string {
  const fourccs = outputsOf(input).map((format) => format.fourcc);
  const bus = input.isBt656 ? ' on BT.656' : '';
  return `from the sensor's ${input.format.name}${bus}, VICAP makes ${oneOf(fourccs)}`;
}

export function unsupportedOutput(input: InputFormat, fourcc: string): DriverError {
  return new DriverError('EINVAL', `${fourcc} is not possible: ${describeOutputs(input)}`);
}

export function requireDataPath(input: InputFormat, output: PixelFormat): DataPath {
  const path = dataPath(input, output);
  if (!path) throw unsupportedOutput(input, output.fourcc);
  return path;
}

export function requireInside(input: Size, { x, y, width, height }: Rect): void {
  if (width > 0 && height > 0 && x + width <= input.width && y + height <= input.height) return;

  throw new DriverError(
    'EINVAL',
    `the crop ${width}x${height} at ${x},${y} must be a non-empty part of the sensor's ` +
      `${input.width}x${input.height} picture`,
  );
}

/** The window must not split a pair of YUV pixels or rows, or shift the Bayer pattern. */
function requireEvenWindow(input: BusFormat, format: PixelFormat, window: Rect): void {
  const requireEven = (...members: (keyof Rect)[]): void => {
    const odd = members.find((member) => window[member] % 2 !== 0);
    if (!odd) return;

    const value = window[odd];
    throw new DriverError(
      'EINVAL',
      `${format.fourcc} needs an even ${odd}: ${value - 1} or ${value + 1}, not ${value}`,
    );
  };

  if (input.encoding.kind === 'yuv422') requireEven('x', 'width');
  if (input.encoding.kind === 'bayer') requireEven('x', 'y');
  if (rowAlignment(format) === 2) requireEven('height');
}

function rowAlignment({ encoding }: PixelFormat): number {
  return encoding.kind === 'semiplanar' ? encoding.rowsPerChromaRow : 1;
}

function requireWholeBlocks(format: PixelFormat, height: number, blocks: number): void {
  const divides = (count: number): boolean => height % (count * rowAlignment(format)) === 0;
  if (divides(blocks)) return;

  const counts = Array.from({ length: VICAP_BLOCK_NUM_MAX + 1 }, (_, count) => count);
  const usable = counts.slice(VICAP_BLOCK_NUM_MIN).filter(divides);
  const cause =
    height % blocks === 0
      ? `${blocks} blocks of height ${height} have ${height / blocks} rows, and ${format.fourcc} needs an even number`
      : `height ${height} is not divisible by ${blocks} blocks`;
  const fix = usable.length > 0 ? `${oneOf(usable)} blocks` : 'a frame mode';

  throw new DriverError('EINVAL', `${cause}: use ${fix}`);
}

/** A JPEG cannot be cropped or cut into blocks. Nor can two interlaced fields make blocks. */
function requireWholeFrames(
  input: CaptureInput,
  { format, window, workMode }: CaptureSettings,
): void {
  const isJpeg = format.encoding.kind === 'jpeg';

  if ((isJpeg || input.isBt656) && workMode === VICAP_WORKMODE_BLOCK_PINGPONG) {
    const what = isJpeg ? 'a JPEG' : 'interlaced video';
    throw new DriverError(
      'EINVAL',
      `${what} cannot be cut into blocks: use the oneframe or pingpong mode`,
    );
  }

  if (isJpeg && (window.width !== input.width || window.height !== input.height)) {
    throw new DriverError(
      'EINVAL',
      `a JPEG cannot be cropped: use the sensor's ${input.width}x${input.height}`,
    );
  }
}

export function planCapture(input: CaptureInput, settings: CaptureSettings): CapturePlan {
  const { workMode, format, window } = settings;
  const path = requireDataPath(input, format);
  const blocks = workMode === VICAP_WORKMODE_BLOCK_PINGPONG ? settings.blocks : 1;

  requireInside(input, window);
  requireWholeFrames(input, settings);
  requireEvenWindow(input.format, format, window);
  requireWholeBlocks(format, window.height, blocks);

  const scale = path === 'raw' ? input.format.samplesPerPixel : 1;
  const hardwareWindow = { ...window, x: window.x * scale, width: window.width * scale };
  if (Math.max(...Object.values(hardwareWindow)) > MAX_SIZE) {
    throw new DriverError('EINVAL', `VICAP's window is limited to ${MAX_SIZE} samples each way`);
  }

  const bytesPerLine = Math.max(window.width * format.bytesPerPixel, settings.stride ?? 0);
  const rowsPerBuffer = window.height / blocks;
  const planes = planeSizes(format, bytesPerLine, rowsPerBuffer);

  return { ...settings, blocks, input, path, hardwareWindow, bytesPerLine, rowsPerBuffer, planes };
}

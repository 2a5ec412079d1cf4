import { clamp, hex } from '../../adapter/index.js';
import { struct, uint32 } from '../arguments.js';
import { DriverError } from '../errors.js';
import { V4L2_PIX_FMT_BGR666, V4L2_PIX_FMT_NV16 } from '../format-codes.js';
import {
  type PixelFormat,
  type Rect,
  type Size,
  findPixelFormat,
  fourccText,
  planeSizes,
} from '../formats.js';
import { VICAP_BLOCK_NUM_MAX, VICAP_BLOCK_NUM_MIN } from './api.js';
import {
  type CaptureInput,
  type CapturePlan,
  MAX_STRIDE,
  MIN_SIZE,
  describeOutputs,
  unsupportedOutput,
  outputsOf,
  planCapture,
  requireDataPath,
  requireInside,
} from './plan.js';
import { MAX_SIZE, VICAP_WORKMODE_BLOCK_PINGPONG } from './registers.js';

/** What the set-up commands of vicap_0 store. A command that is refused changes nothing. */
export class VicapSettings {
  #workMode: number = VICAP_WORKMODE_BLOCK_PINGPONG;
  #blocks: number = VICAP_BLOCK_NUM_MIN;

  /** From SET_FMT. Until then: the sensor's full size, as NV16 if VICAP can store that. */
  #requestedFormat: (Size & { format: PixelFormat; stride?: number }) | undefined;
  #crop: Rect | undefined;

  readonly #print: (message: string) => void;

  constructor(print: (message: string) => void) {
    this.#print = print;
  }

  get workMode(): number {
    return this.#workMode;
  }

  /** Keeps the work mode. */
  restoreDefaults(): void {
    this.#blocks = VICAP_BLOCK_NUM_MIN;
    this.#requestedFormat = undefined;
    this.#crop = undefined;
  }

  clearCrop(): void {
    this.#crop = undefined;
  }

  setWorkMode(arg: unknown): void {
    const mode = uint32(arg, 'the work mode');
    if (mode > VICAP_WORKMODE_BLOCK_PINGPONG) {
      throw new DriverError(
        'EINVAL',
        `the work mode is 0 (oneframe), 1 (ping-pong) or 2 (block), not ${mode}`,
      );
    }
    this.#workMode = mode;
  }

  setBlockCount(arg: unknown): void {
    const wanted = uint32(arg, 'the block count');
    this.#blocks = clamp(wanted, VICAP_BLOCK_NUM_MIN, VICAP_BLOCK_NUM_MAX);

    if (this.#blocks !== wanted) {
      this.#print(
        `a frame has ${VICAP_BLOCK_NUM_MIN} to ${VICAP_BLOCK_NUM_MAX} blocks: ` +
          `using ${this.#blocks}, not ${wanted}`,
      );
    }
  }

  /** A size below the sensor's is its top-left corner: VICAP does not scale. */
  setFormat(input: CaptureInput, arg: unknown): void {
    const request = struct(arg, 'pixelformat', 'width', 'height');

    // The vendor's driver lists BGR666, but VICAP cannot produce it from any input.
    if (request.pixelformat === V4L2_PIX_FMT_BGR666) throw unsupportedOutput(input, 'BGRH');

    const format = findPixelFormat(request.pixelformat);
    if (!format) {
      const fourcc = fourccText(request.pixelformat);
      throw new DriverError('EEMPTY', `unknown fourcc ${fourcc}: ${describeOutputs(input)}`);
    }
    requireDataPath(input, format);

    const isJpeg = format.encoding.kind === 'jpeg';
    const stride = isJpeg ? 0 : uint32(request.bytesperline ?? 0, 'bytesperline');
    if (stride > MAX_STRIDE) {
      throw new DriverError('EINVAL', `bytesperline is at most ${MAX_STRIDE}, not ${stride}`);
    }

    const width = clamp(request.width, MIN_SIZE, Math.min(input.width, MAX_SIZE));
    const height = clamp(request.height, MIN_SIZE, Math.min(input.height, MAX_SIZE));
    if (width !== request.width || height !== request.height) {
      this.#print(
        `sizes run from ${MIN_SIZE}x${MIN_SIZE} to the sensor's ${input.width}x${input.height}: ` +
          `using ${width}x${height}, not ${request.width}x${request.height}`,
      );
    }

    const isPadded = stride > width * format.bytesPerPixel;
    const bytesperline = isPadded ? stride : width * format.bytesPerPixel;
    const { luma, chroma } = planeSizes(format, bytesperline, height);
    Object.assign(request, { width, height, bytesperline, sizeimage: luma + chroma });

    this.#requestedFormat = { format, width, height, stride: isPadded ? stride : undefined };
    this.#crop = undefined;
    this.#print(`the input format is:${hex(input.format.code)}`);
  }

  /** The crop is in the sensor's coordinates, and its size overrides the format's. */
  setCrop(input: CaptureInput, arg: unknown): void {
    const { x_axis, y_axis, width, height } = struct(arg, 'x_axis', 'y_axis', 'width', 'height');
    const crop = { x: x_axis, y: y_axis, width, height };

    requireInside(input, crop);
    this.#crop = crop;
  }

  plan(input: CaptureInput): CapturePlan {
    const { width, height } = this.#requestedFormat ?? input;

    return planCapture(input, {
      workMode: this.#workMode,
      blocks: this.#blocks,
      format: this.#requestedFormat?.format ?? defaultFormat(input),
      stride: this.#requestedFormat?.stride,
      window: this.#crop ?? { x: 0, y: 0, width, height },
    });
  }
}

function defaultFormat(input: CaptureInput): PixelFormat {
  const outputs = outputsOf(input);
  const format = outputs.find((each) => each.code === V4L2_PIX_FMT_NV16) ?? outputs[0];

  if (!format) throw new DriverError('EINVAL', `VICAP cannot store ${input.format.name}`);
  return format;
}

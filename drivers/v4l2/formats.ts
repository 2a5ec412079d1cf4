// Format, size and rate: what video0 offers, and how it adjusts a request.

import { clamp } from '../../adapter/index.js';
import type { rk_camera_mode } from '../camera/api.js';
import { DriverError } from '../errors.js';
import * as codes from '../format-codes.js';
import {
  type PixelFormat,
  type Rect,
  type Size,
  centredIn,
  findBusFormat,
  planeSizes,
} from '../formats.js';
import { MAX_STRIDE, outputsOf } from '../vicap/plan.js';
import * as api from './api.js';
import type { Subdev } from './subdev.js';

/** dcam's format at each open. Its size is offered if any mode is at least as large. */
const DEFAULT_FORMAT = { width: 640, height: 480, pixelformat: codes.V4L2_PIX_FMT_YUYV };

const COMMON_RATES = [60, 50, 30, 25, 20, 15, 10, 5];
const NTSC_FPS = 30000 / 1001;
const PAL_LINES = 576;

/** A size that is offered, and the sensor's mode from whose centre it is cropped. */
interface FrameSize extends Size {
  readonly mode: Required<rk_camera_mode>;
}

/** A format with its size and stride: all that a buffer's layout depends on. */
export interface Layout extends FrameSize {
  readonly format: PixelFormat;
  readonly stride: number;
}

function nearest<Entry>(entries: readonly Entry[], distance: (entry: Entry) => number): Entry {
  return entries.reduce((best, entry) => (distance(entry) < distance(best) ? entry : best));
}

export function intervalOf(fps: number): api.v4l2_fract {
  if (Math.abs(fps - NTSC_FPS) < 1e-6) return { numerator: 1001, denominator: 30000 };
  return { numerator: 1, denominator: Math.round(fps) };
}

export function windowOf(layout: Layout): Rect {
  return centredIn(layout.mode, layout);
}

export function imageSize({ format, stride, height }: Layout): number {
  const { luma, chroma } = planeSizes(format, stride, height);
  return luma + chroma;
}

export class Formats {
  /** For a video decoder. */
  standard: number = api.V4L2_STD_NTSC_M;

  layout: Layout;

  /** Unset: the mode's own rate. */
  fps: number | undefined;

  readonly #subdev: Subdev;

  constructor(subdev: Subdev) {
    this.#subdev = subdev;
    this.layout = this.adjust(DEFAULT_FORMAT);
  }

  /** YUYV first, as in dcam. */
  get formats(): PixelFormat[] {
    const all = new Set(this.#modes.flatMap((mode) => this.#outputsOf(mode)));
    const rank = ({ code }: PixelFormat): number => Number(code !== DEFAULT_FORMAT.pixelformat);
    return [...all].sort((a, b) => rank(a) - rank(b));
  }

  /** Smallest first. Empty for a format that is not offered. */
  frameSizesOf(pixelformat: number): FrameSize[] {
    const modes = this.#modes.filter((mode) =>
      this.#outputsOf(mode).some(({ code }) => code === pixelformat),
    );
    const sizes = modes.map((mode) => ({ width: mode.width, height: mode.height, mode }));

    const largeEnough = modes.find(
      ({ width, height }) => width >= DEFAULT_FORMAT.width && height >= DEFAULT_FORMAT.height,
    );
    if (largeEnough) {
      sizes.push({ width: DEFAULT_FORMAT.width, height: DEFAULT_FORMAT.height, mode: largeEnough });
    }

    const isFirst = (size: FrameSize): boolean =>
      sizes.find(({ width, height }) => width === size.width && height === size.height) === size;
    return sizes.filter(isFirst).sort((a, b) => a.width * a.height - b.width * b.height);
  }

  /** Fastest first. */
  async ratesOf({ mode }: FrameSize): Promise<number[]> {
    if (this.#subdev.isVideoDecoder) return [mode.fps];

    const rates = new Set([Math.round(mode.fps)]);
    for (const fps of COMMON_RATES) {
      if (await this.#subdev.accepts({ ...mode, fps })) rates.add(fps);
    }
    return [...rates].sort((a, b) => b - a);
  }

  /** The rate that a stream would have now. */
  async rate(): Promise<number> {
    const wanted = this.fps ?? this.layout.mode.fps;
    return nearest(await this.ratesOf(this.layout), (fps) => Math.abs(1 / fps - 1 / wanted));
  }

  /** The nearest layout that is offered. It never refuses. */
  adjust(request: Size & { pixelformat: number; bytesperline?: number }): Layout {
    const { formats } = this;
    const format = formats.find(({ code }) => code === request.pixelformat) ?? formats[0];
    if (!format) throw new DriverError('ENODEV', 'VICAP cannot store what the sensor sends');

    const size = nearest(
      this.frameSizesOf(format.code),
      ({ width, height }) => Math.abs(width - request.width) + Math.abs(height - request.height),
    );

    const rowBytes = size.width * format.bytesPerPixel;
    const asked = format.encoding.kind === 'jpeg' ? 0 : (request.bytesperline ?? 0);
    return {
      ...size,
      format,
      stride: asked > MAX_STRIDE ? rowBytes : clamp(asked, rowBytes, MAX_STRIDE),
    };
  }

  describe(layout: Layout): api.v4l2_pix_format {
    const { width, height, format, stride } = layout;
    const { kind } = format.encoding;
    const { isVideoDecoder } = this.#subdev;

    return {
      width,
      height,
      pixelformat: format.code,
      field: this.field,
      bytesperline: kind === 'jpeg' ? 0 : stride,
      sizeimage: imageSize(layout),
      colorspace: this.#colorspaceOf(format),
      priv: api.V4L2_PIX_FMT_PRIV_MAGIC,
      flags: 0,
      ycbcr_enc: api.V4L2_YCBCR_ENC_601,
      quantization: isVideoDecoder
        ? api.V4L2_QUANTIZATION_LIM_RANGE
        : api.V4L2_QUANTIZATION_FULL_RANGE,
      xfer_func: 0,
    };
  }

  get field(): number {
    return this.#subdev.isVideoDecoder ? codes.V4L2_FIELD_INTERLACED_TB : codes.V4L2_FIELD_NONE;
  }

  #colorspaceOf({ encoding }: PixelFormat): number {
    if (encoding.kind === 'jpeg') return codes.V4L2_COLORSPACE_JPEG;
    if (encoding.kind === 'bayer') return codes.V4L2_COLORSPACE_RAW;
    if (this.#subdev.isVideoDecoder) return codes.V4L2_COLORSPACE_SMPTE170M;
    return codes.V4L2_COLORSPACE_SRGB;
  }

  get #modes(): Required<rk_camera_mode>[] {
    const { caps, isVideoDecoder } = this.#subdev;
    const wants625 = (this.standard & api.V4L2_STD_525_60) === 0;
    const matching = caps.modes.filter(({ height }) => (height === PAL_LINES) === wants625);

    return isVideoDecoder && matching.length > 0 ? matching : caps.modes;
  }

  #outputsOf({ pixelcode }: rk_camera_mode): PixelFormat[] {
    const format = findBusFormat(pixelcode);
    return format ? outputsOf({ format, isBt656: this.#subdev.isVideoDecoder }) : [];
  }
}

// The options of `v4l2-ctl` about formats, sizes and rates.

import * as codes from '../../../drivers/format-codes.js';
import { type Size, findPixelFormat, fourccText } from '../../../drivers/formats.js';
import * as api from '../../../drivers/v4l2/api.js';
import { OptionError } from '../../../util/errors.js';
import { UINT32_MAX } from '../../../util/numbers.js';
import { oneOf } from '../../../util/text.js';
import { parseAssignments, parseInteger, parseRate } from '../../arguments.js';
import type { DeviceFile } from '../../capture/device-file.js';
import { getFormat, getParameters, rateOf } from '../../capture/v4l2-frames.js';
import type { CommandContext } from '../../command.js';
import { type Action, enumerate, printFields } from './action.js';

const type = api.V4L2_BUF_TYPE_VIDEO_CAPTURE;

const FORMAT_KEYS = ['width', 'height', 'pixelformat', 'bytesperline', 'field'];
const FIELDS = ['any', 'none', 'interlaced', 'interlaced_tb'];

const COLOURSPACES = new Map([
  [codes.V4L2_COLORSPACE_SRGB, 'sRGB'],
  [codes.V4L2_COLORSPACE_SMPTE170M, 'SMPTE 170M'],
  [codes.V4L2_COLORSPACE_JPEG, 'JPEG'],
  [codes.V4L2_COLORSPACE_RAW, 'Raw'],
]);

const describeSize = ({ width, height }: Size): string => `Size: Discrete ${width}x${height}`;

async function sizesOf(video: DeviceFile, pixel_format: number): Promise<Size[]> {
  const sizes = await enumerate(video, api.VIDIOC_ENUM_FRAMESIZES, { pixel_format });
  return sizes.map(({ discrete }) => discrete);
}

async function describeIntervals(
  video: DeviceFile,
  pixel_format: number,
  { width, height }: Size,
): Promise<string[]> {
  const intervals = await enumerate(video, api.VIDIOC_ENUM_FRAMEINTERVALS, {
    pixel_format,
    width,
    height,
  });

  return intervals
    .map(({ discrete }) => rateOf(discrete))
    .map((fps) => `Interval: Discrete ${(1 / fps).toFixed(3)}s (${fps.toFixed(3)} fps)`);
}

async function describeSizes(video: DeviceFile, pixelformat: number): Promise<string[]> {
  const lines = [];

  for (const size of await sizesOf(video, pixelformat)) {
    const intervals = await describeIntervals(video, pixelformat, size);
    lines.push(`\t\t${describeSize(size)}`, ...intervals.map((line) => `\t\t\t${line}`));
  }
  return lines;
}

export const listSizes: Action = async (context, video, format) => {
  const sizes = await sizesOf(video, await parsePixelFormat(video, format));

  context.print('ioctl: VIDIOC_ENUM_FRAMESIZES');
  for (const size of sizes) context.print(`\t${describeSize(size)}`);
};

export const listIntervals: Action = async (context, video, value) => {
  const asked = await parseFormat(video, value);
  const intervals = await describeIntervals(video, asked.pixelformat, asked);

  context.print('ioctl: VIDIOC_ENUM_FRAMEINTERVALS');
  for (const line of intervals) context.print(`\t${line}`);
};

export function listFormats(withSizes: boolean): Action {
  return async (context, video) => {
    context.print('ioctl: VIDIOC_ENUM_FMT\n\tType: Video Capture\n');

    const formats = await enumerate(video, api.VIDIOC_ENUM_FMT, { type });

    for (const { index, pixelformat, description, flags } of formats) {
      const compressed = flags & api.V4L2_FMT_FLAG_COMPRESSED ? ', compressed' : '';
      context.print(`\t[${index}]: '${fourccText(pixelformat)}' (${description}${compressed})`);

      if (!withSizes) continue;
      for (const line of await describeSizes(video, pixelformat)) context.print(line);
    }
  };
}

async function printFormat(
  context: CommandContext,
  video: DeviceFile,
  pix: api.v4l2_pix_format,
): Promise<void> {
  const offered = await enumerate(video, api.VIDIOC_ENUM_FMT, { type });
  const description = offered.find(
    ({ pixelformat }) => pixelformat === pix.pixelformat,
  )?.description;

  printFields(context, 'Format Video Capture', {
    'Width/Height': `${pix.width}/${pix.height}`,
    'Pixel Format': `'${fourccText(pix.pixelformat)}' (${description})`,
    Field: pix.field === codes.V4L2_FIELD_NONE ? 'None' : 'Interlaced Top-Bottom',
    'Bytes per Line': pix.bytesperline,
    'Size Image': pix.sizeimage,
    Colorspace: COLOURSPACES.get(pix.colorspace) ?? pix.colorspace,
    Quantization:
      pix.quantization === api.V4L2_QUANTIZATION_LIM_RANGE ? 'Limited Range' : 'Full Range',
  });
}

export const showFormat: Action = async (context, video) =>
  printFormat(context, video, await getFormat(video));

/** A fourcc, or an index into the list. */
async function parsePixelFormat(video: DeviceFile, text: string): Promise<number> {
  const formats = await enumerate(video, api.VIDIOC_ENUM_FMT, { type });
  const offered = formats.map(({ pixelformat }) => pixelformat);
  const code = /^\d+$/.test(text) ? offered[Number(text)] : findPixelFormat(text)?.code;
  if (code !== undefined && offered.includes(code)) return code;

  throw new OptionError('pixelformat', oneOf(offered.map(fourccText)), text);
}

type AskedFormat = Pick<api.v4l2_pix_format, 'width' | 'height' | 'bytesperline' | 'pixelformat'>;

/** What it leaves out stays as it is. */
async function parseFormat(video: DeviceFile, value: string): Promise<AskedFormat> {
  const settings = parseAssignments(value.split(','));
  const unknown = Object.keys(settings).find((key) => !FORMAT_KEYS.includes(key));
  if (unknown) throw new OptionError('a part of the format', oneOf(FORMAT_KEYS), unknown);

  // The driver has one field order, whichever is asked for.
  if (settings.field && !FIELDS.includes(settings.field)) {
    throw new OptionError('field', oneOf(FIELDS), settings.field);
  }

  const current = await getFormat(video);
  const number = (key: string, otherwise: number): number =>
    parseInteger(key, settings[key] ?? `${otherwise}`, 0, UINT32_MAX);

  return {
    width: number('width', current.width),
    height: number('height', current.height),
    bytesperline: number('bytesperline', 0),
    pixelformat: settings.pixelformat
      ? await parsePixelFormat(video, settings.pixelformat)
      : current.pixelformat,
  };
}

export const tryFormat: Action = async (context, video, value) => {
  const pix = await parseFormat(video, value);
  const { fmt } = await video.ioctl(api.VIDIOC_TRY_FMT, { type, fmt: { pix } });

  await printFormat(context, video, fmt.pix as api.v4l2_pix_format);
};

export const setFormat: Action = async (context, video, value) => {
  const asked = await parseFormat(video, value);
  const granted = await video.ioctl(api.VIDIOC_S_FMT, { type, fmt: { pix: asked } });
  const { width, height } = granted.fmt.pix;

  // The real tool does not report this, which leaves its user with frames of an unknown size.
  if (width !== asked.width || height !== asked.height) {
    context.print(`The driver chose ${width}x${height}`);
  }
};

export const setRate: Action = async (context, video, value) => {
  const timeperframe = {
    numerator: 1000,
    denominator: Math.round(1000 * parseRate('--set-parm', value)),
  };
  await video.ioctl(api.VIDIOC_S_PARM, { type, parm: { capture: { timeperframe } } });

  const granted = await getParameters(video);
  context.print(`Frame rate set to ${rateOf(granted.timeperframe).toFixed(3)} fps`);
};

export const showRate: Action = async (context, video) => {
  const { timeperframe, readbuffers } = await getParameters(video);

  printFields(context, 'Streaming Parameters Video Capture', {
    'Frames per second': `${rateOf(timeperframe).toFixed(3)} (${timeperframe.denominator}/${timeperframe.numerator})`,
    'Read buffers': readbuffers,
  });
};

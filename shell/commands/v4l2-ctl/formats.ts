// The options of `v4l2-ctl` about the device, its formats, rates and standards.

import type { Command } from '../../../adapter/command.js';
import * as codes from '../../../drivers/format-codes.js';
import { findPixelFormat, fourccText } from '../../../drivers/formats.js';
import * as api from '../../../drivers/v4l2/api.js';
import { OptionError } from '../../../util/errors.js';
import { UINT32_MAX } from '../../../util/numbers.js';
import { choose } from '../../../util/options.js';
import { hex, hexDigits, oneOf } from '../../../util/text.js';
import { parseAssignments, parseInteger, parseRate } from '../../arguments.js';
import type { DeviceFile } from '../../capture/device-file.js';
import { getFormat, getParameters, rateOf } from '../../capture/v4l2-frames.js';
import { type Action, printFields } from './action.js';

const type = api.V4L2_BUF_TYPE_VIDEO_CAPTURE;

const FORMAT_KEYS = ['width', 'height', 'pixelformat', 'bytesperline', 'field'];
const FIELDS = ['any', 'none', 'interlaced', 'interlaced_tb'];
const STANDARDS = { ntsc: api.V4L2_STD_NTSC, pal: api.V4L2_STD_PAL };

const CAPABILITIES = new Map([
  [api.V4L2_CAP_VIDEO_CAPTURE, 'Video Capture'],
  [api.V4L2_CAP_READWRITE, 'Read/Write'],
  [api.V4L2_CAP_STREAMING, 'Streaming'],
  [api.V4L2_CAP_EXT_PIX_FORMAT, 'Extended Pix Format'],
  [api.V4L2_CAP_DEVICE_CAPS, 'Device Capabilities'],
]);

const COLOURSPACES = new Map([
  [codes.V4L2_COLORSPACE_SRGB, 'sRGB'],
  [codes.V4L2_COLORSPACE_SMPTE170M, 'SMPTE 170M'],
  [codes.V4L2_COLORSPACE_JPEG, 'JPEG'],
  [codes.V4L2_COLORSPACE_RAW, 'Raw'],
]);

/** Asks with index 0, 1, 2... until the driver has no more. */
async function enumerate<Arg extends { index: number }>(
  video: DeviceFile,
  request: Command<Arg>,
  inputs: Omit<Arg, 'index'>,
): Promise<Required<Arg>[]> {
  const entries: Required<Arg>[] = [];

  for (;;) {
    const entry = { ...inputs, index: entries.length };
    if ((await video.tryIoctl<unknown>(request as Command<unknown>, entry)) !== 0) return entries;
    entries.push(entry as Required<Arg>);
  }
}

function describeCapabilities(bits: number): string {
  const names = [...CAPABILITIES].filter(([bit]) => bits & bit).map(([, name]) => name);
  return [hex(bits, 8), ...names].join('\n\t\t');
}

export const info: Action = async (context, video) => {
  const { driver, card, bus_info, version, capabilities, device_caps } = await video.ioctl(
    api.VIDIOC_QUERYCAP,
    {},
  );

  printFields(context, 'Driver Info', {
    'Driver name': driver,
    'Card type': card,
    'Bus info': bus_info,
    'Driver version': [16, 8, 0].map((shift) => (version >> shift) & 0xff).join('.'),
    Capabilities: describeCapabilities(capabilities),
    'Device Caps': describeCapabilities(device_caps),
  });
};

async function describeSizes(video: DeviceFile, pixel_format: number): Promise<string[]> {
  const sizes = await enumerate(video, api.VIDIOC_ENUM_FRAMESIZES, { pixel_format });
  const lines = [];

  for (const { discrete: size } of sizes) {
    const intervals = await enumerate(video, api.VIDIOC_ENUM_FRAMEINTERVALS, {
      pixel_format,
      ...size,
    });
    lines.push(`\t\tSize: Discrete ${size.width}x${size.height}`);

    for (const { discrete } of intervals) {
      const fps = rateOf(discrete);
      lines.push(`\t\t\tInterval: Discrete ${(1 / fps).toFixed(3)}s (${fps.toFixed(3)} fps)`);
    }
  }
  return lines;
}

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

export const showFormat: Action = async (context, video) => {
  const pix = await getFormat(video);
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
};

/** A fourcc, or an index into the list. */
async function parsePixelFormat(video: DeviceFile, text: string): Promise<number> {
  const formats = await enumerate(video, api.VIDIOC_ENUM_FMT, { type });
  const offered = formats.map(({ pixelformat }) => pixelformat);
  const code = /^\d+$/.test(text) ? offered[Number(text)] : findPixelFormat(text)?.code;
  if (code !== undefined && offered.includes(code)) return code;

  throw new OptionError('pixelformat', oneOf(offered.map(fourccText)), text);
}

export const setFormat: Action = async (context, video, value) => {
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
  const asked = {
    width: number('width', current.width),
    height: number('height', current.height),
    bytesperline: number('bytesperline', 0),
    pixelformat: settings.pixelformat
      ? await parsePixelFormat(video, settings.pixelformat)
      : current.pixelformat,
  };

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

export const setStandard: Action = async (context, video, name) => {
  const { value } = await video.ioctl(api.VIDIOC_S_STD, {
    value: choose('--set-standard', STANDARDS, name),
  });
  context.print(`Standard set to ${hexDigits(value, 8)}`);
};

// The requests about formats, rates, cropping, inputs and standards.

import { member } from '../arguments.js';
import {
  MEDIA_STD_ID_NTSC_MASK,
  MEDIA_STD_ID_PAL_MASK,
  RK_DEVICE_CTRL_CAMERA_QUERY_STD,
} from '../camera/api.js';
import { DriverError } from '../errors.js';
import type { Rect } from '../formats.js';
import * as api from './api.js';
import { descriptionOf } from './descriptions.js';
import { type Formats, type Layout, intervalOf, windowOf } from './formats.js';
import { type IoctlHandler, type Struct, entryAtIndex, withTypeCheck, zeros } from './ioctl.js';
import { READ_BUFFERS } from './reader.js';
import type { Subdev } from './subdev.js';

const STANDARDS = api.V4L2_STD_NTSC | api.V4L2_STD_PAL;

const STANDARD_LIST = [
  {
    id: api.V4L2_STD_NTSC,
    name: 'NTSC',
    frameperiod: { numerator: 1001, denominator: 30000 },
    framelines: 525,
  },
  {
    id: api.V4L2_STD_PAL,
    name: 'PAL',
    frameperiod: { numerator: 1, denominator: 25 },
    framelines: 625,
  },
];

/** The state of the queue, which decides whether a setting may change. */
export interface QueueState {
  readonly hasBuffers: boolean;
  readonly isStreaming: boolean;
}

function requireNoBuffers(queue: QueueState, what: string): void {
  if (queue.hasBuffers) throw new DriverError('EBUSY', `${what} cannot change while buffers exist`);
}

export function formatIoctls(formats: Formats, queue: QueueState): [number, IoctlHandler][] {
  const reply = (layout: Layout): object => ({ fmt: { pix: formats.describe(layout) } });

  function adjusted(arg: Struct): Layout {
    const pix = (name: string): number => member(arg, 'fmt', 'pix', name);
    return formats.adjust({
      width: pix('width'),
      height: pix('height'),
      pixelformat: pix('pixelformat'),
      bytesperline: pix('bytesperline'),
    });
  }

  const enumFormat: IoctlHandler = (arg) => {
    const format = entryAtIndex(formats.formats, arg);
    const flags = format.encoding.kind === 'jpeg' ? api.V4L2_FMT_FLAG_COMPRESSED : 0;
    return {
      flags,
      description: descriptionOf(format),
      pixelformat: format.code,
      mbus_code: 0,
      reserved: zeros(3),
    };
  };

  const setFormat: IoctlHandler = (arg) => {
    requireNoBuffers(queue, 'the format');
    formats.layout = adjusted(arg);
    return reply(formats.layout);
  };

  const enumSize: IoctlHandler = (arg) => {
    const { width, height } = entryAtIndex(formats.frameSizesOf(member(arg, 'pixel_format')), arg);
    return {
      type: api.V4L2_FRMSIZE_TYPE_DISCRETE,
      discrete: { width, height },
      reserved: zeros(2),
    };
  };

  const enumInterval: IoctlHandler = async (arg) => {
    const size = formats
      .frameSizesOf(member(arg, 'pixel_format'))
      .find(({ width, height }) => width === arg.width && height === arg.height);

    const fps = entryAtIndex(size ? await formats.ratesOf(size) : [], arg);
    return { type: api.V4L2_FRMIVAL_TYPE_DISCRETE, discrete: intervalOf(fps), reserved: zeros(2) };
  };

  const getParameters: IoctlHandler = async () => {
    const capture: api.v4l2_captureparm = {
      capability: api.V4L2_CAP_TIMEPERFRAME,
      capturemode: 0,
      timeperframe: intervalOf(await formats.rate()),
      extendedmode: 0,
      readbuffers: READ_BUFFERS,
      reserved: zeros(4),
    };
    return { parm: { capture } };
  };

  const setParameters: IoctlHandler = (arg) => {
    if (queue.isStreaming) throw new DriverError('EBUSY', 'the rate cannot change while streaming');

    const part = (name: string): number => member(arg, 'parm', 'capture', 'timeperframe', name);
    const isGiven = part('numerator') > 0 && part('denominator') > 0;

    // An interval of 0 restores the mode's default rate.
    formats.fps = isGiven ? part('denominator') / part('numerator') : undefined;
    return getParameters(arg);
  };

  return [
    [api.VIDIOC_ENUM_FMT, withTypeCheck(enumFormat)],
    [api.VIDIOC_G_FMT, withTypeCheck(() => reply(formats.layout))],
    [api.VIDIOC_TRY_FMT, withTypeCheck((arg) => reply(adjusted(arg)))],
    [api.VIDIOC_S_FMT, withTypeCheck(setFormat)],
    [api.VIDIOC_ENUM_FRAMESIZES, enumSize],
    [api.VIDIOC_ENUM_FRAMEINTERVALS, enumInterval],
    [api.VIDIOC_G_PARM, withTypeCheck(getParameters)],
    [api.VIDIOC_S_PARM, withTypeCheck(setParameters)],
  ];
}

/** The crop can be read but not set, as V4L2 requires of a device that lists several sizes. */
export function cropIoctls(formats: Formats): [number, IoctlHandler][] {
  const rect = ({ x, y, width, height }: Rect): api.v4l2_rect => ({
    left: x,
    top: y,
    width,
    height,
  });
  const crop = (): api.v4l2_rect => rect(windowOf(formats.layout));
  const bounds = (): api.v4l2_rect => rect({ x: 0, y: 0, ...formats.layout.mode });

  const getSelection: IoctlHandler = (arg) => {
    switch (member(arg, 'target')) {
      case api.V4L2_SEL_TGT_CROP:
      case api.V4L2_SEL_TGT_CROP_DEFAULT:
        return { flags: 0, r: crop(), reserved: zeros(9) };

      case api.V4L2_SEL_TGT_CROP_BOUNDS:
      case api.V4L2_SEL_TGT_NATIVE_SIZE:
        return { flags: 0, r: bounds(), reserved: zeros(9) };

      default:
        throw new DriverError('EINVAL', 'the target must be a cropping target, from 0 to 3');
    }
  };

  return [
    [api.VIDIOC_G_SELECTION, withTypeCheck(getSelection)],
    [
      api.VIDIOC_CROPCAP,
      withTypeCheck(() => ({
        bounds: bounds(),
        defrect: crop(),
        pixelaspect: { numerator: 1, denominator: 1 },
      })),
    ],
    [api.VIDIOC_G_CROP, withTypeCheck(() => ({ c: crop() }))],
  ];
}

export function inputIoctls(
  formats: Formats,
  queue: QueueState,
  subdev: Subdev,
): [number, IoctlHandler][] {
  const { isVideoDecoder } = subdev;

  async function hasSignal(): Promise<boolean> {
    if (!isVideoDecoder) return true;

    const { std_id } = await subdev.control(RK_DEVICE_CTRL_CAMERA_QUERY_STD, {});
    return std_id !== 0;
  }

  const enumInput: IoctlHandler = async (arg) => ({
    name: entryAtIndex([subdev.caps.name], arg),
    type: api.V4L2_INPUT_TYPE_CAMERA,
    audioset: 0,
    tuner: 0,
    std: isVideoDecoder ? STANDARDS : 0,
    status: (await hasSignal()) ? 0 : api.V4L2_IN_ST_NO_SIGNAL,
    capabilities: isVideoDecoder ? api.V4L2_IN_CAP_STD : 0,
    reserved: zeros(3),
  });

  const setInput: IoctlHandler = (arg) => {
    if (member(arg, 'value') !== 0) throw new DriverError('EINVAL', 'the only input is 0');
  };

  function decoderOnly(handler: IoctlHandler): IoctlHandler {
    return (arg) => {
      if (!isVideoDecoder) throw new DriverError('ENODATA', 'a sensor has no video standard');
      return handler(arg);
    };
  }

  const enumStandard: IoctlHandler = (arg) => {
    const { frameperiod, ...standard } = entryAtIndex(STANDARD_LIST, arg);
    return { ...standard, frameperiod: { ...frameperiod }, reserved: zeros(4) };
  };

  const setStandard: IoctlHandler = (arg) => {
    const standard = member(arg, 'value') & STANDARDS;
    if (standard === 0) throw new DriverError('EINVAL', 'the standard must be NTSC or PAL');
    if (standard === formats.standard) return;

    requireNoBuffers(queue, 'the standard');
    formats.standard = standard;

    // As with every analog device, the size becomes that of the whole picture.
    formats.layout = formats.adjust({
      width: 0xffff,
      height: 0xffff,
      pixelformat: formats.layout.format.code,
    });
  };

  const queryStandard: IoctlHandler = async () => {
    const { std_id } = await subdev.control(RK_DEVICE_CTRL_CAMERA_QUERY_STD, {});
    if (std_id === MEDIA_STD_ID_NTSC_MASK) return { value: api.V4L2_STD_NTSC };
    if (std_id === MEDIA_STD_ID_PAL_MASK) return { value: api.V4L2_STD_PAL };
    return { value: 0 };
  };

  return [
    [api.VIDIOC_ENUMINPUT, enumInput],
    [api.VIDIOC_G_INPUT, () => ({ value: 0 })],
    [api.VIDIOC_S_INPUT, setInput],
    [api.VIDIOC_ENUMSTD, decoderOnly(enumStandard)],
    [api.VIDIOC_G_STD, decoderOnly(() => ({ value: formats.standard }))],
    [api.VIDIOC_S_STD, decoderOnly(setStandard)],
    [api.VIDIOC_QUERYSTD, decoderOnly(queryStandard)],
  ];
}

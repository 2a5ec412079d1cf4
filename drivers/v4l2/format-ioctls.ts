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
import { type Handler, type Struct, enumerated, typed, zeros } from './ioctl.js';
import { READ_BUFFERS } from './reader.js';
import type { Subdev } from './subdev.js';

const STANDARDS = api.V4L2_STD_NTSC | api.V4L2_STD_PAL;

/** What forbids a change. */
export interface QueueState {
  readonly hasBuffers: boolean;
  readonly isStreaming: boolean;
}

function requireNoBuffers(queue: QueueState, what: string): void {
  if (queue.hasBuffers) throw new DriverError('EBUSY', `${what} cannot change while buffers exist`);
}

export function formatIoctls(formats: Formats, queue: QueueState): [number, Handler][] {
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

  const enumFormat: Handler = (arg) => {
    const format = enumerated(formats.formats, arg);
    const flags = format.encoding.kind === 'jpeg' ? api.V4L2_FMT_FLAG_COMPRESSED : 0;
    return {
      flags,
      description: descriptionOf(format),
      pixelformat: format.code,
      mbus_code: 0,
      reserved: zeros(3),
    };
  };

  const setFormat: Handler = (arg) => {
    requireNoBuffers(queue, 'the format');
    return reply((formats.layout = adjusted(arg)));
  };

  const enumSize: Handler = (arg) => {
    const { width, height } = enumerated(formats.offersOf(member(arg, 'pixel_format')), arg);
    return {
      type: api.V4L2_FRMSIZE_TYPE_DISCRETE,
      discrete: { width, height },
      reserved: zeros(2),
    };
  };

  const enumInterval: Handler = async (arg) => {
    const offer = formats
      .offersOf(member(arg, 'pixel_format'))
      .find(({ width, height }) => width === arg.width && height === arg.height);

    const fps = enumerated(offer ? await formats.ratesOf(offer) : [], arg);
    return { type: api.V4L2_FRMIVAL_TYPE_DISCRETE, discrete: intervalOf(fps), reserved: zeros(2) };
  };

  const getParameters: Handler = async () => {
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

  const setParameters: Handler = (arg) => {
    if (queue.isStreaming) throw new DriverError('EBUSY', 'the rate cannot change while streaming');

    const part = (name: string): number => member(arg, 'parm', 'capture', 'timeperframe', name);
    formats.fps =
      part('numerator') > 0 && part('denominator') > 0
        ? part('denominator') / part('numerator')
        : undefined;
    return getParameters(arg);
  };

  return [
    [api.VIDIOC_ENUM_FMT, typed(enumFormat)],
    [api.VIDIOC_G_FMT, typed(() => reply(formats.layout))],
    [api.VIDIOC_TRY_FMT, typed((arg) => reply(adjusted(arg)))],
    [api.VIDIOC_S_FMT, typed(setFormat)],
    [api.VIDIOC_ENUM_FRAMESIZES, enumSize],
    [api.VIDIOC_ENUM_FRAMEINTERVALS, enumInterval],
    [api.VIDIOC_G_PARM, typed(getParameters)],
    [api.VIDIOC_S_PARM, typed(setParameters)],
  ];
}

/** The crop can be read but not set, as V4L2 requires of a device that lists several sizes. */
export function cropIoctls(formats: Formats): [number, Handler][] {
  const rect = ({ x, y, width, height }: Rect): api.v4l2_rect => ({
    left: x,
    top: y,
    width,
    height,
  });
  const crop = (): api.v4l2_rect => rect(windowOf(formats.layout));
  const bounds = (): api.v4l2_rect => rect({ x: 0, y: 0, ...formats.layout.mode });

  const getSelection: Handler = (arg) => {
    // By target: the crop, its default, its bounds and the native size.
    const target = [crop, crop, bounds, bounds][member(arg, 'target')];
    if (!target) throw new DriverError('EINVAL', 'the target must be one of cropping, from 0 to 3');
    return { flags: 0, r: target(), reserved: zeros(9) };
  };

  return [
    [api.VIDIOC_G_SELECTION, typed(getSelection)],
    [
      api.VIDIOC_CROPCAP,
      typed(() => ({
        bounds: bounds(),
        defrect: crop(),
        pixelaspect: { numerator: 1, denominator: 1 },
      })),
    ],
    [api.VIDIOC_G_CROP, typed(() => ({ c: crop() }))],
  ];
}

export function inputIoctls(
  formats: Formats,
  queue: QueueState,
  subdev: Subdev,
): [number, Handler][] {
  const { isVideoDecoder } = subdev;

  const hasSignal = async (): Promise<boolean> =>
    !isVideoDecoder || (await subdev.ask(RK_DEVICE_CTRL_CAMERA_QUERY_STD, {})).std_id !== 0;

  const enumInput: Handler = async (arg) => ({
    name: enumerated([subdev.caps.name], arg),
    type: api.V4L2_INPUT_TYPE_CAMERA,
    audioset: 0,
    tuner: 0,
    std: isVideoDecoder ? STANDARDS : 0,
    status: (await hasSignal()) ? 0 : api.V4L2_IN_ST_NO_SIGNAL,
    capabilities: isVideoDecoder ? api.V4L2_IN_CAP_STD : 0,
    reserved: zeros(3),
  });

  const setInput: Handler = (arg) => {
    if (member(arg, 'value') !== 0) throw new DriverError('EINVAL', 'the only input is 0');
  };

  const analog =
    (handler: Handler): Handler =>
    (arg) => {
      if (!isVideoDecoder) throw new DriverError('ENODATA', 'a sensor has no video standard');
      return handler(arg);
    };

  const setStandard: Handler = (arg) => {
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

  const queryStandard: Handler = async () => {
    const { std_id } = await subdev.ask(RK_DEVICE_CTRL_CAMERA_QUERY_STD, {});
    const found = {
      [MEDIA_STD_ID_NTSC_MASK]: api.V4L2_STD_NTSC,
      [MEDIA_STD_ID_PAL_MASK]: api.V4L2_STD_PAL,
    };
    return { value: found[std_id as keyof typeof found] ?? 0 };
  };

  return [
    [api.VIDIOC_ENUMINPUT, enumInput],
    [api.VIDIOC_G_INPUT, () => ({ value: 0 })],
    [api.VIDIOC_S_INPUT, setInput],
    [api.VIDIOC_G_STD, analog(() => ({ value: formats.standard }))],
    [api.VIDIOC_S_STD, analog(setStandard)],
    [api.VIDIOC_QUERYSTD, analog(queryStandard)],
  ];
}

// The options of `v4l2-ctl` about the device, its inputs and their standards.

import * as api from '../../../drivers/v4l2/api.js';
import { VIDEO_DEVICE_NAME } from '../../../drivers/v4l2/device.js';
import { UINT32_MAX } from '../../../util/numbers.js';
import { choose } from '../../../util/options.js';
import { hex, hexDigits } from '../../../util/text.js';
import { parseInteger } from '../../arguments.js';
import type { DeviceFile } from '../../capture/device-file.js';
import { type Action, enumerate, printFields, printRows } from './action.js';

const STANDARDS = { ntsc: api.V4L2_STD_NTSC, pal: api.V4L2_STD_PAL };

const CAPABILITIES = new Map([
  [api.V4L2_CAP_VIDEO_CAPTURE, 'Video Capture'],
  [api.V4L2_CAP_READWRITE, 'Read/Write'],
  [api.V4L2_CAP_STREAMING, 'Streaming'],
  [api.V4L2_CAP_EXT_PIX_FORMAT, 'Extended Pix Format'],
  [api.V4L2_CAP_DEVICE_CAPS, 'Device Capabilities'],
]);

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

export const listDevices: Action = async (context, video) => {
  const { card, bus_info } = await video.ioctl(api.VIDIOC_QUERYCAP, {});
  context.print(`${card} (${bus_info}):\n\t/dev/${VIDEO_DEVICE_NAME}\n`);
};

const longHex = (value: number): string => `0x${hexDigits(value, 16).toUpperCase()}`;

const describeStatus = (status: number): string =>
  status & api.V4L2_IN_ST_NO_SIGNAL ? 'no signal' : 'ok';

function describeStandards(bits: number): string {
  const found = Object.entries(STANDARDS).filter(([, mask]) => bits & mask);
  return found.map(([name]) => name.toUpperCase()).join(' ');
}

async function presentInput(video: DeviceFile): Promise<api.v4l2_input> {
  const { value: index } = await video.ioctl(api.VIDIOC_G_INPUT, {});
  return video.ioctl(api.VIDIOC_ENUMINPUT, { index });
}

/** A sensor has none, and only a video decoder has. */
export async function hasStandards(video: DeviceFile): Promise<boolean> {
  return (await presentInput(video)).std !== 0;
}

export const listInputs: Action = async (context, video) => {
  context.print('ioctl: VIDIOC_ENUMINPUT');

  for (const input of await enumerate(video, api.VIDIOC_ENUMINPUT, {})) {
    const { type, audioset, tuner, std, status, capabilities } = input;

    printRows(context, {
      Input: input.index,
      Name: input.name,
      Type: `${hex(type, 8)} (Camera)`,
      Audioset: hex(audioset, 8),
      Tuner: hex(tuner, 8),
      Standard: `${longHex(std)} (${describeStandards(std)})`,
      Status: `${hex(status, 8)} (${describeStatus(status)})`,
      Capabilities: `${hex(capabilities, 8)} (${capabilities ? 'SDTV standards' : 'not defined'})`,
    });
  }
};

export const showInput: Action = async (context, video) => {
  const { index, name, status } = await presentInput(video);
  context.print(`Video input : ${index} (${name}: ${describeStatus(status)})`);
};

export const setInput: Action = async (context, video, text) => {
  await video.ioctl(api.VIDIOC_S_INPUT, {
    value: parseInteger('--set-input', text, 0, UINT32_MAX),
  });

  const { index, name, status } = await presentInput(video);
  context.print(`Video input set to ${index} (${name}: Camera, ${describeStatus(status)})`);
};

export const listStandards: Action = async (context, video) => {
  context.print('ioctl: VIDIOC_ENUMSTD');
  if (!(await hasStandards(video))) return;

  for (const standard of await enumerate(video, api.VIDIOC_ENUMSTD, {})) {
    const { numerator, denominator } = standard.frameperiod;
    if (standard.index > 0) context.print('');

    printRows(context, {
      Index: standard.index,
      ID: longHex(standard.id),
      Name: standard.name,
      'Frame period': `${numerator}/${denominator}`,
      'Frame lines': standard.framelines,
    });
  }
};

/** `request` asks for the standard that is set, or for that of the signal. */
export function showStandard(request: typeof api.VIDIOC_G_STD): Action {
  return async (context, video) => {
    const { value } = await video.ioctl(request, {});

    context.print(`Video Standard = ${hex(value, 8)}`);
    if (value !== 0) context.print(`\t${describeStandards(value)}`);
  };
}

export const setStandard: Action = async (context, video, name) => {
  const { value } = await video.ioctl(api.VIDIOC_S_STD, {
    value: choose('--set-standard', STANDARDS, name),
  });
  context.print(`Standard set to ${hexDigits(value, 8)}`);
};

// How the arguments of control commands cross between C's structs and our objects.

import { RK_DEVICE_CTRL_DEVICE_INIT } from '../../../adapter/command.js';
import * as camera from '../../../drivers/camera/api.js';
import * as vicap from '../../../drivers/vicap/api.js';
import { type Layout, U32 } from '../layout.js';
import * as structs from '../structs.js';

type Members = Record<string, unknown>;

export interface Argument {
  readonly layout: Layout<unknown>;
  /** Whether the driver writes into it. */
  readonly isFilled?: boolean;
  /** Members to replace on the way to the driver. */
  readonly sent?: (arg: Members) => Members;
  /** Members to add on the way back from a C driver. */
  readonly returned?: (arg: Members) => Members;
}

/** By command. Null for one that takes no argument. */
export type ArgumentTable = ReadonlyMap<number, Argument | null>;

/** An argument on its way from C to C, which needs no layout. */
export class Pointer {
  readonly address: number;

  constructor(address: number) {
    this.address = address;
  }
}

const MODE: Argument = {
  layout: structs.CAMERA_MODE,
  isFilled: true,
  sent: ({ fps }) => ({ fps: fps || undefined }),
};

export const CAMERA_ARGUMENTS: ArgumentTable = new Map<number, Argument | null>([
  [RK_DEVICE_CTRL_DEVICE_INIT, null],
  [camera.RK_DEVICE_CTRL_CAMERA_STREAM_ON, null],
  [camera.RK_DEVICE_CTRL_CAMERA_STREAM_OFF, null],
  [camera.RK_DEVICE_CTRL_CAMERA_GET_FORMAT, { layout: structs.FRAME_FORMAT, isFilled: true }],
  [camera.RK_DEVICE_CTRL_CAMERA_SET_FORMAT, MODE],
]);

const BUFFER: Argument = {
  layout: structs.VIDEO_BUFFER,
  isFilled: true,
  returned: ({ bufsize }) => ({ bytesused: bufsize }),
};

const PIXEL_FORMAT: Argument = {
  layout: structs.PIXEL_FORMAT,
  isFilled: true,
  // The SDK's driver ignores this member, so a program written for it may leave anything there.
  sent: () => ({ bytesperline: 0 }),
};

export const VICAP_ARGUMENTS: ArgumentTable = new Map<number, Argument | null>([
  [RK_DEVICE_CTRL_DEVICE_INIT, null],
  [vicap.RK_DEVICE_CTRL_VICAP_SET_WORKMODE, { layout: U32 }],
  [vicap.RK_DEVICE_CTRL_VICAP_SET_FMT, PIXEL_FORMAT],
  [vicap.RK_DEVICE_CTRL_VICAP_CROP_IMAGE, { layout: structs.CROP_RECT }],
  [vicap.RK_DEVICE_CTRL_VICAP_REQBUF, { layout: structs.BUFFER_REQUEST, isFilled: true }],
  [vicap.RK_DEVICE_CTRL_VICAP_QUERYBUF, BUFFER],
  [vicap.RK_DEVICE_CTRL_VICAP_QBUF, { layout: structs.VIDEO_BUFFER }],
  [vicap.RK_DEVICE_CTRL_VICAP_DQBUF, BUFFER],
  [vicap.RK_DEVICE_CTRL_VICAP_STREAM_ON, null],
  [vicap.RK_DEVICE_CTRL_VICAP_STREAM_OFF, null],
  [vicap.RK_DEVICE_CTRL_VICAP_SET_BLOCK_NUM, { layout: U32 }],
  [vicap.RK_DEVICE_CTRL_VICAP_GET_INPUT_FORMAT, { layout: structs.FRAME_FORMAT, isFilled: true }],
  [vicap.RK_DEVICE_CTRL_VICAP_GET_STATS, { layout: structs.STATS, isFilled: true }],
]);

/** What the driver is given. */
export function toSend({ sent }: Argument, arg: unknown): unknown {
  return sent ? { ...(arg as Members), ...sent(arg as Members) } : arg;
}

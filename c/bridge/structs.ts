// The structs of c/include/ that the board reads or writes.

import { roundUp } from '../../util/numbers.js';
import { U16, U32, U8, opaque, struct, words } from './layout.js';

const LIST_NODE = opaque(8);

/** What c/support/support.c tells of a program. */
export const MANIFEST = struct(
  words(
    'nameMax',
    'usesDeviceOps',
    'deviceOps',
    'cameraOps',
    'hooks',
    'hooksEnd',
    'commands',
    'commandsEnd',
    'main',
    'members',
    'timerPriority',
    'timerStackSize',
    'boundByName',
    'deviceSize',
  ),
);

export type Manifest = ReturnType<typeof MANIFEST.read>;

export const HOOK = struct(words('level', 'run'));
export const COMMAND = struct(words('name', 'summary', 'run', 'kind'));

/** RKOS's `SHELL_CMD`. */
export const PACKAGE_ROW = struct({ name: opaque(32, 1), ...words('run', 'brief', 'help') });

export const I2C_MESSAGE = struct({ addr: U16, flags: U16, len: U16, buf: U32 });
export const CLOCK_GATE = struct({
  ...words('gate_id', 'enable_count', 'ref_count'),
  link: LIST_NODE,
});
export const WATER_LINE = struct({ enable: U8, hurryValue: U8, level: U32 });
export const WORK = struct(words('work_func', 'work_data'));
export const FILE_STATUS = struct(words('st_mode', 'st_size'));

export const DEVICE_OPS = struct(words('init', 'open', 'close', 'read', 'write', 'control'));

/** `rk_camera_ops` and `rk_vicap_ops`. */
export const CLASS_OPS = struct(words('init', 'open', 'close', 'control'));

export const FRAME_FORMAT = struct(
  words('width', 'height', 'bitsperpixel', 'bytesperline', 'pixelcode', 'field', 'colorspace'),
);

const CAMERA_INFO = struct({
  mbus_fmt: FRAME_FORMAT,
  mbus_config: struct(words('mbus_type', 'flags', 'std_id')),
});

export const CAMERA_MODE = struct(words('width', 'height', 'pixelcode', 'fps'));
export const CROP_RECT = struct(words('x_axis', 'y_axis', 'width', 'height'));

export const PIXEL_FORMAT = struct({
  ...words('width', 'height', 'pixelformat', 'field', 'bytesperline', 'sizeimage'),
  colour: opaque(24),
});

export const BUFFER_REQUEST = struct({ work_mode: U32, count: U8 });
export const STATS = struct(words('frames', 'errors', 'delivered', 'starved', 'damaged', 'gaps'));

export const VIDEO_BUFFER = struct({
  buf_q: opaque(4),
  ...words('addr', 'bufsize'),
  entries: opaque(3 * LIST_NODE.size),
  ...words('state', 'timestamp'),
  index: U8,
  id: struct(words('frame_id', 'block_id')),
  malloced_by_dma_large: opaque(1, 1),
});

/** What follows `struct rt_object` in a device, up to its operations. */
export const DEVICE_STATE = struct({
  type: U32,
  flag: U16,
  open_flag: U16,
  ref_count: U8,
  device_id: U8,
  ...words('rx_indicate', 'tx_complete'),
});

/** What follows `struct rt_device` in a camera. */
export const CAMERA = struct({
  name: opaque(12, 1),
  info: CAMERA_INFO,
  ops: U32,
  i2c_name: opaque(12, 1),
  i2c_bus: U32,
});

/** The sizes that depend on the program's switches. Each is also the offset of what follows. */
export interface Sizes {
  readonly name: number;
  readonly object: number;
  /** A device, up to its operations. */
  readonly deviceHead: number;
  readonly device: number;
}

export function sizesOf({ nameMax, deviceSize }: Manifest): Sizes {
  const object = roundUp(nameMax + 2 * U8.size, LIST_NODE.alignment) + LIST_NODE.size;
  const deviceHead = object + DEVICE_STATE.size;

  return {
    name: nameMax,
    object,
    deviceHead,
    device: deviceSize,
  };
}

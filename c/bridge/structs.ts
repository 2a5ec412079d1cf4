// The structs of c/include/ that the board reads or writes.

import { roundUp } from '../../util/numbers.js';
import { U16, U32, U8, opaque, struct, words } from './layout.js';

export const LIST_NODE = opaque(8);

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

/** What follows `struct rt_object` in a device, up to its operations. */
export const DEVICE_STATE = struct({
  type: U32,
  flag: U16,
  open_flag: U16,
  ref_count: U8,
  device_id: U8,
  ...words('rx_indicate', 'tx_complete'),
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

/** A return code, or the promise of one. */
export type Code = number | Promise<number>;

/** What a driver gives the system. Each operation is optional. */
export interface DeviceOps {
  init?(): Code;
  open?(oflag: number): Code;
  close?(): Code;
  read?(pos: number, buffer: Uint8Array): Code;
  write?(pos: number, buffer: Uint8Array): Code;
  control?(cmd: number, arg: unknown): Code;
}

/** `struct rt_device` on RT-Thread, `DEVICE_CLASS` on RKOS. Each registry keeps its own fields. */
export class Device {
  name = '';
  ops: DeviceOps;
  user_data: unknown;

  /** How many times it is open. */
  ref_count = 0;
  open_flag = 0;

  // RT-Thread
  type = 0;
  flag = 0;
  rx_indicate: ((device: Device, size: number) => number) | null = null;
  tx_complete: ((device: Device, buffer: Uint8Array) => number) | null = null;

  // RKOS
  dev_class_id = 0;
  dev_object_id = 0;

  constructor(ops: DeviceOps = {}) {
    this.ops = ops;
  }
}

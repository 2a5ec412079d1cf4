// RKOS's `DEVICE_CLASS`, as c/include/rkos/kernel/device.h declares it.

import type { Device } from '../../../kernel/device.js';
import { U16, opaque, struct, words } from '../layout.js';
import type { Ram } from '../memory/ram.js';

const NAME_SIZE = 16;

export const DEVICE_CLASS = struct({
  ...words('dev_class_id', 'dev_object_id'),
  name: opaque(NAME_SIZE, 1),
  open_flag: U16,
  ...words('open', 'close', 'control', 'suspend', 'resume', 'priv_data'),
});

export function readName(ram: Ram, address: number): string {
  return new TextDecoder().decode(ram.stringView(address + DEVICE_CLASS.offsets.name, NAME_SIZE));
}

/** For a device whose driver is not in C. One in C fills in its own struct. */
export function describeDevice(ram: Ram, address: number, device: Device, control: number): void {
  const { dev_class_id, dev_object_id, name } = device;

  DEVICE_CLASS.write(ram, address, { dev_class_id, dev_object_id, control, priv_data: address });
  ram.setPadded(address + DEVICE_CLASS.offsets.name, new TextEncoder().encode(name), NAME_SIZE);
}

/** Makes the device keep `open_flag` in the struct, where the SDK's VICAP driver reads it. */
export function shareOpenFlag(ram: Ram, address: number, device: Device): void {
  ram.share(device, 'open_flag', address + DEVICE_CLASS.offsets.open_flag, 2);
}

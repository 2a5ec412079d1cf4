import { KernelError } from '../kernel/errors.js';
import type { UsbController, UsbDescriptor, UsbSetup } from './hardware.js';
import type { Platform } from './system.js';

export const USB_VENDOR_OUT = 0x40;
export const USB_VENDOR_IN = 0xc0;

/** The link to the one USB device. Neither vendor system has such calls, so the names are ours. */
export interface UsbCalls {
  rk_usb_descriptor: () => UsbDescriptor | null;
  /** Resolves to the count of bytes, or to EIO if the device stalls. */
  rk_usb_control: (setup: UsbSetup, data: Uint8Array) => Promise<number>;
  rk_usb_set_interface: (alternate: number) => Promise<number>;
  /** Takes a millisecond for each packet. One that was lost is null. */
  rk_usb_iso_read: (packets: number) => Promise<(Uint8Array | null)[]>;
}

export function createUsbCalls({ system, kernel, hardware }: Platform): UsbCalls {
  const { RET_SYS_EOK, RET_SYS_EIO } = system.codes;

  function call<T>(name: string, body: (usb: UsbController) => Promise<T>): Promise<T> {
    const { usb } = hardware;
    if (!usb) throw new KernelError(`${name}: no USB device is plugged in`);
    return kernel.scheduler.call(name, () => body(usb));
  }

  return {
    rk_usb_descriptor: () => hardware.usb?.descriptor ?? null,

    rk_usb_control: (setup, data) =>
      call('rk_usb_control', async (usb) =>
        (await usb.control(setup, data)) ? data.length : RET_SYS_EIO,
      ),

    rk_usb_set_interface: (alternate) =>
      call('rk_usb_set_interface', async (usb) =>
        (await usb.setInterface(alternate)) ? RET_SYS_EOK : RET_SYS_EIO,
      ),

    rk_usb_iso_read: (count) =>
      call('rk_usb_iso_read', async (usb) => {
        const packets = [];
        while (packets.length < count) packets.push(await usb.isochronousIn());
        return packets;
      }),
  };
}

// The four kinds of control message, as accesses to single registers.

import type { UsbSetup } from '../../../adapter/hardware.js';
import { USB_VENDOR_IN, USB_VENDOR_OUT } from '../../../adapter/index.js';
import { CPIA2_BLOCK, CPIA2_MAX_MESSAGE, CPIA2_MODE } from '../../../drivers/cpia2/registers.js';

const BLOCK_SIZE = 0x100;
const BLOCK_BITS = 0x03;

/** An address is its block × 0x100 + its number. */
export interface RegisterPort {
  read(address: number): number;
  write(address: number, value: number): void;
}

/** Returns false, having done nothing, for a message that the chip stalls. */
export function serveMessage(
  port: RegisterPort,
  { bmRequestType, bRequest, wValue }: UsbSetup,
  data: Uint8Array,
): boolean {
  const block = bRequest & BLOCK_BITS;
  const mode = bRequest - block;
  const base = block * BLOCK_SIZE;

  if (block > CPIA2_BLOCK.VP || data.length === 0 || data.length > CPIA2_MAX_MESSAGE) return false;
  if (wValue + (mode === CPIA2_MODE.BLOCK ? data.length : 1) > BLOCK_SIZE) return false;

  if (bmRequestType === USB_VENDOR_IN && mode === CPIA2_MODE.BLOCK) {
    data.set(data.map((_, index) => port.read(base + wValue + index)));
    return true;
  }
  if (bmRequestType !== USB_VENDOR_OUT) return false;

  const eachRecord = (
    size: number,
    apply: (record: Uint8Array, index: number) => void,
  ): boolean => {
    if (data.length % size !== 0) return false;

    for (let at = 0; at < data.length; at += size) apply(data.subarray(at, at + size), at / size);
    return true;
  };

  switch (mode) {
    case CPIA2_MODE.BLOCK:
      return eachRecord(1, ([value = 0], index) => port.write(base + wValue + index, value));
    case CPIA2_MODE.REPEAT:
      return eachRecord(1, ([value = 0]) => port.write(base + wValue, value));
    case CPIA2_MODE.RANDOM:
      return eachRecord(2, ([number = 0, value = 0]) => port.write(base + number, value));
    case CPIA2_MODE.MASK:
      return eachRecord(4, ([number = 0, and = 0, or = 0]) =>
        port.write(base + number, (port.read(base + number) & and) | or),
      );
    default:
      return false;
  }
}

/**
 * Which addresses have a register, from text such as `000-002 004`. The rest read 0 and ignore
 * writes.
 */
export function addressSet(ranges: string): ReadonlySet<number> {
  return new Set(
    ranges.split(' ').flatMap((range) => {
      const [first = 0, last = first] = range.split('-').map((text) => parseInt(text, 16));
      return Array.from({ length: last - first + 1 }, (_, index) => first + index);
    }),
  );
}

// Blocks of bytes: `memcpy` and its family.

import type { Bridge, Call, Calls } from '../bridge.js';
import { copy, fill, pointerTo } from '../memory/accesses.js';
import { toByteString } from '../memory/ram.js';
import { type Verb, explainOverlap } from '../memory/reports.js';
import { named } from './common.js';

/** About what a Cortex-M4 takes to move a byte. */
const BYTE_NS = 2.5;

function chargeBytes(c: Bridge, count: number): void {
  c.cpu.charge(count * BYTE_NS);
}

/** A view of bytes that the call reads or writes in full. It charges the time that this takes. */
export function accessBytes(c: Bridge, verb: Verb, address: number, size: number): Uint8Array {
  const view = c.ram.view(verb, address, size);
  chargeBytes(c, size);
  return view;
}

/** For the bytes of a struct, whose padding need not have been written. */
export function checkSomeWritten(c: Bridge, address: number, size: number): void {
  if (!c.board.memory.shadow.isAnyWritten(address, size)) c.ram.checkUse(address, size);
}

/** A copy onto itself is let pass: compilers make such calls, and they do no harm. */
export function checkNoOverlap(c: Bridge, to: number, from: number, size: number): void {
  const { shadow } = c.board.memory;
  const shared = size - Math.abs(to - from);
  if (to === from || shared <= 0) return;

  // Two objects overlap only in an overrun, which has a diagnosis of its own.
  if (shadow.boundsAt(to)?.address === shadow.boundsAt(from)?.address) {
    c.diagnoses.report(explainOverlap(shared));
  }
}

export function moveBytes(c: Bridge, to: number, from: number, size: number): number {
  copy(c, pointerTo(to), pointerTo(from), size);
  chargeBytes(c, size);
  return to;
}

export function setBytes(c: Bridge, to: number, byte: number, size: number): number {
  fill(c, pointerTo(to), byte, size);
  chargeBytes(c, size);
  return to;
}

function copyBytes(c: Bridge, to: number, from: number, size: number): number {
  checkNoOverlap(c, to, from, size);
  return moveBytes(c, to, from, size);
}

/** The index of the first such byte, or -1. It reads no further. */
function findByte(c: Bridge, address: number, byte: number, size: number): number {
  const index = c.ram.unchecked.subarray(address, address + size).indexOf(byte & 0xff);
  const count = index < 0 ? size : index + 1;

  c.ram.checkUse(address, count);
  chargeBytes(c, count);
  return index;
}

export const found = (address: number, index: number): number => (index < 0 ? 0 : address + index);

const compareBytes: Call = (c, a, b, size) => {
  const first = accessBytes(c, 'read', a, size);
  const second = c.ram.view('read', b, size);
  const index = first.findIndex((byte, at) => byte !== second[at]);

  checkSomeWritten(c, a, size);
  checkSomeWritten(c, b, size);
  return (first[index] ?? 0) - (second[index] ?? 0);
};

export const BYTE_CALLS: Calls = {
  ...named('memset rt_memset rk_memset', setBytes),
  ...named('bzero explicit_bzero', (c, to, size) => setBytes(c, to, 0, size)),

  ...named('memmove rt_memmove', moveBytes),
  bcopy: (c, from, to, size) => moveBytes(c, to, from, size),
  memcpy: copyBytes,
  mempcpy: (c, to, from, size) => copyBytes(c, to, from, size) + size,

  // RT-Thread's copies upwards, so it can move bytes down.
  ...named('rt_memcpy rk_memcpy', (c, to, from, size) =>
    to < from ? moveBytes(c, to, from, size) : copyBytes(c, to, from, size),
  ),

  memccpy(c, to, from, byte, size) {
    const index = findByte(c, from, byte, size);

    copyBytes(c, to, from, index < 0 ? size : index + 1);
    return index < 0 ? 0 : to + index + 1;
  },

  ...named('memcmp rt_memcmp bcmp', compareBytes),
  memchr: (c, address, byte, size) => found(address, findByte(c, address, byte, size)),

  memrchr(c, address, byte, size) {
    const index = c.ram.unchecked.subarray(address, address + size).lastIndexOf(byte & 0xff);
    const start = Math.max(0, index);

    c.ram.checkUse(address + start, size - start);
    chargeBytes(c, size - start);
    return found(address, index);
  },

  memmem(c, address, size, part, partSize) {
    if (partSize > size) return 0;

    const text = toByteString(c.ram.unchecked.subarray(address, address + size));
    const index = text.indexOf(toByteString(accessBytes(c, 'read', part, partSize)));

    checkSomeWritten(c, part, partSize);
    c.ram.checkUse(address, index < 0 ? size : index + partSize);
    return found(address, index);
  },
};

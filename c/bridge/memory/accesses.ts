// Loads, stores and copies that may reach either RAM or registers.

import { ACCESS, WORD_SIZE } from '../abi.js';
import type { Bridge } from '../bridge.js';
import { Bus, isPeripheral, wrongWidth } from './bus.js';
import type { Verb } from './reports.js';

/** A pointer, and the one that it was computed from. */
export interface Pointer {
  readonly address: number;
  readonly base: number;
}

/** For a pointer whose history is not known. */
export const pointerTo = (address: number): Pointer => ({ address, base: address });

function checkWords(verb: Verb, address: number, size: number): void {
  if (size % WORD_SIZE !== 0) throw wrongWidth(verb, address, size);
}

/** For up to 4 bytes. */
export function load(c: Bridge, { address, base }: Pointer, size: number, mode: number): number {
  if (!isPeripheral(address)) {
    c.checker.check('read', address, size, base, mode);
    return c.ram.peek(address, size);
  }

  c.cpu.chargeCall();
  if (mode & ACCESS.BIT_FIELD) return c.use(Bus).readBitField(address, size);

  checkWords('read', address, size);
  return c.use(Bus).read(address);
}

export function store(c: Bridge, to: Pointer, size: number, mode: number, value: number): void {
  const { address, base } = to;

  if (!isPeripheral(address)) {
    c.checker.check('write', address, size, base, mode);
    c.checker.noteWrite(address, size);
    return c.ram.poke(address, size, value);
  }

  c.cpu.chargeCall();
  if (mode & ACCESS.BIT_FIELD) return c.use(Bus).writeBitField(address, size, value);

  checkWords('write', address, size);
  c.use(Bus).write(address, value);
}

const advance = ({ address, base }: Pointer, by: number): Pointer => ({
  address: address + by,
  base,
});

/** A struct or a union of registers is copied a word at a time. */
export function copy(c: Bridge, to: Pointer, from: Pointer, size: number): void {
  if (size === 0) return;

  if (isPeripheral(from.address) || isPeripheral(to.address)) {
    if (isPeripheral(from.address)) checkWords('read', from.address, size);
    else checkWords('write', to.address, size);

    for (let offset = 0; offset < size; offset += WORD_SIZE) {
      store(c, advance(to, offset), WORD_SIZE, 0, load(c, advance(from, offset), WORD_SIZE, 0));
    }
    return;
  }

  c.checker.check('read', from.address, size, from.base);
  c.checker.check('write', to.address, size, to.base);
  c.checker.noteCopy(to.address, from.address, size);
  c.ram.unchecked.copyWithin(to.address, from.address, from.address + size);
}

export function fill(c: Bridge, to: Pointer, byte: number, size: number): void {
  if (size === 0) return;

  if (isPeripheral(to.address)) {
    checkWords('write', to.address, size);

    for (let offset = 0; offset < size; offset += WORD_SIZE) {
      store(c, advance(to, offset), WORD_SIZE, 0, (byte & 0xff) * 0x01010101);
    }
    return;
  }

  c.checker.check('write', to.address, size, to.base);
  c.checker.noteWrite(to.address, size);
  c.ram.unchecked.fill(byte, to.address, to.address + size);
}

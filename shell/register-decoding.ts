// Names registers and their fields, using the maps that the drivers and chip models share.

import { SCALER_BASE } from '../adapter/soc.js';
import type { Board } from '../bsp/board/board.js';
import type { ChipRegisters } from '../bsp/board/instruments.js';
import { SCALER } from '../drivers/meteor/scaler-registers.js';
import {
  type Field,
  type Register,
  type RegisterMap,
  extract,
  registerAt,
} from '../drivers/registers.js';
import { VICAP_DVP } from '../drivers/vicap/registers.js';
import { CamboardError } from '../util/errors.js';
import { hex } from '../util/text.js';

export interface DecodedRegister {
  readonly address: number;
  readonly name: string;
  readonly value: number;
  readonly fields?: Readonly<Record<string, number>>;
}

export function chipsOf({ instruments }: Board): Record<string, ChipRegisters> {
  const { vicapRegisters: vicap, sensorRegisters: sensor } = instruments;
  return sensor ? { vicap, sensor } : { vicap };
}

/** Which chip a memory-mapped address belongs to, and where in it. */
export function locateAddress(
  { system }: Board,
  address: number,
): { chip: string; map?: RegisterMap; offset: number } {
  const blocks = [
    { chip: 'vicap', map: VICAP_DVP, offset: address - system.soc.vicapBase },
    { chip: 'scaler', map: SCALER, offset: address - SCALER_BASE },
  ];
  const block = blocks.find(({ offset }) => offset >= 0 && offset < 0x10000);

  return block ?? { chip: 'ram', offset: address };
}

function fieldValues(fields: readonly Field[], raw: number): Record<string, number> | undefined {
  return fields.length > 0
    ? Object.fromEntries(fields.map((field) => [field.name, extract(field, raw)]))
    : undefined;
}

/**
 * Decodes one access. A byte of a wider register is named like `EXPOSURE[15:8]`, and lists only the
 * fields inside it.
 */
export function decodeAccess(
  map: RegisterMap | undefined,
  address: number,
  value: number,
): DecodedRegister {
  const register = map && registerAt(map, address);
  if (!register) return { address, name: hex(address, 2), value };
  if (register.cells === 1) {
    return { address, name: register.name, value, fields: fieldValues(register.fields, value) };
  }

  const low = 8 * (register.address + register.cells - 1 - address);
  const inside = register.fields.filter(({ lsb, width }) => lsb >= low && lsb + width <= low + 8);
  return {
    address,
    name: `${register.name}[${low + 7}:${low}]`,
    value,
    fields: fieldValues(inside, value * 2 ** low),
  };
}

export interface RegisterReading extends DecodedRegister {
  readonly bits: number;
  /** False for what only the chip sets: status, counters and ids. */
  readonly isSetting: boolean;
}

/** The register that has this address, or a part of which has it. */
export function findRegister({ map, size = 0 }: ChipRegisters, address: number): Register {
  const named = registerAt(map, address);
  if (named) return named;
  if (address >= size) throw new CamboardError(`the chip has no register at ${hex(address, 2)}`);

  const name = hex(address, 2);
  return {
    name,
    address,
    cells: 1,
    lsb: 0,
    width: map.cellBits,
    access: 'rw',
    reset: 0,
    fields: [],
  };
}

export function readRegister(chip: ChipRegisters, where: number): RegisterReading {
  const register = findRegister(chip, where);
  const { address, name, cells, fields } = register;
  const value = chip.peek(register);
  const parts = fields.length > 0 ? fields : [register];

  return {
    address,
    name,
    value,
    fields: fieldValues(fields, value),
    bits: cells * chip.map.cellBits,
    isSetting: parts.some(({ access }) => access === 'rw'),
  };
}

/** Every named register, and any other that is not 0, by address. */
export function readRegisters(chip: ChipRegisters): RegisterReading[] {
  const { map, size = 0 } = chip;
  const addresses = map.registers.map(({ address }) => address);

  for (let address = 0; address < size; address++) {
    if (chip.peek(address) !== 0 && !registerAt(map, address)) addresses.push(address);
  }
  return addresses.sort((a, b) => a - b).map((address) => readRegister(chip, address));
}

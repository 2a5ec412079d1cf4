// How these models tell of a setting that spoils the picture, or that may not be meant.

import {
  type Field,
  type RegisterMap,
  describeAddress,
  nameOf,
} from '../../../../drivers/registers.js';
import { hex } from '../../../../util/text.js';
import type { ChipFinding, Need } from '../model.js';

const BANK_SIZE = 0x100;

/** Its advice is to give each of these fields its value. */
export function wrongSetting(map: RegisterMap, cause: string, needs: readonly Need[]): ChipFinding {
  const settings = needs.map(
    ([field, value]) =>
      `${nameOf(map, field)} (${describeAddress(field.address, BANK_SIZE)}) to ${hex(value)}`,
  );
  return { code: 'sensor-setting', cause, fix: `Set ${settings.join(', and ')}`, needs };
}

/** For one that has no single remedy. */
export function unsoundSetting(cause: string, fix: string, fields: readonly Field[]): ChipFinding {
  return { code: 'sensor-setting', cause, fix, fields };
}

export const asNote = (finding: ChipFinding): ChipFinding => ({ ...finding, severity: 'note' });

export const NIGHT_MODE =
  'night mode is on. It is not modelled, but in dim light a real chip then sends fewer frames, down to an eighth';

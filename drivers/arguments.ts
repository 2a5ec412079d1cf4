// Control arguments come from JavaScript as well as TypeScript, so they are checked at run time.

import { UINT32_MAX, quote } from '../adapter/index.js';
import { DriverError } from './errors.js';

export function uint32(value: unknown, name: string): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= UINT32_MAX) {
    return value;
  }
  throw new DriverError('EINVAL', `${name} must be a whole number from 0, but is ${quote(value)}`);
}

/** A struct argument, whose named members have been checked to be `uint32_t`. */
export function struct<Member extends string = never>(
  arg: unknown,
  ...members: Member[]
): Record<Member, number> & Record<string, unknown> {
  if (typeof arg !== 'object' || arg === null) {
    const wanted = members.length > 0 ? `{ ${members.join(', ')} }` : 'an object to fill in';
    throw new DriverError('EINVAL', `the command takes ${wanted}, but got ${quote(arg)}`);
  }

  const record = arg as Record<string, number>;
  for (const member of members) uint32(record[member], member);
  return record;
}

/** An integer member, at any depth. A missing one is 0, as in a zeroed C struct. */
export function member(arg: unknown, ...path: string[]): number {
  let value = arg;
  for (const name of path) value = (value as Record<string, unknown> | undefined)?.[name];
  value ??= 0;

  if (typeof value === 'number' && Number.isInteger(value)) return value;

  throw new DriverError('EINVAL', `${path.join('.')} must be a whole number`);
}

export function optionalFps(fps: unknown): number | undefined {
  if (fps === undefined || (typeof fps === 'number' && fps > 0)) return fps;
  throw new DriverError('EINVAL', 'fps must be a number above 0, or left out');
}

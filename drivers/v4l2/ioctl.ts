// How the requests of video0 are written: a table from each request to a function of its struct.

import { DriverError } from '../errors.js';
import { V4L2_BUF_TYPE_VIDEO_CAPTURE } from './constants.js';

export type Struct = Readonly<Record<string, unknown>>;

/** Returns the members to write back. */
export type Handler = (arg: Struct) => object | void | Promise<object | void>;

export type Handlers = ReadonlyMap<number, Handler>;

/** A member that is left out counts as 0, as in a struct that C has cleared. */
export function member(arg: unknown, ...path: string[]): number {
  const value = path.reduce((inner, name) => (inner as Struct | undefined)?.[name], arg) ?? 0;
  if (typeof value === 'number' && Number.isInteger(value)) return value;

  throw new DriverError('EINVAL', `${path.join('.')} must be a whole number`);
}

export function requireCapture(type: number): void {
  if (type !== V4L2_BUF_TYPE_VIDEO_CAPTURE) {
    throw new DriverError('EINVAL', `the buffer type must be VIDEO_CAPTURE (1), not ${type}`);
  }
}

/** For a request whose struct names a buffer type. */
export function typed(handler: Handler): Handler {
  return (arg) => {
    requireCapture(member(arg, 'type'));
    return handler(arg);
  };
}

/** EINVAL is how an enumeration ends, so it is not logged. */
export function enumerated<Entry>(entries: readonly Entry[], arg: Struct): Entry {
  const entry = entries[member(arg, 'index')];
  if (entry === undefined) throw new DriverError('EINVAL');
  return entry;
}

export function zeros(count: number): number[] {
  return Array<number>(count).fill(0);
}

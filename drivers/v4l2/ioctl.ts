// How the requests of video0 are written: a table from each request to a function of its struct.

import { member } from '../arguments.js';
import { DriverError } from '../errors.js';
import { V4L2_BUF_TYPE_VIDEO_CAPTURE } from './constants.js';

export type Struct = Readonly<Record<string, unknown>>;

/** Returns the members to write back. */
export type IoctlHandler = (arg: Struct) => object | void | Promise<object | void>;

export type IoctlHandlers = ReadonlyMap<number, IoctlHandler>;

export function requireCapture(type: number): void {
  if (type !== V4L2_BUF_TYPE_VIDEO_CAPTURE) {
    throw new DriverError('EINVAL', `the buffer type must be VIDEO_CAPTURE (1), not ${type}`);
  }
}

/** Wraps the handler of a request whose struct has a buffer `type`, and checks that first. */
export function withTypeCheck(handler: IoctlHandler): IoctlHandler {
  return (arg) => {
    requireCapture(member(arg, 'type'));
    return handler(arg);
  };
}

/** The entry at the struct's `index`. EINVAL is how an enumeration ends, so it is not logged. */
export function entryAtIndex<Entry>(entries: readonly Entry[], arg: Struct): Entry {
  const entry = entries[member(arg, 'index')];
  if (entry === undefined) throw new DriverError('EINVAL');
  return entry;
}

export function zeros(count: number): number[] {
  return Array<number>(count).fill(0);
}

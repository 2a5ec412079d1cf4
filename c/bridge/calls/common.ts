// What several families of calls need.

import { waitCode } from '../../../adapter/ipc.js';
import type { WaitResult } from '../../../kernel/thread.js';
import type { Bridge, Call, Calls } from '../bridge.js';
import type { Kind } from '../objects.js';

/** One function under several names, such as RT-Thread's, the adapter's and the C library's. */
export function named(names: string, call: Call): Calls {
  return Object.fromEntries(names.split(' ').map((name) => [name, call]));
}

/** A call of another table, to be given under a new name. */
export function alias(calls: Calls, name: string): Call {
  const call = calls[name];
  if (!call) throw new Error(`there is no call ${name}`);
  return call;
}

/** The code of a wait that has ended. The kernel also leaves it in `errno`. */
export function codeOf(c: Bridge, result: WaitResult): number {
  if (result === 'ok') c.noteProgress();
  return c.setErrno(waitCode(c.system, result));
}

/** `<prefix>_delete` and `<prefix>_detach`. */
export function removals<T>(prefix: string, kind: Kind<T>): Calls {
  return {
    [`${prefix}_delete`]: (c, address) => c.objects.remove(kind, address, 'delete'),
    [`${prefix}_detach`]: (c, address) => c.objects.remove(kind, address, 'detach'),
  };
}

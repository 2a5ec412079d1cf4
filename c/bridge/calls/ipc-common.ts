// What the calls on every kind of IPC object share.

import { toTimeout, waitCode, waitOrder } from '../../../adapter/ipc.js';
import type { IpcObject, IpcOptions } from '../../../kernel/ipc.js';
import type { WaitResult } from '../../../kernel/thread.js';
import { type BlockingCall, blocking } from '../blocking.js';
import type { Bridge, Call } from '../bridge.js';
import type { Kind, Maker } from '../objects.js';
import { codeOf } from './common.js';

const CMD_RESET = 1;

/** A kind of object whose state C can read in its struct. */
interface IpcKind<T> extends Kind<T> {
  /** `address` is that of the members which follow `struct rt_ipc_object`. */
  writeState(c: Bridge, address: number, object: T): void;
}

export function ipcKind<T extends IpcObject>(
  noun: string,
  type: number,
  writeState: IpcKind<T>['writeState'],
): IpcKind<T> {
  return {
    noun,
    type,
    writeState,
    dispose: (object, system) => object.delete(system.ipc.waitersAtDelete),
  };
}

export function ipcMaker<T>(
  c: Bridge,
  kind: IpcKind<T>,
  flag: number,
  make: (options: IpcOptions) => T,
): Maker<T> {
  return (name, address) => {
    const object = make({ name, order: waitOrder(c.system, flag) });
    kind.writeState(c, address + c.sizes.ipcObject, object);
    return object;
  };
}

/** A call whose first argument is an object of `kind`. It brings the struct up to date afterwards. */
export function objectCall<T>(
  kind: IpcKind<T>,
  body: (c: Bridge, object: T, ...args: number[]) => number | BlockingCall,
): Call {
  return (c, address, ...args) => {
    const object = c.objects.get(kind, address);

    const updateStruct = (): void => {
      // It may have been deleted during the wait.
      if (c.objects.find(kind, address) !== object) return;
      kind.writeState(c, address + c.sizes.ipcObject, object);
    };

    const result = body(c, object, ...args);
    updateStruct();

    if (typeof result === 'number') return result;
    return blocking(() => result.run().finally(updateStruct), result.kind);
  };
}

/** In a handler, succeeds or times out at once if it can. Otherwise it blocks. */
export function pollOrWait(
  c: Bridge,
  ticks: number,
  poll: () => boolean,
  wait: (ticks: number) => Promise<WaitResult>,
): number | BlockingCall {
  if (c.kernel.interrupts.inInterrupt) {
    if (poll()) return 0;
    if (ticks === 0) return waitCode(c.system, 'timeout');
  }
  return blocking(async () => codeOf(c, await wait(toTimeout(ticks))));
}

/** `rt_*_control`, whose only command is a reset. */
export function controlCall<T extends { reset(value: number): void }>(kind: IpcKind<T>): Call {
  return objectCall(kind, (c, object, cmd, value) => {
    if (cmd !== CMD_RESET) return c.os.RET_SYS_ERROR;

    object.reset(value);
    return c.reschedule();
  });
}

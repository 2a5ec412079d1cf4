// What the calls on every kind of IPC object share.

import { toTimeout, waitCode, waitOrder } from '../../../adapter/ipc.js';
import type { IpcObject, IpcOptions } from '../../../kernel/ipc.js';
import type { WaitResult } from '../../../kernel/thread.js';
import { type BlockingCall, blocking } from '../blocking.js';
import type { Bridge, Call } from '../bridge.js';
import { linkList } from '../members.js';
import type { Kind, Maker } from '../objects.js';
import { ThreadHandles } from '../threads.js';
import { codeOf } from './common.js';

const CMD_RESET = 1;

/** A kind of object whose state C can read in its struct. */
export interface IpcKind<T> extends Kind<T> {
  writeState(c: Bridge, address: number, object: T): void;
}

export function ipcKind<T extends IpcObject>(kind: Omit<IpcKind<T>, 'dispose'>): IpcKind<T> {
  return { ...kind, dispose: (object, system) => object.delete(system.ipc.waitersAtDelete) };
}

/** Writes the list `suspend_thread`, in the order in which the threads will be woken. */
function listWaiters(c: Bridge, address: number, object: IpcObject): void {
  const { rt_ipc_object, rt_thread } = c.structs;
  const handles = c.use(ThreadHandles);
  const threads = object.waiters.map((thread) => handles.addressOf(thread));
  const nodes = threads.map((thread) => rt_thread.addressOf(thread, 'tlist'));

  linkList(c.ram, rt_ipc_object.addressOf(address, 'suspend_thread'), nodes);
}

export function ipcMaker<T extends IpcObject>(
  c: Bridge,
  kind: IpcKind<T>,
  flag: number,
  make: (options: IpcOptions) => T,
): Maker<T> {
  return (name, address, isStatic) => {
    const object = make({ name, order: waitOrder(c.system, flag), isStatic });

    function updateStruct(): void {
      listWaiters(c, address, object);
      kind.writeState(c, address, object);
    }

    c.structs.rt_object.set(address, { flag });
    updateStruct();
    object.watchWaiters(updateStruct);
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
      kind.writeState(c, address, object);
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

  return blocking(async () => {
    const code = codeOf(c, await wait(toTimeout(ticks)));

    // Taking a message may have woken a higher thread that waited for room.
    return c.kernel.scheduler.call('a thread switch', () => code);
  });
}

/** `rt_*_control`, whose only command is a reset. */
export function controlCall<T extends { reset(value: number): void }>(kind: IpcKind<T>): Call {
  return objectCall(kind, (c, object, cmd, value) => {
    if (cmd !== CMD_RESET) return c.os.RET_SYS_ERROR;

    object.reset(value);
    return c.reschedule();
  });
}

// What the calls on every kind of IPC object share.

import { RK_IPC_FLAG_PRIO, toTimeout } from '../../../adapter/ipc.js';
import type { IpcObject, IpcOptions } from '../../../kernel/ipc.js';
import type { WaitResult } from '../../../kernel/thread.js';
import type { Bridge, Call } from '../bridge.js';
import type { BlockingCall } from '../cpu.js';
import type { Kind, Maker } from '../objects.js';
import { codeOf } from './common.js';

const CMD_RESET = 1;

/** A kind of object whose struct shows its state. */
interface IpcKind<T> extends Kind<T> {
  show(c: Bridge, address: number, object: T): void;
}

export function ipcKind<T extends IpcObject>(
  noun: string,
  type: number,
  show: IpcKind<T>['show'],
): IpcKind<T> {
  return { noun, type, show, dispose: (object) => object.delete() };
}

export function maker<T>(
  c: Bridge,
  kind: IpcKind<T>,
  flag: number,
  make: (options: IpcOptions) => T,
): Maker<T> {
  return (name, address) => {
    const object = make({ name, order: flag === RK_IPC_FLAG_PRIO ? 'priority' : 'fifo' });
    kind.show(c, address + c.sizes.ipcObject, object);
    return object;
  };
}

/** Makes a call on an object, and afterwards brings its struct up to date. */
export function on<T>(
  kind: IpcKind<T>,
  body: (c: Bridge, object: T, ...args: number[]) => number | BlockingCall,
): Call {
  return (c, address, ...args) => {
    const object = c.objects.get(kind, address);

    const show = (): void => {
      // It may have been deleted during the wait.
      if (c.objects.find(kind, address) === object)
        kind.show(c, address + c.sizes.ipcObject, object);
    };

    const result = body(c, object, ...args);
    show();
    return typeof result === 'number' ? result : () => result().finally(show);
  };
}

/** Tries at once, as a handler may, and waits only if it must. */
export function attempt(
  c: Bridge,
  ticks: number,
  tryNow: () => boolean,
  wait: (ticks: number) => Promise<WaitResult>,
): number | BlockingCall {
  if (c.kernel.interrupts.inInterrupt) {
    if (tryNow()) return 0;
    if (ticks === 0) return c.os.RET_SYS_ETIMEOUT;
  }
  return async () => codeOf(c, await wait(toTimeout(ticks)));
}

export function reset<T extends { reset(value: number): void }>(kind: IpcKind<T>): Call {
  return on(kind, (c, object, cmd, value) => {
    if (cmd !== CMD_RESET) return c.os.RET_SYS_ERROR;

    object.reset(value);
    return c.reschedule();
  });
}

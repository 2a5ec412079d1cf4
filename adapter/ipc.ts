import { FOREVER } from '../kernel/core.js';
import { KernelError } from '../kernel/errors.js';
import { Mutex, type MutexOptions } from '../kernel/mutex.js';
import { Semaphore, type SemaphoreOptions } from '../kernel/semaphore.js';
import type { WaitResult } from '../kernel/thread.js';
import type { WaitOrder } from '../kernel/wait-queue.js';
import type { Platform, System } from './system.js';

export const RK_IPC_FLAG_FIFO = 0;
export const RK_IPC_FLAG_PRIO = 1;

/** All ones, which both systems take as "no timeout". */
export const RK_WAITING_FOREVER = -1;

const SEMAPHORE_MAX = 0xffff;

/** Timeouts are in the system's ticks: 1 ms on RT-Thread, 10 ms on RKOS. 0 polls. */
export interface IpcCalls {
  readonly RK_WAITING_FOREVER: number;

  /** RT-Thread ignores `max`. RKOS returns null if it is 0 or below `initial`. */
  rk_semaphore_create: (name: string, initial: number, max?: number) => Semaphore | null;
  /** A timeout gives ETIMEOUT on RT-Thread, but ERROR on RKOS. */
  rk_semaphore_take: (semaphore: Semaphore | null, ticks: number) => Promise<number>;
  /** Legal in an interrupt handler. */
  rk_semaphore_release: (semaphore: Semaphore | null) => number;
  rk_semaphore_delete: (semaphore: Semaphore | null) => number;

  rk_mutex_create: (name: string, flag?: number) => Mutex;
  /** RKOS ignores the timeout, and an owner that takes the mutex again blocks on itself. */
  rk_mutex_take: (mutex: Mutex, ticks: number) => Promise<number>;
  rk_mutex_release: (mutex: Mutex) => number;
  rk_mutex_delete: (mutex: Mutex) => number;
}

/** C passes a 32-bit timeout, in which any negative value means for ever. */
export function toTimeout(ticks: number): number {
  return ticks < 0 || ticks > 0x7fffffff ? FOREVER : ticks;
}

/** The order in which an object that is created with `flag` serves its waiters. */
export function waitOrder({ ipc }: System, flag: number): WaitOrder {
  return ipc.order ?? (flag === RK_IPC_FLAG_PRIO ? 'priority' : 'fifo');
}

export function semaphoreOptions(system: System, name: string, flag: number): SemaphoreOptions {
  return { name, order: waitOrder(system, flag), handOver: system.ipc.handOver };
}

export function mutexOptions(system: System, name: string, flag: number): MutexOptions {
  const { handOver, hasRecursiveMutex } = system.ipc;
  return { name, order: waitOrder(system, flag), handOver, recursive: hasRecursiveMutex };
}

/** The code that a wait with this result returns. */
export function waitCode({ codes, ipc }: System, result: WaitResult): number {
  if (result === 'ok') return codes.RET_SYS_EOK;
  return result === 'timeout' ? ipc.timeoutCode : codes.RET_SYS_ERROR;
}

function notNull(semaphore: Semaphore | null): Semaphore {
  if (!semaphore) throw new KernelError('the semaphore is null: its creation failed');
  return semaphore;
}

export function createIpcCalls({ system, kernel, log }: Platform): IpcCalls {
  const { ipc, codes } = system;
  const { RET_SYS_EOK, RET_SYS_ERROR } = codes;

  const codeOf = (result: WaitResult): number => waitCode(system, result);

  function remove(object: Semaphore | Mutex): number {
    object.delete(ipc.waitersAtDelete);
    return RET_SYS_EOK;
  }

  return {
    RK_WAITING_FOREVER: system.waitingForever,

    rk_semaphore_create(name, initial, max = SEMAPHORE_MAX) {
      const maximum = ipc.hasSemaphoreMaximum ? max : undefined;

      if (maximum !== undefined && (maximum < 1 || maximum < initial)) {
        log.rk_log_error(name, `the maximum must be at least 1 and ${initial}, but is ${maximum}`);
        return null;
      }

      const options = semaphoreOptions(system, name, RK_IPC_FLAG_FIFO);
      return new Semaphore(kernel, { ...options, value: initial, maximum });
    },

    rk_semaphore_take: (semaphore, ticks) => notNull(semaphore).take(toTimeout(ticks)).then(codeOf),
    rk_semaphore_release: (semaphore) =>
      notNull(semaphore).release() ? RET_SYS_EOK : RET_SYS_ERROR,
    rk_semaphore_delete: (semaphore) => remove(notNull(semaphore)),

    rk_mutex_create: (name, flag = RK_IPC_FLAG_FIFO) =>
      new Mutex(kernel, mutexOptions(system, name, flag)),

    rk_mutex_take: (mutex, ticks) =>
      mutex.take(ipc.hasMutexTimeout ? toTimeout(ticks) : FOREVER).then(codeOf),

    rk_mutex_release(mutex) {
      if (mutex.release()) return RET_SYS_EOK;

      log.rk_log_error(mutex.name, 'released by a thread that does not hold it');
      return RET_SYS_ERROR;
    },

    rk_mutex_delete: remove,
  };
}

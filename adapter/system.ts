import type { Device } from '../kernel/device.js';
import type { Heap } from '../kernel/heap.js';
import type { Kernel } from '../kernel/kernel.js';
import type { RkdevRegistry } from '../kernel/rkdev.js';
import type { Thread } from '../kernel/thread.js';
import type { WaitOrder } from '../kernel/wait-queue.js';
import type { Hardware } from './hardware.js';
import type { Log } from './log.js';
import type { Monitor } from './monitor.js';
import type { Soc } from './soc.js';

export type OsName = 'rtthread' | 'rkos';

export type ErrorName =
  | 'ERROR'
  | 'ETIMEOUT'
  | 'EFULL'
  | 'EEMPTY'
  | 'ENOMEM'
  | 'ENOSYS'
  | 'EBUSY'
  | 'EIO'
  | 'EINTR'
  | 'EINVAL';

/** Only EOK and ERROR have the same value on both systems. */
export type ReturnCodes = { readonly [Name in ErrorName | 'EOK' as `RET_SYS_${Name}`]: number } & {
  /** RKOS only. */
  readonly RET_SYS_EXIST?: number;
};

/** A `file` is a device in the manner of Unix, which acts alike on both systems. */
export type DeviceKind = 'camera' | 'vicap' | 'i2c' | 'file';

/** The `rk_device_*` calls in terms of one system's own device registry. */
export interface DeviceModel {
  /** Set on RKOS. */
  readonly rkdev?: RkdevRegistry;
  /** In the order that the system's shell lists them. */
  list(): readonly Device[];
  register(device: Device, name: string, kind: DeviceKind): number;
  unregister(device: Device): number;
  find(name: string): Device | null;
  init(device: Device): Promise<number>;
  open(device: Device, oflag: number): Promise<number>;
  close(device: Device): Promise<number>;
  read(device: Device, pos: number, buffer: Uint8Array): Promise<number>;
  write(device: Device, pos: number, buffer: Uint8Array): Promise<number>;
  control(device: Device, cmd: number, arg: unknown): Promise<number>;
}

/** A thread that the system makes. The priority is in its own numbering. */
export interface SystemThread {
  readonly name: string;
  readonly priority: number;
  readonly stackSize: number;
}

export interface Startup {
  readonly initPriority: number;
  readonly main: { readonly priority: number; readonly stackSize: number; readonly slice: number };
}

/** Everything in which RT-Thread and RKOS differ. The rest of the adapter is written once. */
export interface System {
  readonly name: OsName;
  readonly soc: Soc;
  readonly codes: ReturnCodes;

  /** Whether the camera devices exist at boot, or only once they have been probed. */
  readonly probesAtBoot: boolean;
  createDeviceModel(explain: (cause: string) => void): DeviceModel;
  /** How many characters of a device's name count. */
  readonly nameMax: number;

  readonly tickNs: number;
  readonly waitingForever: number;
  /** Turns a sleep in milliseconds into ticks. */
  sleepTicks(ms: number): number;

  /** In the system's own numbering. */
  readonly priorities: { readonly high: number; readonly shell: number; readonly low: number };
  /** Converts between that numbering and the kernel's, in either direction. */
  convertPriority(priority: number): number;
  /** Unset if equal priorities do not share the CPU. */
  readonly sliceTicks: number | undefined;
  /** The threads that run a C program's init hooks and its `main()`. Unset if nothing starts by itself. */
  readonly startup: Startup | undefined;
  /** The threads that run a C program's idle hooks, and the work that names no queue. */
  readonly idleThread: SystemThread;
  readonly workThread: SystemThread | undefined;
  /** The thread that runs timer callbacks. Unset if the tick interrupt does. */
  readonly timerThread: { readonly name: string; readonly priority: number } | undefined;

  readonly ipc: {
    /** Unset if the creator chooses. */
    readonly order: WaitOrder | undefined;
    /** Whether a release gives the object to the first waiter, or only wakes it to try again. */
    readonly handOver: boolean;
    readonly timeoutCode: number;
    readonly hasSemaphoreMaximum: boolean;
    readonly hasMutexTimeout: boolean;
    readonly hasRecursiveMutex: boolean;
    readonly waitersAtDelete: 'abort' | 'abandon';
  };

  readonly interrupts: {
    /** Whether only the outermost enable unmasks. */
    readonly disableNests: boolean;
    /** Whether `rk_interrupt_enter` masks interrupts, or just marks interrupt context. */
    readonly enterMasks: boolean;
  };

  readonly memory: {
    readonly mallocAlignment: number;
    readonly largeMinimum: number;
    /** Whether any of the adapter's frees takes a block from any of its allocators. */
    readonly hasOneAllocator: boolean;
    readonly memcpyResult: 'destination' | 'source';
  };

  readonly i2c: {
    busName(index: number): string;
    readonly counts: 'messages' | 'bytes';
    readonly nackCode: number;
  };

  /** What stands before each line of `rk_kprintf`. The thread is unset in an interrupt. */
  logPrefix(thread: Thread | undefined, timeNs: number): string;
}

/** What each part of the adapter is made from. */
export interface Platform {
  readonly system: System;
  readonly kernel: Kernel;
  readonly heap: Heap;
  readonly hardware: Hardware;
  readonly log: Log;
  readonly monitor: Monitor;
}

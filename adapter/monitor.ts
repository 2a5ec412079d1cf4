// The board's view of the software: what the doctor and the traces cannot see on a wire.

import type { Heap } from '../kernel/heap.js';

/** A problem, and what to do about it. Both texts are whole sentences without their full stop. */
export interface Finding {
  /** Stable, such as `i2c-8bit-address`. */
  readonly code: string;
  readonly cause: string;
  readonly fix: string;
}

/** A capture buffer that has changed hands. */
export interface BufferChange {
  readonly device: string;
  readonly index: number;
  readonly address: number;
  readonly size: number;
  readonly state: 'dequeued' | 'queued' | 'active' | 'done' | 'freed';
}

/** None of these takes time or changes what the board does, and all are legal in a handler. */
export interface MonitorCalls {
  /** Raises a diagnosis, for a mistake that only a driver can see. */
  rk_diagnose: (finding: Finding) => void;
  /** Has the doctor walk the chain. Returns the cause that it finds, or ''. */
  rk_why_no_frames: () => string;
  rk_trace_buffer: (change: BufferChange) => void;
  /** Tells the doctor how to learn the bus format that the streaming camera claims. Null when it stops. */
  rk_declare_format: (pixelcode: (() => number) | null) => void;
}

export interface Monitor {
  readonly calls: MonitorCalls;

  allocationFailed(heap: Heap, size: number): void;
  /** A device call that began at `since` has failed. */
  callFailed(since: number): void;
  freeing(address: number): void;
  cacheInvalidated(address: number, size: number): void;
}

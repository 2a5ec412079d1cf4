// The board's view of the software: what the doctor and the traces cannot see on a wire.

import type { Site } from '../kernel/backtrace.js';
import type { Heap, Span } from '../kernel/heap.js';

/** A problem, and what to do about it. Both texts are whole sentences without their full stop. */
export interface Finding {
  /** Stable, such as `i2c-8bit-address`. */
  readonly code: string;
  readonly cause: string;
  readonly fix: string;
  /**
   * Default: `error`. A `warning` is a mistake that has done no harm here, so it is never given as the
   * cause of a failure. A `note` may be intended, or has an unknown effect: `--strict` ignores it.
   */
  readonly severity?: 'error' | 'warning' | 'note';
  /** Further lines, such as the callers, and where a block was allocated. */
  readonly details?: readonly string[];
}

/** A capture buffer's new state. */
export interface BufferChange {
  readonly device: string;
  readonly index: number;
  readonly address: number;
  readonly size: number;
  readonly state: 'dequeued' | 'queued' | 'active' | 'done' | 'freed';
  /** With `done`: the application will be told that the frame is damaged. */
  readonly isDamaged?: boolean;
}

/** A call of a device that has returned an error code. */
export interface FailedCall {
  /** Such as `rk_device_open`. */
  readonly name: string;
  readonly device: string;
  /** Of `rk_device_control`. */
  readonly cmd: number | undefined;
  readonly code: number;
  /** What the driver has logged, or ''. */
  readonly reason: string;
  /** When it began. */
  readonly since: number;
}

/** What a camera says that it sends. The doctor does not check what is left out. */
export interface DeclaredBus {
  readonly pixelcode: number;
  readonly width?: number;
  readonly height?: number;
  readonly fps?: number;
  readonly isBt656?: boolean;
  /** The level of each sync line while data flows. */
  readonly vsyncHigh?: boolean;
  readonly hrefHigh?: boolean;
}

/** What VICAP's driver has told the application that its buffers hold. */
export interface DeclaredCapture {
  readonly pixelformat: number;
  readonly width?: number;
  readonly height?: number;
  readonly bytesperline?: number;
}

export interface CacheOperation extends Span {
  readonly flushes: boolean;
  readonly invalidates: boolean;
}

/** None of these takes time or changes what the board does, and all are legal in a handler. */
export interface MonitorCalls {
  /** Raises a diagnosis, for a mistake that only a driver can see. */
  rk_diagnose: (finding: Finding) => void;
  /** Has the doctor check everything from the supplies to the buffers. Returns the cause, or ''. */
  rk_why_no_frames: () => string;
  /**
   * Says that a device has given up waiting for a frame. Call it before stopping the hardware: the
   * doctor looks for the cause now, and `rk_log_no_frames` prints it.
   */
  rk_report_no_frames: (device: string) => void;
  /** Says that a stop waited this long for the end of a frame, and none came. */
  rk_report_stop_timeout: (timeoutMs: number) => void;
  rk_trace_buffer: (change: BufferChange) => void;
  /** Says that the application has mapped a buffer, so that a view of it is not yet a use of it. */
  rk_trace_mapping: (address: number, size: number) => void;
  /** Says which line of a register table the calling thread is carrying out. Null when it is done. */
  rk_trace_table_line: (site: Site | null) => void;
  /** Gives the doctor a getter for what the camera reports, or for its pixelcode. Null when it stops. */
  rk_declare_format: (declared: (() => DeclaredBus | number) | null) => void;
  /** Tells the doctor what VICAP is about to store. Null when it stops. */
  rk_declare_capture: (declared: DeclaredCapture | null) => void;
}

export interface Monitor {
  readonly calls: MonitorCalls;

  /** What the doctor found at the device's last `rk_report_no_frames`. */
  causeOfNoFrames(device: string): string | undefined;
  allocationFailed(heap: Heap, size: number, allocator: string): void;
  /** Returns what to call when the call of the device has ended. */
  callBegins(device: string, cmd: number | undefined): () => void;
  callFailed(call: FailedCall): void;
  freeing(address: number): void;
  /** It is about to be carried out. */
  cacheOperation(operation: CacheOperation): void;
}

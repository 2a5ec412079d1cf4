import type { Kernel } from '../kernel/kernel.js';
import type { Thread } from '../kernel/thread.js';
import type { Hardware } from './hardware.js';
import type { Monitor } from './monitor.js';
import type { System } from './system.js';

export interface Log {
  /** Prints to the console. RKOS puts the task and the time before each line. */
  rk_kprintf: (text: string, options?: { hasPrefix?: boolean }) => void;
  /** Prints `[tag]:cause` as one line, and keeps the cause for `rk_last_error`. */
  rk_log_error: (tag: string, cause: string) => void;
  /**
   * As `rk_log_error`, for a wait that `rk_report_no_frames` has reported. `symptom` is what the
   * driver saw. The board appends the cause that it found, or else `fallback`.
   */
  rk_log_no_frames: (device: string, symptom: string, fallback?: string) => void;
  /** The cause that the calling thread last logged, or ''. Each `rk_device_*` call clears it. */
  rk_last_error: () => string;
  rk_clear_error: () => void;
}

export function createLog(
  system: System,
  kernel: Kernel,
  hardware: Hardware,
  monitor: Monitor,
): Log {
  const causes = new WeakMap<Thread, string>();
  let atLineStart = true;

  function rk_kprintf(text: string, { hasPrefix = true } = {}): void {
    const prefix = hasPrefix ? system.logPrefix(kernel.callingThread, kernel.clock.now) : '';

    for (const piece of text.match(/[^\n]*\n|[^\n]+/g) ?? []) {
      hardware.writeConsole(piece, atLineStart ? prefix : '');
      atLineStart = piece.endsWith('\n');
    }
  }

  function rk_log_error(tag: string, cause: string): void {
    const thread = kernel.callingThread;
    if (thread) causes.set(thread, cause);
    rk_kprintf(`[${tag}]:${cause}\n`);
  }

  return {
    rk_kprintf,
    rk_log_error,

    rk_log_no_frames(device, symptom, fallback) {
      const cause = monitor.causeOfNoFrames(device) ?? fallback;
      rk_log_error(device, cause ? `${symptom}: ${cause}` : symptom);
    },

    rk_clear_error() {
      causes.delete(kernel.callingThread ?? kernel.scheduler.main);
    },

    rk_last_error: () => causes.get(kernel.callingThread ?? kernel.scheduler.main) ?? '',
  };
}

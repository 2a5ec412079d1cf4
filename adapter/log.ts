import type { Kernel } from '../kernel/kernel.js';
import type { Thread } from '../kernel/thread.js';
import type { Hardware } from './hardware.js';
import type { System } from './system.js';

export interface Log {
  /** Prints to the console. RKOS puts the task and the time before each line. */
  rk_kprintf: (text: string) => void;
  /** Prints `[tag]:cause` as one line, and keeps the cause for `rk_last_error`. */
  rk_log_error: (tag: string, cause: string) => void;
  /** The cause that the calling thread last logged, or ''. Each `rk_device_*` call clears it. */
  rk_last_error: () => string;
  rk_clear_error: () => void;
}

export function createLog(system: System, kernel: Kernel, hardware: Hardware): Log {
  const causes = new WeakMap<Thread, string>();
  let atLineStart = true;

  const speaker = (): Thread | undefined =>
    kernel.interrupts.inInterrupt ? undefined : kernel.scheduler.current;

  function rk_kprintf(text: string): void {
    const prefix = system.logPrefix(speaker(), kernel.clock.now);

    for (const piece of text.match(/[^\n]*\n|[^\n]+/g) ?? []) {
      hardware.writeConsole(atLineStart ? prefix + piece : piece);
      atLineStart = piece.endsWith('\n');
    }
  }

  return {
    rk_kprintf,

    rk_log_error(tag, cause) {
      const thread = speaker();
      if (thread) causes.set(thread, cause);
      rk_kprintf(`[${tag}]:${cause}\n`);
    },

    rk_clear_error: () => void causes.delete(speaker() ?? kernel.scheduler.main),
    rk_last_error: () => causes.get(speaker() ?? kernel.scheduler.main) ?? '',
  };
}

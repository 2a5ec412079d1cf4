import type { Finding } from '../../adapter/monitor.js';
import {
  type Backtrace,
  describeBacktrace,
  describeCallers,
  locateMessage,
} from '../../kernel/backtrace.js';
import type { HeldMutex } from '../../kernel/core.js';

/** `now` is the code that is running. */
export function explainHeldMutex(held: HeldMutex, now: Backtrace): Finding {
  const { name, owner, takenAt, ended } = held;

  if (ended) {
    return {
      code: 'mutex-held',
      cause: locateMessage(`${ended} ended while it held mutex "${name}"`, takenAt.sites),
      fix: 'Release it on every path, or the next thread to take it waits for ever',
      details: describeCallers(takenAt.sites),
    };
  }

  return {
    code: 'mutex-deleted',
    severity: 'warning',
    cause: locateMessage(`mutex "${name}" is deleted while thread ${owner} holds it`, now.sites),
    fix: 'Release it first',
    details: [...describeCallers(now.sites), `taken ${describeBacktrace(takenAt)}`],
  };
}

/**
 * `sleep` is any wait for time or for another thread. `yield` only lets other threads run, and
 * `transfer` waits for a bus. The loop detector tells them apart. `host` lets only the host run.
 */
export type BlockingKind = 'sleep' | 'yield' | 'transfer' | 'host';

/** What an SDK function returns when it may block. `run` starts once the C caller is suspended. */
export interface BlockingCall {
  readonly run: () => Promise<number | void>;
  readonly kind: BlockingKind;
}

export function blocking(run: BlockingCall['run'], kind: BlockingKind = 'sleep'): BlockingCall {
  return { run, kind };
}

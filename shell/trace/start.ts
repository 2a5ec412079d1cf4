import type { Board } from '../../bsp/board/board.js';
import { choose } from '../../util/options.js';
import { traceChrome } from './chrome.js';
import { traceJsonl } from './jsonl.js';
import { Subscriptions } from './tracer.js';
import { traceVcd } from './vcd.js';

/** By the extension of their files. */
export const TRACERS = { jsonl: traceJsonl, vcd: traceVcd, json: traceChrome };

export type TraceFormat = keyof typeof TRACERS;

/**
 * Passes a trace to `write` piece by piece. It ends when the board closes, or the returned function
 * is called.
 */
export function startTrace(
  board: Board,
  format: TraceFormat,
  write: (text: string) => void,
): () => void {
  const tracer = choose('the trace format', TRACERS, format);
  const subscriptions = new Subscriptions(board);
  const writeEnding = tracer(board, write, subscriptions);
  let isRunning = true;

  function end(): void {
    if (!isRunning) return;

    isRunning = false;
    subscriptions.removeAll();
    writeEnding();
  }

  subscriptions.add(board.onClose(end));
  return end;
}

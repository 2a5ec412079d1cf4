import type { Board } from '../../bsp/board/board.js';
import { choose } from '../../kernel/options.js';
import { traceChrome } from './chrome.js';
import { traceJsonl } from './jsonl.js';
import { traceVcd } from './vcd.js';

/** By the extension of their files. */
export const TRACERS = { jsonl: traceJsonl, vcd: traceVcd, json: traceChrome };

export type TraceFormat = keyof typeof TRACERS;

/** Passes a trace to `write` piece by piece. It ends at the board's close, or when the result is called. */
export function startTrace(
  board: Board,
  format: TraceFormat,
  write: (text: string) => void,
): () => void {
  let isRunning = true;
  const writeEnding = choose(
    'the trace format',
    TRACERS,
    format,
  )(board, (text) => void (isRunning && write(text)));

  function end(): void {
    if (isRunning) writeEnding();
    isRunning = false;
  }

  board.onClose(end);
  return end;
}

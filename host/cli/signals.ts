// Ctrl-C, SIGTERM and SIGHUP.

import type { Board } from '../../bsp/board/board.js';
import { EXIT_INTERRUPTED } from './stdio.js';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** How long a stop waits for a reader that has stopped reading. */
const READER_PATIENCE_MS = 1000;

function exitIfOutputIsStuck(): void {
  const unread = (): number => process.stdout.writableLength + process.stderr.writableLength;
  let before = 0;

  setInterval(() => {
    if (before > 0 && unread() >= before) process.exit(EXIT_INTERRUPTED);
    before = unread();
  }, READER_PATIENCE_MS).unref();
}

/** The first signal asks for a clean stop, and the second ends the process. */
export function onStopSignal(stop: () => void): void {
  let asked = false;

  for (const signal of STOP_SIGNALS) {
    process.on(signal, () => {
      if (asked) process.exit(EXIT_INTERRUPTED);
      asked = true;

      stop();
      exitIfOutputIsStuck();
    });
  }
}

/** Boots the board. A signal meanwhile kills the process, once the traces have been completed. */
export async function bootUnlessStopped(board: Board): Promise<void> {
  const stopListening = (): void => {
    for (const signal of STOP_SIGNALS) process.off(signal, die);
  };

  // The earlier `exit` listeners complete the traces.
  const die = (signal: NodeJS.Signals): void => {
    stopListening();
    process.on('exit', () => process.kill(process.pid, signal));
    process.exit(EXIT_INTERRUPTED);
  };

  for (const signal of STOP_SIGNALS) process.on(signal, die);
  try {
    await board.boot();
  } finally {
    stopListening();
  }
}

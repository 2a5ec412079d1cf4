// Ctrl-C, SIGTERM and SIGHUP.

import type { Board } from '../../bsp/board/board.js';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** How long a stop waits for a reader that has stopped reading. */
const READER_PATIENCE_MS = 1000;

let received: NodeJS.Signals = 'SIGINT';

/** 143 after SIGTERM, as a shell would report, and 130 after Ctrl-C or SIGHUP. */
export function statusAfterSignal(): number {
  return received === 'SIGTERM' ? 143 : 130;
}

export function isStoppedByUser(): boolean {
  return received === 'SIGINT';
}

function exitIfOutputIsStuck(): void {
  const unread = (): number => process.stdout.writableLength + process.stderr.writableLength;
  let before = 0;

  setInterval(() => {
    if (before > 0 && unread() >= before) process.exit(statusAfterSignal());
    before = unread();
  }, READER_PATIENCE_MS).unref();
}

/** The first signal asks for a clean stop, and the second ends the process. Returns an undo. */
export function onStopSignal(stop: () => void): () => void {
  let asked = false;

  function listener(signal: NodeJS.Signals): void {
    received = signal;
    if (asked) process.exit(statusAfterSignal());
    asked = true;

    stop();
    exitIfOutputIsStuck();
  }

  for (const signal of STOP_SIGNALS) process.on(signal, listener);

  return () => {
    // After a signal the process is ending, and a second one must still end it at once.
    if (!asked) for (const signal of STOP_SIGNALS) process.off(signal, listener);
  };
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
    process.exit(statusAfterSignal());
  };

  for (const signal of STOP_SIGNALS) process.on(signal, die);
  try {
    await board.boot();
  } finally {
    stopListening();
  }
}

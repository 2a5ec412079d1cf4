import type { Board } from '../../bsp/board/board.js';
import { describeDrivers } from '../../shell/whose-drivers.js';
import { bootUnlessStopped } from './signals.js';

/** With C, it says whose drivers run: a driver that never registers would leave ours in silence. */
export async function bootBoard(board: Board): Promise<void> {
  await bootUnlessStopped(board);
  if (!board.firmware) return;

  const atBoot = describeDrivers(board);
  process.stderr.write(`${atBoot}\n`);

  // A command may register a driver later.
  board.onClose(() => {
    const atEnd = describeDrivers(board);
    if (atEnd !== atBoot) process.stderr.write(`${atEnd}\n`);
  });
}

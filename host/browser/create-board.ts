import { type Board, assembleBoard, bootOrClose } from '../../bsp/board/board.js';
import type { BoardOptions } from '../../bsp/board/options.js';
import type { Host } from '../../bsp/host-interface.js';
import { OptionError } from '../../util/errors.js';
import { timerDelay } from '../timer.js';
import { MemoryFiles } from './memory-files.js';
import { decodeJpeg, encodePicture, loadScene } from './pictures.js';

/** A message comes back at once, whereas browsers hold a zero timeout for 4 ms. */
function yieldToEventLoop(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();

    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

function startTimer(ms: number, callback: () => void): () => void {
  const timer = setTimeout(callback, timerDelay(ms));
  return () => clearTimeout(timer);
}

export const browserHost: Host = {
  now: () => performance.now(),
  yield: yieldToEventLoop,
  setTimer: startTimer,

  openFiles(dir) {
    if (dir !== undefined) throw new OptionError('dir', 'left out: files are kept in memory', dir);
    return Promise.resolve(new MemoryFiles(loadScene));
  },

  loadScene,
  decodeJpeg,
  encodePicture,
};

/** Boots a board. The caller becomes its main thread. */
export async function createBoard(options: BoardOptions = {}): Promise<Board> {
  return bootOrClose(await assembleBoard(browserHost, options));
}

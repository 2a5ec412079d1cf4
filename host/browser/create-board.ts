import { type Board, assembleBoard, bootOrClose } from '../../bsp/board/board.js';
import type { BoardOptions } from '../../bsp/board/options.js';
import { MemoryFiles } from '../../bsp/files/memory-files.js';
import type { Host } from '../../bsp/host-interface.js';
import { OptionError } from '../../util/errors.js';
import { timerDelay } from '../timer.js';
import { readAsFile } from './blobs.js';
import { decodeJpeg, encodePicture, loadScene } from './pictures.js';

const FILES_CAPACITY = 2 ** 30;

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
    const files: MemoryFiles = new MemoryFiles({
      capacity: FILES_CAPACITY,
      loadScene: async (path) => loadScene(await readAsFile(files, path)),
    });
    return Promise.resolve(files);
  },

  loadScene,
  decodeJpeg,
  encodePicture,
};

/** Boots a board. The caller becomes its main thread. */
export async function createBoard(options: BoardOptions = {}): Promise<Board> {
  return bootOrClose(await assembleBoard(browserHost, options));
}

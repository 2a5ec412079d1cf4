import { type Board, createBoardOn } from '../../bsp/board/board.js';
import type { BoardOptions } from '../../bsp/board/options.js';
import type { Host } from '../../bsp/host.js';
import { startTimer } from '../timer.js';
import { FolderFiles } from './folder-files.js';
import { decodeJpeg, encodePng } from './pictures.js';
import { loadScene } from './scenes.js';

const nodeHost: Host = {
  now: () => performance.now(),
  yield: () => new Promise((resolve) => setImmediate(resolve)),
  setTimer: startTimer,
  openFiles: (dir) => FolderFiles.open(dir),
  loadScene,
  decodeJpeg,
  encodePng,
};

/** Boots a board. The caller becomes its main thread. */
export function createBoard(options: BoardOptions = {}): Promise<Board> {
  return createBoardOn(nodeHost, options);
}

import { type Board, createBoardOn } from '../../bsp/board/board.js';
import { BOARD_OPTIONS, type BoardOptions } from '../../bsp/board/options.js';
import type { Host } from '../../bsp/host.js';
import { checkOptionNames } from '../../kernel/options.js';
import { startTimer } from '../timer.js';
import { FolderFiles } from './folder-files.js';
import { decodeJpeg, encodePng } from './pictures.js';
import { loadScene } from './scenes.js';
import { traceToFiles } from './trace-files.js';

const nodeHost: Host = {
  now: () => performance.now(),
  yield: () => new Promise((resolve) => setImmediate(resolve)),
  setTimer: startTimer,
  openFiles: (dir) => FolderFiles.open(dir),
  loadScene,
  decodeJpeg,
  encodePng,
};

export interface NodeBoardOptions extends BoardOptions {
  /** Files for traces, each of the format that its extension names. `close` completes them. */
  trace?: string | readonly string[];
}

/** Boots a board. The caller becomes its main thread. */
export async function createBoard(options: NodeBoardOptions = {}): Promise<Board> {
  checkOptionNames('createBoard', options, [...BOARD_OPTIONS, 'trace']);

  const { trace = [], ...others } = options;
  return createBoardOn(nodeHost, others, (board) => traceToFiles(board, [trace].flat()));
}

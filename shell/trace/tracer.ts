import type { Board } from '../../bsp/board/board.js';

/** Starts to follow a board, and writes text as it goes. Returns what writes the ending. */
export type Tracer = (board: Board, write: (text: string) => void) => () => void;

import type { EventEmitter } from 'eventemitter3';

import type { Board } from '../../bsp/board/board.js';
import type { BoardEventMap } from '../../bsp/board-events.js';
import type { TestPointMap } from '../../bsp/test-points.js';

/** Where a trace listens to the board, so that one that has ended costs nothing. */
export class Taps {
  readonly #board: Board;
  readonly #undos: (() => unknown)[] = [];

  constructor(board: Board) {
    this.#board = board;
  }

  onEvent<Name extends keyof BoardEventMap>(
    name: Name,
    listener: EventEmitter.EventListener<BoardEventMap, Name>,
  ): void {
    this.#board.on(name, listener);
    this.keep(() => this.#board.off(name, listener));
  }

  onProbe<Name extends keyof TestPointMap>(
    name: Name,
    listener: EventEmitter.EventListener<TestPointMap, Name>,
  ): void {
    this.keep(this.#board.instruments.watchTestPoint(name, listener));
  }

  keep(undo: () => unknown): void {
    this.#undos.push(undo);
  }

  remove(): void {
    for (const undo of this.#undos.splice(0)) undo();
  }
}

/** Starts to follow a board, and writes text as it goes. Returns what writes the ending. */
export type Tracer = (board: Board, write: (text: string) => void, taps: Taps) => () => void;

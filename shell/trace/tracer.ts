import type { EventEmitter } from 'eventemitter3';

import type { BoardEventMap } from '../../bsp/board-events.js';
import type { Board } from '../../bsp/board/board.js';
import type { TestPointMap } from '../../bsp/test-points.js';

/** A trace's listeners on the board. They are all removed when the trace ends. */
export class Subscriptions {
  readonly #board: Board;
  readonly #unsubscribers: (() => unknown)[] = [];

  constructor(board: Board) {
    this.#board = board;
  }

  onEvent<Name extends keyof BoardEventMap>(
    name: Name,
    listener: EventEmitter.EventListener<BoardEventMap, Name>,
  ): void {
    this.#board.on(name, listener);
    this.add(() => this.#board.off(name, listener));
  }

  onTestPoint<Name extends keyof TestPointMap>(
    name: Name,
    listener: EventEmitter.EventListener<TestPointMap, Name>,
  ): void {
    this.add(this.#board.instruments.watchTestPoint(name, listener));
  }

  add(unsubscribe: () => unknown): void {
    this.#unsubscribers.push(unsubscribe);
  }

  removeAll(): void {
    for (const unsubscribe of this.#unsubscribers.splice(0)) unsubscribe();
  }
}

/** Starts tracing a board to `write`. Returns a function that writes the end of the trace. */
export type Tracer = (
  board: Board,
  write: (text: string) => void,
  subscriptions: Subscriptions,
) => () => void;

import { EventEmitter } from 'eventemitter3';

import type { Bench, Message, News, Request } from '../protocol.js';

type Events = { [Kind in keyof News]: (body: News[Kind]) => void };

/** The page's end of one worker, and so of one board. */
export class Link extends EventEmitter<Events> {
  readonly #worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' });
  readonly #pending = new Map<number, (answer: News['answer']) => void>();
  #lastId = 0;

  constructor() {
    super();

    this.#worker.onmessage = ({ data }: MessageEvent<Message>) =>
      this.emit(data.kind, data.body as never);
    this.#worker.onerror = ({ message }) =>
      this.emit('log', `The board has stopped: ${message || 'its script did not load'}\n`);

    this.on('answer', (answer) => {
      this.#pending.get(answer.id)?.(answer);
      this.#pending.delete(answer.id);
    });
  }

  /** After `close`, no call is answered. */
  ask<Call extends keyof Bench>(
    call: Call,
    ...args: Parameters<Bench[Call]>
  ): Promise<Awaited<ReturnType<Bench[Call]>>> {
    const request: Request = { id: ++this.#lastId, call, args };
    this.#worker.postMessage(request, {
      transfer: request.args.filter((arg) => arg instanceof ImageBitmap),
    });

    return new Promise((resolve, reject) => {
      this.#pending.set(request.id, ({ value, error }) =>
        error === undefined ? resolve(value as never) : reject(new Error(error)),
      );
    });
  }

  close(): void {
    this.#worker.terminate();
    this.removeAllListeners();
  }
}

import { EventEmitter } from 'eventemitter3';

import type { Message, Request, WorkerApi, WorkerEvents } from '../protocol.js';

type Events = { [Kind in keyof WorkerEvents]: (body: WorkerEvents[Kind]) => void };

/** The page's connection to a worker, which runs one board. */
export class WorkerClient extends EventEmitter<Events> {
  readonly #worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' });
  readonly #pending = new Map<number, (answer: WorkerEvents['answer']) => void>();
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
  call<Call extends keyof WorkerApi>(
    call: Call,
    ...args: Parameters<WorkerApi[Call]>
  ): Promise<Awaited<ReturnType<WorkerApi[Call]>>> {
    this.#lastId++;

    const request: Request = { id: this.#lastId, call, args };
    this.#worker.postMessage(request, {
      transfer: request.args.filter((arg) => arg instanceof ImageBitmap),
    });

    return new Promise((resolve, reject) => {
      this.#pending.set(request.id, ({ value, error }) => {
        if (error === undefined) resolve(value as never);
        else reject(new Error(error));
      });
    });
  }

  close(): void {
    this.#worker.terminate();
    this.removeAllListeners();
  }
}

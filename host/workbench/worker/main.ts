import { toError } from '../../../util/errors.js';
import type { Request, SendEvent } from '../protocol.js';
import { BoardWorker } from './board-worker.js';

const send: SendEvent = (kind, body, transfer = []) => postMessage({ kind, body }, { transfer });
const worker = new BoardWorker(send);

async function answer({ id, call, args }: Request): Promise<void> {
  try {
    const value: unknown = await Reflect.apply(worker[call].bind(worker), undefined, args);
    send('answer', { id, value });
  } catch (error) {
    send('answer', { id, error: toError(error).message });
  }
}

addEventListener('message', ({ data }: MessageEvent<Request>) => void answer(data));

import { toError } from '../../../util/errors.js';
import type { Request, Tell } from '../protocol.js';
import { WorkerBench } from './board-worker.js';

const tell: Tell = (kind, body, transfer = []) => postMessage({ kind, body }, { transfer });
const bench = new WorkerBench(tell);

async function answer({ id, call, args }: Request): Promise<void> {
  try {
    const value: unknown = await Reflect.apply(bench[call].bind(bench), undefined, args);
    tell('answer', { id, value });
  } catch (error) {
    tell('answer', { id, error: toError(error).message });
  }
}

addEventListener('message', ({ data }: MessageEvent<Request>) => void answer(data));

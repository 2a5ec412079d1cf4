import { CamboardError } from '../util/errors.js';

/** A call that the RTOS forbids. On a real board it is an assertion, a hang or corruption. */
export class KernelError extends CamboardError {
  override name = 'KernelError';
}

/** The main thread waits for something that does not come. */
export class StallError extends CamboardError {
  override name = 'StallError';
}

/** Calls a handler, and refuses an async one: its second half would run outside the interrupt. */
export function callSynchronously(what: string, handler: () => unknown): void {
  const result = handler();
  if (!(result instanceof Promise)) return;

  result.catch(() => {});
  throw new KernelError(`${what} must not be async: release a semaphore, and wait in a thread`);
}

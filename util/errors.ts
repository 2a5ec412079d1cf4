import { quote } from './text.js';

/** An error whose message says all that a user needs, so it is shown without a stack trace. */
export class CamboardError extends Error {
  override name = 'CamboardError';
}

/** A call that the RTOS forbids. On a real board it is an assertion, a hang or corruption. */
export class KernelError extends CamboardError {
  override name = 'KernelError';
}

/** The foreground waits for something that does not come. */
export class StallError extends CamboardError {
  override name = 'StallError';
}

/** An option was given a value that it does not take. */
export class OptionError extends TypeError {
  constructor(option: string, accepted: string, value: unknown) {
    super(`${option} must be ${accepted}, but got ${quote(value)}`);
  }
}

/** Whether the message alone is what a user should see. Anything else is a bug. */
export function isExpected(error: unknown): error is Error {
  return error instanceof CamboardError || error instanceof OptionError;
}

export function toError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}

/** Calls a handler. One that is async would go on outside its context, where nobody sees it fail. */
export function callSynchronously(what: string, handler: () => unknown): void {
  const result = handler();
  if (!(result instanceof Promise)) return;

  result.catch(() => {});
  throw new KernelError(`${what} must not be async: release a semaphore, and wait in a thread`);
}

import { quote } from './text.js';

/** An error whose message says all that a user needs, so it is shown without a stack trace. */
export class CamboardError extends Error {
  override name = 'CamboardError';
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

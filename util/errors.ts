import { oneOf, quote } from './text.js';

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

/** A name is none of those that would work. The shell suggests the nearest. */
export class ChoiceError extends OptionError {
  readonly choices: readonly string[];
  readonly value: unknown;

  constructor(option: string, choices: readonly string[], value: unknown) {
    super(option, oneOf(choices), value);
    this.choices = choices;
    this.value = value;
  }
}

/** Whether the message alone is what a user should see. Anything else is a bug. */
export function isExpected(error: unknown): error is Error {
  return error instanceof CamboardError || error instanceof OptionError;
}

/** Jest runs tests in another realm than Node's own modules, whose errors then fail `instanceof`. */
export function isError(value: unknown): value is Error {
  return value instanceof Error || Object.prototype.toString.call(value) === '[object Error]';
}

export function toError(thrown: unknown): Error {
  return isError(thrown) ? thrown : new Error(String(thrown));
}

/** More than one thing has failed. The message has them all, oldest first. */
export class SeveralErrors extends CamboardError {
  override name = 'SeveralErrors';

  readonly errors: readonly Error[];

  constructor(errors: readonly Error[]) {
    super(errors.map(({ message }) => message).join('\n'));
    this.errors = errors;
  }
}

/** Throws the one error as it is, or several as one. */
export function throwIfAny(errors: readonly Error[]): void {
  const all = errors.flatMap((error) => (error instanceof SeveralErrors ? error.errors : [error]));

  if (all.length > 1) throw new SeveralErrors(all);
  if (all[0]) throw all[0];
}

/** Resolves to what `body` throws, as a list of one error or none. */
export async function errorsOf(body: () => unknown): Promise<Error[]> {
  try {
    await body();
    return [];
  } catch (error) {
    return [toError(error)];
  }
}

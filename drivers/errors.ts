import type { ErrorName, Os } from '../adapter/index.js';
import * as errno from './file/errno.js';

type ErrnoName = keyof typeof errno;

/** The codes of a lower layer that have an errno of their own. The rest are EIO. */
const CODES_WITH_ERRNO = ['EINVAL', 'EBUSY', 'ENOMEM'] as const;

/**
 * How a driver fails, in place of C's `goto err`. It never reaches the application: `toReturnCode`
 * or `toErrno` turns it into a log line and a code.
 */
export class DriverError extends Error {
  /** A name, or the code that a lower layer returned. */
  readonly code: ErrorName | ErrnoName | number;

  /** Without a cause nothing is logged: for a routine code such as EAGAIN, or one already logged. */
  constructor(code: ErrorName | ErrnoName | number, cause = '') {
    super(cause);
    this.code = code;
  }
}

/** A wait for a frame has failed. The driver gives the symptom, and the log adds the cause. */
export class NoFrameError extends DriverError {
  /** Logged in place of the cause if the board has found none. */
  readonly fallback: string | undefined;

  constructor(code: ErrorName | ErrnoName, symptom: string, fallback?: string) {
    super(code, symptom);
    this.fallback = fallback;
  }
}

/** Throws if a call has failed. That call has logged its own cause. */
export function throwIfFailed(code: number): void {
  if (code !== 0) throw new DriverError(code);
}

/** Logs a driver's failure, and returns it. Anything else is a bug, and is rethrown. */
export function logDriverError(os: Os, tag: string, error: unknown): DriverError {
  if (!(error instanceof DriverError)) throw error;

  if (error instanceof NoFrameError) os.rk_log_no_frames(tag, error.message, error.fallback);
  else if (error.message) os.rk_log_error(tag, error.message);
  return error;
}

/** Runs one of a driver's operations, and returns a `RET_SYS_*` code. */
export async function toReturnCode(os: Os, tag: string, body: () => unknown): Promise<number> {
  try {
    await body();
    return os.RET_SYS_EOK;
  } catch (error) {
    const { code } = logDriverError(os, tag, error);
    if (typeof code === 'number') return code;

    const name = `RET_SYS_${code as ErrorName}` as const;
    return name in os ? os[name] : os.RET_SYS_ERROR;
  }
}

function errnoOf(os: Os, { code }: DriverError): number {
  const name =
    typeof code === 'number'
      ? CODES_WITH_ERRNO.find((each) => os[`RET_SYS_${each}`] === code)
      : code;

  return name && name in errno ? errno[name as ErrnoName] : errno.EIO;
}

/** Runs one of a file device's operations, and returns a count, 0 or a negated errno. */
export async function toErrno(os: Os, tag: string, body: () => unknown): Promise<number> {
  try {
    const result = await body();
    return typeof result === 'number' ? result : 0;
  } catch (error) {
    return -errnoOf(os, logDriverError(os, tag, error));
  }
}

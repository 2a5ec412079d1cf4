import type { ErrorName, Os } from '../adapter/index.js';
import * as errno from './file/errno.js';

type ErrnoName = keyof typeof errno;

/** The codes of a lower layer that have an errno of their own. The rest are EIO. */
const PASSED_ON = ['EINVAL', 'EBUSY', 'ENOMEM'] as const;

/**
 * How a driver gives up, in place of C's `goto err`. It never reaches the application: at the edge
 * of the device it becomes a log line and a code.
 */
export class DriverError extends Error {
  /** A name, or the code that a lower layer returned. */
  readonly code: ErrorName | ErrnoName | number;

  /** Leave the cause out if a lower layer has logged it, or if the code is an ordinary answer. */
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

/** Passes on the failure of a call that has logged its own cause. */
export function check(code: number): void {
  if (code !== 0) throw new DriverError(code);
}

/** Logs a driver's failure, and returns it. Anything else is a bug, and is thrown on. */
export function logged(os: Os, tag: string, error: unknown): DriverError {
  if (!(error instanceof DriverError)) throw error;

  if (error instanceof NoFrameError) os.rk_log_no_frames(tag, error.message, error.fallback);
  else if (error.message) os.rk_log_error(tag, error.message);
  return error;
}

/** Runs one of a driver's operations, and gives the system's code. */
export async function toReturnCode(os: Os, tag: string, body: () => unknown): Promise<number> {
  try {
    await body();
    return os.RET_SYS_EOK;
  } catch (error) {
    const { code } = logged(os, tag, error);
    if (typeof code === 'number') return code;

    const name = `RET_SYS_${code as ErrorName}` as const;
    return name in os ? os[name] : os.RET_SYS_ERROR;
  }
}

/** Likewise for a file device, which gives a count or 0, or a negated errno. */
export async function toErrno(os: Os, tag: string, body: () => unknown): Promise<number> {
  try {
    const result = await body();
    return typeof result === 'number' ? result : 0;
  } catch (error) {
    const { code } = logged(os, tag, error);
    const name =
      typeof code === 'number' ? PASSED_ON.find((each) => os[`RET_SYS_${each}`] === code) : code;

    return -(name && name in errno ? errno[name as ErrnoName] : errno.EIO);
  }
}

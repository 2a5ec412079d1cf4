import type { ErrorName, Os } from '../adapter/index.js';

/**
 * How a driver gives up, in place of C's `goto err`. It never reaches the application:
 * `toReturnCode` turns it into a log line and the system's code.
 */
export class DriverError extends Error {
  /** A name, or the code that a lower layer returned. */
  readonly code: ErrorName | number;

  /** Leave the cause out if a lower layer has logged it. */
  constructor(code: ErrorName | number, cause = '') {
    super(cause);
    this.code = code;
  }
}

/** Passes on the failure of a call that has logged its own cause. */
export function check(code: number): void {
  if (code !== 0) throw new DriverError(code);
}

/** Runs one of a driver's operations. */
export async function toReturnCode(os: Os, tag: string, body: () => unknown): Promise<number> {
  try {
    await body();
    return os.RET_SYS_EOK;
  } catch (error) {
    if (!(error instanceof DriverError)) throw error;

    if (error.message) os.rk_log_error(tag, error.message);
    return typeof error.code === 'number' ? error.code : os[`RET_SYS_${error.code}`];
  }
}

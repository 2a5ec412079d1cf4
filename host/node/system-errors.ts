import { fileError } from '../../bsp/files/errors.js';
import { isError } from '../../util/errors.js';

/** The errno name of an error from the operating system. */
export function errnoOf(error: unknown): string | undefined {
  const isSystemError = isError(error) && 'syscall' in error && 'code' in error;
  return isSystemError ? String(error.code) : undefined;
}

/** Turns an error from the operating system into a `FileError` that calls the file `name`. */
export function toFileError(name: string, error: unknown): unknown {
  const code = errnoOf(error);
  return code ? fileError(name, code) : error;
}

export async function withFileErrors<T>(name: string, body: () => Promise<T>): Promise<T> {
  try {
    return await body();
  } catch (error) {
    throw toFileError(name, error);
  }
}

/** Resolves to undefined if the file is not there. */
export async function ifPresent<T>(attempt: Promise<T>): Promise<T | undefined> {
  try {
    return await attempt;
  } catch (error) {
    if (errnoOf(error) === 'ENOENT' || errnoOf(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

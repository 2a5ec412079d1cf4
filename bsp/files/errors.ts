import { CamboardError } from '../../util/errors.js';

export class FileError extends CamboardError {
  override name = 'FileError';

  /** The message without the file's name. */
  readonly reason: string;

  /** The errno name, if there is one. */
  readonly code: string | undefined;

  constructor(path: string, reason: string, code?: string) {
    super(`${path}: ${reason}`);
    this.code = code;
    this.reason = reason;
  }
}

const REASONS: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EBADF: 'it is not open for that',
  EDQUOT: 'the disk quota is used up',
  EEXIST: 'it exists already',
  EFBIG: 'the file would be too large',
  EINVAL: 'an argument is not valid',
  EISDIR: 'it is a directory, not a file',
  ELOOP: 'its symbolic links form a loop',
  EMFILE: 'too many files are open',
  ENAMETOOLONG: 'the name is too long',
  ENOENT: 'no such file or directory',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'a part of the path is not a directory',
  ENOTEMPTY: 'the directory is not empty',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
};

/** `code` is an errno name. */
export function fileError(path: string, code: string): FileError {
  return new FileError(path, REASONS[code] ?? code, code);
}

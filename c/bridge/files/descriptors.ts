import { FileError, fileError } from '../../../bsp/files/errors.js';
import { resolveOnDrive, resolvePath } from '../../../bsp/files/paths.js';
import { completeFile } from '../../../bsp/files/complete-file.js';
import { EACCES, EBADF, EINVAL, EIO } from '../../../drivers/file/errno.js';
import { type BlockingCall, blocking } from '../blocking.js';
import type { Bridge } from '../bridge.js';
import type { OpenFile } from './open-file.js';
import { SharedFiles } from './shared-files.js';

/** As in c/include/libc/fcntl.h. */
export const OPEN = {
  RDONLY: 0,
  WRONLY: 1,
  RDWR: 2,
  ACCMODE: 3,
  APPEND: 8,
  CREAT: 0x200,
  TRUNC: 0x400,
  EXCL: 0x800,
};

/** As in c/include/libc/errno.h. */
const ERRNO: Readonly<Record<string, number>> = {
  EPERM: 1,
  ENOENT: 2,
  EBADF,
  EACCES,
  EEXIST: 17,
  ENOTDIR: 20,
  EISDIR: 21,
  EINVAL,
  EMFILE: 24,
  EFBIG: 27,
  ENOSPC: 28,
};

const FIRST_DESCRIPTOR = 3;
const MAX_OPEN = 256;

interface Descriptor {
  readonly file: OpenFile;
  readonly flags: number;
  position: number;
  /** Whether a read has come up short, as `feof` tells. */
  isAtEnd: boolean;
}

export const isConsole = (fd: number): boolean => fd === 1 || fd === 2;

/** The files that C has open. */
export class Descriptors {
  /** The shell's working directory when it last ran a C command. */
  cwd = '/';

  /** Why the last call failed, for `perror`. */
  lastFailure = '';

  readonly #c: Bridge;
  readonly #files: SharedFiles;
  readonly #open = new Map<number, Descriptor>();

  constructor(c: Bridge) {
    this.#c = c;
    this.#files = new SharedFiles(c.board.files);

    c.board.files = this.#files;
    c.board.onClose(() => this.flushAll());
  }

  /** Runs a file call. One that fails sets `errno`, and gives `failure`. */
  attempt(body: () => Promise<number | void>, failure = -1): BlockingCall {
    return blocking(async () => {
      try {
        return await body();
      } catch (error) {
        if (!(error instanceof FileError)) throw error;

        this.lastFailure = error.reason;
        this.#c.setErrno(ERRNO[error.code ?? 'EACCES'] ?? EIO);
        return failure;
      }
    });
  }

  pathAt(address: number): string {
    const path = this.#c.ram.text(address);
    return (this.#c.system.name === 'rkos' ? resolveOnDrive : resolvePath)(this.cwd, path);
  }

  async open(path: string, flags: number): Promise<number> {
    const files = this.#files;
    const info = await files.stat(path);
    const writes = (flags & OPEN.ACCMODE) !== OPEN.RDONLY;

    if (this.#open.size >= MAX_OPEN) throw fileError(path, 'EMFILE');
    if (info?.isDirectory) throw fileError(path, 'EISDIR');
    if (info && flags & OPEN.CREAT && flags & OPEN.EXCL) throw fileError(path, 'EEXIST');
    if (!info && !(flags & OPEN.CREAT)) throw fileError(path, 'ENOENT');

    const startsEmpty = !info || (writes && (flags & OPEN.TRUNC) !== 0);
    if (startsEmpty) await completeFile(await files.create(path), []);

    let fd = FIRST_DESCRIPTOR;
    while (this.#open.has(fd)) fd++;

    this.#open.set(fd, {
      file: files.open(path, startsEmpty ? 0 : info.size),
      flags,
      position: 0,
      isAtEnd: false,
    });
    return fd;
  }

  /** Throws if the file is not open, or is open in `refusedMode`. */
  get(fd: number, refusedMode?: number): Descriptor {
    const descriptor = this.#open.get(fd);
    if (descriptor && (descriptor.flags & OPEN.ACCMODE) !== refusedMode) return descriptor;
    throw fileError(`descriptor ${fd}`, 'EBADF');
  }

  async read(fd: number, limit: number): Promise<Uint8Array> {
    const descriptor = this.get(fd, OPEN.WRONLY);
    const bytes = await descriptor.file.read(descriptor.position, limit);

    descriptor.position += bytes.length;
    descriptor.isAtEnd = bytes.length < limit;
    return bytes;
  }

  async write(fd: number, bytes: Uint8Array): Promise<void> {
    const descriptor = this.get(fd, OPEN.RDONLY);
    const { file, flags } = descriptor;
    const position = flags & OPEN.APPEND ? file.size : descriptor.position;

    await file.write(position, bytes);
    descriptor.position = position + bytes.length;
  }

  /** Returns the new position. */
  seek(fd: number, offset: number, whence: number): number {
    const descriptor = this.get(fd);
    const position = ([0, descriptor.position, descriptor.file.size][whence] ?? NaN) + offset;
    if (!(position >= 0)) throw fileError(`descriptor ${fd}`, 'EINVAL');

    descriptor.isAtEnd = false;
    descriptor.position = position;
    return position;
  }

  async close(fd: number): Promise<void> {
    const { file } = this.get(fd);
    this.#open.delete(fd);
    await this.#files.close(file);
  }

  flushAll(): Promise<void> {
    return this.#files.flushAll();
  }
}

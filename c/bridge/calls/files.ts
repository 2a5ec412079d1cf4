// POSIX's and stdio's calls on the board's files. A `FILE *` is a descriptor.

import { fileError } from '../../../bsp/files/errors.js';
import type { FileInfo } from '../../../bsp/files/file-system.js';
import type { BlockingCall } from '../blocking.js';
import type { Bridge, Call, Calls } from '../bridge.js';
import { Trap } from '../errors.js';
import { Descriptors, OPEN, isConsole } from '../files/descriptors.js';
import { printf } from '../formats/printf.js';
import { fromByteString } from '../memory/ram.js';
import { FILE_STATUS } from '../structs.js';
import { accessBytes } from './bytes.js';
import { named } from './common.js';
import { Console } from './console.js';

const S_IFDIR = 0o040000;
const S_IFREG = 0o100000;
const EOF = -1;
const NEWLINE = 0x0a;

const MODES: Readonly<Record<string, number>> = {
  r: 0,
  w: OPEN.CREAT | OPEN.TRUNC,
  a: OPEN.CREAT | OPEN.APPEND,
};

type FileCall = (
  files: Descriptors,
  c: Bridge,
  ...args: number[]
) => Promise<number | void> | number | void;

function fileCall(body: FileCall, failure?: number): Call {
  return (c, ...args) => {
    const files = c.use(Descriptors);
    return files.attempt(async () => body(files, c, ...args), failure);
  };
}

function streamOf(pointer: number): number {
  if (pointer !== 0) return pointer;
  throw new Trap('null pointer: the stream is null, as it is when fopen fails');
}

/** The console takes no waiting, so a handler may write to it. */
function put(
  c: Bridge,
  stream: number,
  bytes: Uint8Array,
  success: number,
  failure = EOF,
): number | BlockingCall {
  if (isConsole(streamOf(stream))) {
    c.use(Console).write(bytes);
    return success;
  }

  const files = c.use(Descriptors);
  return files.attempt(() => files.write(stream, bytes).then(() => success), failure);
}

async function readInto(
  files: Descriptors,
  c: Bridge,
  fd: number,
  to: number,
  size: number,
): Promise<number> {
  const bytes = await files.read(fd, size);

  // Only what the file has is stored, so the rest of the room stays unwritten.
  accessBytes(c, 'write', to, bytes.length).set(bytes);
  return bytes.length;
}

function describe(c: Bridge, to: number, { isDirectory, size }: Omit<FileInfo, 'name'>): void {
  FILE_STATUS.write(c.ram, to, { st_mode: isDirectory ? S_IFDIR : S_IFREG, st_size: size });
}

const writeThrough = fileCall(async (files, c, fd, from, size) => {
  await files.write(fd, accessBytes(c, 'read', from, size));
  await files.get(fd).file.flushTail();
  return size;
});

const POSIX_CALLS: Calls = {
  open: fileCall((files, _c, path, flags) => files.open(files.pathAt(path), flags)),
  read: fileCall(readInto),

  write: (c, fd, from, size) =>
    isConsole(fd)
      ? c.use(Console).write(c.ram.view('read', from, size))
      : writeThrough(c, fd, from, size),

  lseek: fileCall((files, _c, fd, offset, whence) => files.seek(fd, offset | 0, whence)),
  fsync: fileCall((files, _c, fd) => files.get(fd).file.flush()),
  close: fileCall((files, _c, fd) => files.close(fd)),

  fstat: fileCall((files, c, fd, to) =>
    describe(c, to, { isDirectory: false, size: files.get(fd).file.size }),
  ),

  stat: fileCall(async (files, c, path, to) => {
    const info = await c.board.files.stat(files.pathAt(path));
    if (!info) throw fileError(files.pathAt(path), 'ENOENT');

    describe(c, to, info);
  }),

  mkdir: fileCall((files, c, path) => c.board.files.makeDirectory(files.pathAt(path))),
  ...named(
    'unlink remove',
    fileCall((files, c, path) => c.board.files.remove(files.pathAt(path))),
  ),
};

const flushStream = fileCall((files, _c, stream) =>
  stream === 0 ? files.flushAll() : files.get(stream).file.flush(),
);

const STREAM_CALLS: Calls = {
  fopen: fileCall((files, c, path, modeAddress) => {
    const mode = c.ram.string(modeAddress);
    const creation = MODES[mode.charAt(0)];
    if (creation === undefined) throw fileError(files.pathAt(path), 'EINVAL');

    const oneWay = mode.startsWith('r') ? OPEN.RDONLY : OPEN.WRONLY;
    const access = mode.includes('+') ? OPEN.RDWR : oneWay;
    return files.open(files.pathAt(path), access | creation | (mode.includes('x') ? OPEN.EXCL : 0));
  }, 0),

  fwrite: (c, from, size, count, stream) =>
    put(c, stream, accessBytes(c, 'read', from, size * count), size && count, 0),
  fputs: (c, text, stream) => put(c, stream, c.ram.stringView(text), 0),
  fputc: (c, byte, stream) => put(c, stream, Uint8Array.of(byte), byte & 0xff),

  ...named('fprintf vfprintf', (c, stream, format, args) => {
    const bytes = fromByteString(printf(c, 'libc', format, args));
    return put(c, stream, bytes, bytes.length);
  }),

  fread: fileCall(async (files, c, to, size, count, stream) => {
    const length = await readInto(files, c, streamOf(stream), to, size * count);
    return size && Math.floor(length / size);
  }, 0),

  fgetc: fileCall(async (files, _c, stream) => (await files.read(streamOf(stream), 1))[0] ?? EOF),

  fgets: fileCall(async (files, c, to, size, stream) => {
    const bytes = await files.read(streamOf(stream), Math.max(0, (size | 0) - 1));
    const length = bytes.indexOf(NEWLINE) + 1;
    if (bytes.length === 0) return 0;

    if (length > 0) files.seek(stream, length - bytes.length, 1);
    c.ram.setString(to, bytes.subarray(0, length || undefined));
    return to;
  }, 0),

  fseek: fileCall(
    (files, _c, stream, offset, whence) => void files.seek(streamOf(stream), offset | 0, whence),
  ),
  ftell: fileCall((files, _c, stream) => files.get(streamOf(stream)).position),
  feof: fileCall((files, _c, stream) => Number(files.get(streamOf(stream)).isAtEnd)),
  fflush: (c, stream) => (isConsole(stream) ? 0 : flushStream(c, stream)),
  fclose: fileCall((files, _c, stream) => files.close(streamOf(stream))),

  perror(c, prefix) {
    const label = prefix === 0 ? '' : `${c.ram.text(prefix)}: `;
    c.os.rk_kprintf(`${label}${c.use(Descriptors).lastFailure || 'no error'}\n`);
  },
};

export const FILE_CALLS: Calls = { ...POSIX_CALLS, ...STREAM_CALLS };

import type { Command, CommandArgument } from '../../adapter/command.js';
import type { Os } from '../../adapter/os.js';
import type { Board } from '../../bsp/board/board.js';
import * as file from '../../drivers/file/api.js';
import * as errno from '../../drivers/file/errno.js';
import type { Device } from '../../kernel/device.js';
import { DeviceError, findDevice } from './device-client.js';

export interface MapOptions {
  /** Default: 0. */
  offset?: number;
  /** Default: `PROT_READ | PROT_WRITE`. */
  prot?: number;
  /** Default: `MAP_SHARED`. */
  flags?: number;
}

function throwIfFailed(os: Os, name: string, code: number): number {
  if (code >= 0) return code;

  const errnoName = Object.entries(errno).find(([, value]) => value === -code)?.[0] ?? code;
  const cause = os.rk_last_error();
  throw new DeviceError(code, cause || `${name}: ${errnoName}`, cause !== '');
}

/**
 * `video0`, `meteor0` or `cpia2_0`, open.
 * It has the calls that a Unix program makes on a descriptor.
 * A failure is thrown as a `DeviceError`, whose code is the negated errno.
 */
export class DeviceFile {
  readonly #os: Os;
  readonly #device: Device;
  #isOpen = true;

  /** @internal Use `openFile`. */
  constructor(os: Os, device: Device) {
    this.#os = os;
    this.#device = device;
  }

  /** Resolves to the argument, as the driver has filled it in. */
  async ioctl<Arg>(request: Command<Arg>, ...arg: CommandArgument<Arg>): Promise<Required<Arg>> {
    this.#check(await this.tryIoctl(request, ...arg));
    return arg[0] as Required<Arg>;
  }

  /** Resolves to 0, or to the negated errno. */
  tryIoctl<Arg>(request: Command<Arg>, ...arg: CommandArgument<Arg>): Promise<number> {
    // As in POSIX, a mapping outlives its file.
    const isAllowed = this.#isOpen || (request as number) === file.FILE_CTRL_MUNMAP;
    return this.#call(() => this.#os.rk_device_control(this.#device, request, ...arg), isAllowed);
  }

  /** Resolves to the count of bytes. */
  async read(buffer: Uint8Array): Promise<number> {
    return this.#check(await this.#call(() => this.#os.rk_device_read(this.#device, 0, buffer)));
  }

  /** A view of the board's RAM, not a copy. */
  async mmap(length: number, options: MapOptions = {}): Promise<Uint8Array> {
    const {
      offset = 0,
      prot = file.PROT_READ | file.PROT_WRITE,
      flags = file.MAP_SHARED,
    } = options;
    const mapping = await this.ioctl(file.FILE_CTRL_MMAP, { offset, length, prot, flags });

    return this.#os.rk_memory_view(mapping.addr, mapping.length);
  }

  async munmap(mapping: Uint8Array): Promise<void> {
    // The board's memory is one buffer, addressed as on the SoC.
    await this.ioctl(file.FILE_CTRL_MUNMAP, { addr: mapping.byteOffset });
  }

  /** Resolves to the `POLL*` bits, which are 0 after a timeout. A negative time waits for ever. */
  async poll(timeoutMs = -1): Promise<number> {
    return (await this.ioctl(file.FILE_CTRL_POLL, { timeout: timeoutMs })).revents;
  }

  async signal(signal: number, handler: file.SignalHandler): Promise<void> {
    await this.ioctl(file.FILE_CTRL_SIGNAL, { signal, handler });
  }

  async close(): Promise<void> {
    const wasOpen = this.#isOpen;
    this.#isOpen = false;
    this.#check(await this.#call(() => this.#os.rk_device_close(this.#device), wasOpen));
  }

  /** For `await using`. */
  async [Symbol.asyncDispose](): Promise<void> {
    if (this.#isOpen) await this.close();
  }

  /** Refuses calls on a closed file, because someone else may have opened the device since. */
  #call(body: () => Promise<number>, isAllowed = this.#isOpen): Promise<number> {
    if (isAllowed) return body();

    this.#os.rk_log_error(this.#device.name, 'this file has been closed');
    return Promise.resolve(-errno.EBADF);
  }

  #check(code: number): number {
    return throwIfFailed(this.#os, this.#device.name, code);
  }
}

/** `path` is a device's name, with or without `/dev/`. */
export async function openFile(
  board: Board,
  path: string,
  flags: number = file.O_RDWR,
): Promise<DeviceFile> {
  const { os } = board;
  await board.probe();

  const device = findDevice(os, String(path).replace(/^\/dev\//, ''));
  throwIfFailed(os, device.name, await os.rk_device_open(device, flags));
  return new DeviceFile(os, device);
}

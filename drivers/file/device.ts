import { Device, type Os } from '../../adapter/index.js';
import { DriverError, toErrno } from '../errors.js';
import { FILE_CTRL_MUNMAP } from './api.js';

/** Each operation fails by throwing a `DriverError`. */
export interface FileDriver {
  open(oflag: number): unknown;
  close(): unknown;
  read(buffer: Uint8Array): Promise<number>;
  ioctl(request: number, arg: unknown): unknown;

  /** The requests that work while the device is closed. */
  readonly allowedWhileClosed?: readonly number[];
}

/** Registers a device that one user at a time may open, and whose calls give a negated errno. */
export function registerFile(os: Os, name: string, driver: FileDriver): number {
  let state: 'closed' | 'open' | 'closing' = 'closed';

  async function open(oflag: number): Promise<void> {
    // CRITICAL SECTION (open-state): two threads that open the device test and set the state.
    if (state !== 'closed') {
      throw new DriverError('EBUSY', 'it is open already, and takes one user at a time');
    }

    // Set first, since opening takes time and another thread may try meanwhile.
    state = 'open';
    try {
      await driver.open(oflag);
    } catch (error) {
      state = 'closed';
      throw error;
    }
  }

  async function close(): Promise<void> {
    state = 'closing';
    try {
      await driver.close();
    } finally {
      state = 'closed';
    }
  }

  function requireOpen(): void {
    if (state !== 'open') throw new DriverError('EBADF', 'it is not open');
  }

  async function read(buffer: Uint8Array): Promise<number> {
    requireOpen();
    return driver.read(buffer);
  }

  async function ioctl(request: number, arg: unknown): Promise<void> {
    // As in POSIX, a mapping outlives its file.
    const needsOpen = request !== FILE_CTRL_MUNMAP && !driver.allowedWhileClosed?.includes(request);
    if (needsOpen) requireOpen();

    await driver.ioctl(request >>> 0, arg);
  }

  const device = new Device({
    open: (oflag) => toErrno(os, name, () => open(oflag)),
    close: () => toErrno(os, name, close),
    read: (_pos, buffer) => toErrno(os, name, () => read(buffer)),
    control: (request, arg) => toErrno(os, name, () => ioctl(request, arg)),
  });
  return os.rk_device_register(device, name, 'file');
}

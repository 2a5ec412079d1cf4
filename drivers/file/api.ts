// What video0, meteor0 and cpia2_0 have in common: they behave like Unix device files.
// An ioctl is a control command, and mmap, poll and signals are commands of our own.

import { command } from '../../adapter/index.js';

export * from './errno.js';

export const O_RDONLY = 0;
export const O_RDWR = 2;
export const O_NONBLOCK = 0x800;

export const PROT_READ = 1;
export const PROT_WRITE = 2;
export const PROT_EXEC = 4;
export const MAP_SHARED = 1;
export const MAP_PRIVATE = 2;

export const POLLIN = 0x1;
export const POLLERR = 0x8;
export const POLLRDNORM = 0x40;

/** BSD's number. */
export const SIGUSR2 = 31;

export const PAGE_SIZE = 4096;

export interface file_mapping {
  offset: number;
  length: number;
  prot: number;
  flags: number;
  /** Filled in: an address in the board's RAM. */
  addr?: number;
}

export interface file_poll {
  /** Milliseconds. A negative value waits for ever. */
  timeout: number;
  revents?: number;
}

/** It runs in a thread of its own, and may await the device's calls. */
export type SignalHandler = (signal: number) => unknown;

export const FILE_CTRL_MMAP = command<file_mapping>(0x200);
export const FILE_CTRL_MUNMAP = command<{ addr: number }>(0x201);
export const FILE_CTRL_POLL = command<file_poll>(0x202);
export const FILE_CTRL_SIGNAL = command<{ signal: number; handler: SignalHandler }>(0x203);

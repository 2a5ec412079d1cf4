// A register table, whichever form it was saved in. It is plain data.

import type { SensorSpec } from '../../bsp/chips/sensors/model.js';
import { FileError } from '../../bsp/files/errors.js';

export interface Write {
  readonly kind: 'write';
  readonly line: number;
  /** As it is sent, so without a page. */
  readonly register: number;
  readonly value: number;
  /** The bits to change. Unset for all of them. */
  readonly mask?: number;
}

/** What a real chip has answered in a capture. */
export interface Read {
  readonly kind: 'read';
  readonly line: number;
  readonly register: number;
  readonly value: number;
}

export interface Delay {
  readonly kind: 'delay';
  readonly line: number;
  readonly ms: number;
}

export type Step = Write | Read | Delay;

/** What has been left out of a file, or read in one of two ways. */
export interface Remark {
  readonly line: number;
  readonly text: string;
}

export interface Table {
  readonly file: string;
  /** Unset if the file gives it none. */
  readonly name: string | undefined;
  /** Whether it is what a bus has carried, which may go on to the stop of the stream. */
  readonly isCapture: boolean;
  readonly steps: readonly Step[];
  readonly remarks: readonly Remark[];
}

/** The chip that a table is read for. */
export interface Chip extends Pick<SensorSpec, 'registers' | 'i2cAddress' | 'indexBytes'> {
  readonly name: string;
}

/** What is wrong at one line. The reader adds the file's name. */
export class LineError extends Error {
  readonly line: number;

  constructor(line: number, reason: string) {
    super(reason);
    this.line = line;
  }

  inFile(file: string): FileError {
    return new FileError(`${file}:${this.line}`, this.message);
  }
}

export const titleOf = ({ file, name }: Table): string =>
  name === undefined ? file : `${file}#${name}`;

// The events that a board sends to its user, through `board.on`.

import type { EventEmitter } from 'eventemitter3';

import type { BufferChange, Finding } from '../adapter/monitor.js';

/** Every time is virtual, in nanoseconds since boot. */
interface Timed {
  readonly time: number;
}

/** VICAP has ended a frame. */
export interface FrameEvent extends Timed {
  /** FRAME_NUM: 1 for the first frame, in 16 bits. */
  readonly number: number;
  readonly width: number;
  readonly rows: number;
}

/** An interrupt handler is about to run. */
export interface IrqEvent extends Timed {
  readonly irq: number;
}

/** One I2C message, from its START to the next START or STOP. */
export interface I2cEvent extends Timed {
  readonly address: number;
  readonly read: boolean;
  readonly bytes: readonly number[];
  /** False if the address or the last byte got a NACK. */
  readonly acked: boolean;
}

/** One control message on the USB link. */
export interface UsbEvent extends Timed {
  readonly bmRequestType: number;
  readonly bRequest: number;
  readonly wValue: number;
  readonly wIndex: number;
  readonly bytes: readonly number[];
  readonly stalled: boolean;
}

/** The CPU has accessed a memory-mapped register. */
export interface RegisterEvent extends Timed {
  readonly address: number;
  readonly write: boolean;
  readonly value: number;
}

/**
 * One byte of the sensor's registers has been accessed. On a paged chip, the address includes the
 * page.
 */
export type SensorRegisterEvent = RegisterEvent;

/** A pin or supply of the sensor has changed to 0 or 1, or `mclk` to a rate in Hz. */
export interface PinEvent extends Timed {
  readonly name: string;
  readonly value: number;
}

export interface BufferEvent extends Timed, BufferChange {}

/** VICAP has written rows of one plane, from the start of the first to the end of the last. */
export interface DmaEvent extends Timed {
  readonly address: number;
  readonly length: number;
}

/** The board has found the cause of a problem. */
export interface Diagnostic extends Timed, Finding {
  /** The cause, the fix and any details. */
  readonly message: string;
}

export interface BoardEventMap {
  /** Console text, with its line ends. */
  log: (text: string) => void;
  frame: (event: FrameEvent) => void;
  irq: (event: IrqEvent) => void;
  i2c: (event: I2cEvent) => void;
  usb: (event: UsbEvent) => void;
  register: (event: RegisterEvent) => void;
  sensorRegister: (event: SensorRegisterEvent) => void;
  pin: (event: PinEvent) => void;
  buffer: (event: BufferEvent) => void;
  dma: (event: DmaEvent) => void;
  diagnostic: (diagnostic: Diagnostic) => void;
}

export const EVENT_NAMES: readonly (keyof BoardEventMap)[] = [
  'log',
  'frame',
  'irq',
  'i2c',
  'usb',
  'register',
  'sensorRegister',
  'pin',
  'buffer',
  'dma',
  'diagnostic',
];

export type BoardEvents = Pick<EventEmitter<BoardEventMap>, 'emit' | 'listenerCount'>;

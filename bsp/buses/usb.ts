import type { UsbController, UsbDescriptor, UsbSetup } from '../../adapter/hardware.js';
import { MILLISECOND } from '../../kernel/clock.js';
import type { Kernel } from '../../kernel/kernel.js';
import type { BoardEvents } from '../board-events.js';
import type { Faults } from '../faults/faults.js';

/** A device's side of the link. A method that returns false has stalled. */
export interface UsbDevice {
  readonly descriptor: UsbDescriptor;
  /** For a read, it fills `data`. */
  control(setup: UsbSetup, data: Uint8Array): boolean;
  setInterface(alternate: number): boolean;
  isochronousIn(): Uint8Array;
}

/**
 * A full-speed link. A transfer is done in the next 1 ms frame, and its thread sleeps until then.
 */
export class UsbLink implements UsbController {
  readonly #kernel: Kernel;
  readonly #events: BoardEvents;
  readonly #faults: Faults;
  readonly #device: UsbDevice;

  constructor(kernel: Kernel, events: BoardEvents, faults: Faults, device: UsbDevice) {
    this.#kernel = kernel;
    this.#events = events;
    this.#faults = faults;
    this.#device = device;
  }

  get descriptor(): UsbDescriptor {
    return this.#device.descriptor;
  }

  async control(setup: UsbSetup, data: Uint8Array): Promise<boolean> {
    await this.#nextFrame();

    const stalled = !this.#device.control(setup, data);
    this.#events.emit('usb', { time: this.#kernel.clock.now, ...setup, bytes: [...data], stalled });
    return !stalled;
  }

  async setInterface(alternate: number): Promise<boolean> {
    await this.#nextFrame();
    return this.#device.setInterface(alternate);
  }

  async isochronousIn(): Promise<Uint8Array | null> {
    await this.#nextFrame();

    const packet = this.#device.isochronousIn();
    return packet.length > 0 && this.#faults.trigger('usb-packet-loss') ? null : packet;
  }

  #nextFrame(): Promise<unknown> {
    return this.#kernel.sleepNs(MILLISECOND - (this.#kernel.clock.now % MILLISECOND));
  }
}

/** The controller's side of an I2C bus. Each step takes its time on the wire. */
export interface I2cController {
  /** True while something holds a line low. */
  readonly isStuck: boolean;
  /** A START or repeated START, and the address of a message. Resolves to whether it was acknowledged. */
  start(address: number, read: boolean, buffer: Uint8Array): Promise<boolean>;
  /** Resolves to whether the byte was acknowledged. */
  write(byte: number): Promise<boolean>;
  read(): Promise<number>;
  stop(): Promise<void>;
}

export interface UsbDescriptor {
  readonly idVendor: number;
  readonly idProduct: number;
  readonly bNumConfigurations: number;
}

/** The set-up packet of a control transfer. Bit 7 of the type asks for data from the device. */
export interface UsbSetup {
  readonly bmRequestType: number;
  readonly bRequest: number;
  readonly wValue: number;
  readonly wIndex: number;
}

/** The host's side of a full-speed USB link with one device on it. */
export interface UsbController {
  readonly descriptor: UsbDescriptor;
  /** Resolves to false if the device stalls. */
  control(setup: UsbSetup, data: Uint8Array): Promise<boolean>;
  setInterface(alternate: number): Promise<boolean>;
  /** The next millisecond's isochronous packet. Null if it was lost on the way. */
  isochronousIn(): Promise<Uint8Array | null>;
}

/** All that the adapter can do to the board that it runs on. */
export interface Hardware {
  readonly mmio: {
    read(address: number): number;
    write(address: number, value: number): void;
  };
  readonly memory: {
    view(address: number, length: number): Uint8Array;
    fill(address: number, value: number, length: number): void;
    copy(to: number, from: number, length: number): void;
    /** Both act on every line that has a byte from `from` up to, but not including, `to`. */
    readonly cache: {
      flush(from: number, to: number): void;
      invalidate(from: number, to: number): void;
    };
    /** Throws unless the range is in RAM. */
    check(address: number, length: number): void;
  };
  /** Whether an injected fault refuses this allocation. */
  refusesAllocation(): boolean;
  readonly gpio: {
    setOutput(pin: number, isOutput: boolean): void;
    write(pin: number, high: boolean): void;
    read(pin: number): boolean;
  };
  readonly cru: {
    setGate(id: number, open: boolean): void;
    setReset(id: number, asserted: boolean): void;
    /** 0 for a clock that the board does not have. */
    getRate(clock: number): number;
    /** Returns false for a clock that the board does not have. */
    setRate(clock: number, hz: number): boolean;
  };
  /** Indexed by bus number. */
  readonly i2c: readonly I2cController[];
  /** Unset if nothing is plugged in. */
  readonly usb: UsbController | undefined;

  /** `text` is a line or a part of one. `prefix` is what the system puts before it. */
  writeConsole(text: string, prefix: string): void;
}

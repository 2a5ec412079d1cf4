import type { Probe } from './drivers.js';

export interface FirmwareCommand {
  readonly name: string;
  readonly summary: string;
  /** `argv` starts with the name. Resolves to what the function returns. */
  run(argv: readonly string[], cwd: string): Promise<number>;
}

/**
 * A user's program that runs on the board beside our drivers, and whose devices take precedence.
 */
export interface Firmware {
  readonly commands: readonly FirmwareCommand[];
  /** Such as `linux`, if its driver is another ecosystem's. */
  readonly layer: string | undefined;
  /** Runs its start-up code, and `startDrivers` at the point where our drivers should start. */
  boot(startDrivers: Probe): Promise<void>;
  /** On a system where nothing starts by itself, starts those of its drivers that have not started. */
  probe(): Promise<void>;
  /** Whether the program has the driver of this device, or will start it at the probe. */
  drives(device: string): boolean;
  /** Before the boot: keeps its driver for this device from starting, so that ours runs instead. */
  withhold(device: string): void;
  /** How often each line has run, by the number of its site. Only a build for `check` counts. */
  readonly lineCounts: ReadonlyMap<number, number>;
  /** Ctrl-C: stops any of its code that does not end, or sleep, soon. The host may call it. */
  interrupt(): void;
}

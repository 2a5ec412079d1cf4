import { extract } from '../../../../drivers/registers.js';
import { OV5640 } from '../../../../drivers/sensors/ov5640/registers.js';
import type { RegisterFile } from '../../register-file.js';

const { GROUP_ACCESS, GROUP_STATUS } = OV5640;

const GROUPS = 4;

/** The chip has 1 KB for all groups, and a write takes three bytes of it. */
const MAX_WRITES = Math.floor(1024 / 3);

export type HeldWrite = readonly [address: number, byte: number];

/** Records writes, so that a launch can apply them all to one frame. */
export class GroupHold {
  readonly #registers: RegisterFile;
  readonly #groups = new Map<number, HeldWrite[]>();

  #recording: HeldWrite[] | undefined;
  #launched: HeldWrite[] = [];

  constructor(registers: RegisterFile) {
    this.#registers = registers;
  }

  reset(): void {
    this.#groups.clear();
    this.#recording = undefined;
    this.#launched = [];
  }

  /**
   * Returns true if the write was a group command or is being held, and so must not be applied now.
   */
  intercept(address: number, byte: number): boolean {
    if (address === GROUP_ACCESS.address) {
      this.#command(byte);
      return true;
    }

    if (this.#recording && this.#recording.length < MAX_WRITES) {
      this.#recording.push([address, byte]);
    }
    return this.#recording !== undefined;
  }

  takeLaunched(): HeldWrite[] {
    if (this.#launched.length > 0) this.#registers.set(GROUP_STATUS.LAUNCH, 0);
    return this.#launched.splice(0);
  }

  #command(byte: number): void {
    const group = extract(GROUP_ACCESS.GROUP, byte) % GROUPS;
    this.#recording = undefined;

    if (extract(GROUP_ACCESS.LAUNCH, byte)) {
      this.#launched.push(...(this.#groups.get(group) ?? []));
    } else if (!extract(GROUP_ACCESS.END, byte)) {
      this.#recording = [];
      this.#groups.set(group, this.#recording);
    }

    this.#registers.set(GROUP_STATUS.GROUP, group);
    this.#registers.set(GROUP_STATUS.HOLD, Number(this.#recording !== undefined));
    this.#registers.set(GROUP_STATUS.LAUNCH, Number(this.#launched.length > 0));
  }
}

import {
  OV5640,
  OV5640_FOCUS_COMMAND as COMMAND,
  OV5640_FOCUS_STATUS as STATUS,
} from '../../../../drivers/sensors/ov5640/registers.js';
import { MILLISECOND } from '../../../../kernel/clock.js';
import type { RegisterFile } from '../../register-file.js';

const START_MS = 10;
const COMMAND_MS = 1;
const FOCUS_MS = 200;

/** Of 255. A scene has no depth, so the lens always comes to rest here. */
const FOCUSED_STEP = 128;

/** The MCU's side of the autofocus handshake. It takes any bytes as its firmware. */
export class Autofocus {
  readonly #registers: RegisterFile;

  #hasFirmware = false;
  #isRunning = false;
  #lensStep = 0;

  /** What the MCU is busy with. Only a register access can see the result, so it is not an event. */
  #tasks: { readonly due: number; readonly finish: () => void }[] = [];

  constructor(registers: RegisterFile) {
    this.#registers = registers;
  }

  reset(): void {
    this.#hasFirmware = this.#isRunning = false;
    this.#lensStep = 0;
    this.#tasks = [];
  }

  catchUp(now: number): void {
    while (this.#tasks[0] && this.#tasks[0].due <= now) this.#tasks.shift()?.finish();
  }

  /** Called after each register write. */
  onWrite(address: number, now: number): void {
    if (address >= OV5640.FIRMWARE.address) this.#hasFirmware = true;
    if (address === OV5640.RESETS.address) this.#followReset(now);
    if (address === OV5640.FOCUS_COMMAND.address && this.#isRunning) this.#begin(now);
  }

  #after(now: number, ms: number, finish: () => void): void {
    this.#tasks.push({ due: now + ms * MILLISECOND, finish });
    this.#tasks.sort((a, b) => a.due - b.due);
  }

  #setStatus(status: number): void {
    this.#registers.set(OV5640.FOCUS_STATUS, status);
  }

  #moveLens(step: number): void {
    this.#lensStep = step;
    this.#registers.set(OV5640.LENS_HIGH.CURRENT, step >> 2);
    this.#registers.set(OV5640.LENS_LOW.CURRENT, (step << 2) & 0xf);
  }

  #followReset(now: number): void {
    const runs = this.#hasFirmware && !this.#registers.isSet(OV5640.RESETS.MCU);
    if (runs === this.#isRunning) return;

    this.#isRunning = runs;
    this.#tasks = [];
    if (!runs) return;

    this.#setStatus(STATUS.STARTING);
    this.#after(now, START_MS, () => this.#setStatus(STATUS.IDLE));
  }

  /** Every command is acknowledged, also one that is unknown. */
  #begin(now: number): void {
    const registers = this.#registers;
    const command = registers.get(OV5640.FOCUS_COMMAND);
    const acknowledge = (): void => registers.set(OV5640.FOCUS_BUSY, 0);

    if (command === COMMAND.SET_STEP) this.#moveLens(registers.get(OV5640.FOCUS_PARAMETER));
    if (command === COMMAND.GET_STEP) registers.set(OV5640.FOCUS_PARAMETER, this.#lensStep);

    if (command === COMMAND.RELEASE) this.#moveLens(0);

    if (command === COMMAND.RELEASE || (command === COMMAND.PAUSE && this.#tasks.length > 0)) {
      this.#tasks = [];
      this.#setStatus(STATUS.IDLE);
    }

    // A single focus is acknowledged when it is done, and all else at once.
    if (command !== COMMAND.ONCE) this.#after(now, COMMAND_MS, acknowledge);
    if (command !== COMMAND.ONCE && command !== COMMAND.CONTINUOUS) return;

    this.#setStatus(STATUS.FOCUSING);
    this.#after(now, FOCUS_MS, () => {
      this.#moveLens(FOCUSED_STEP);
      this.#setStatus(STATUS.FOCUSED);
      registers.set(OV5640.FOCUS_ZONES, 0x01010101);
      registers.set(OV5640.FOCUS_PARAMETER, 1);
      acknowledge();
    });
  }
}

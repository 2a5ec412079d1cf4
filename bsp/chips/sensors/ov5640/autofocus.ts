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

/** The lens position, from 0 to 255. A scene has no depth, so focusing always ends here. */
const FOCUSED_STEP = 128;

/** The MCU's side of the autofocus handshake. It takes any bytes as its firmware. */
export class Autofocus {
  readonly #registers: RegisterFile;

  #hasFirmware = false;
  #isRunning = false;
  #lensStep = 0;

  /**
   * The MCU's pending work. Only a register access can see a result, so `catchUp` runs it, not an
   * alarm.
   */
  #tasks: { readonly due: number; readonly finish: () => void }[] = [];

  constructor(registers: RegisterFile) {
    this.#registers = registers;
  }

  reset(): void {
    this.#hasFirmware = false;
    this.#isRunning = false;
    this.#lensStep = 0;
    this.#tasks = [];
  }

  catchUp(now: number): void {
    while (this.#tasks[0] && this.#tasks[0].due <= now) {
      const task = this.#tasks[0];
      this.#tasks.shift();
      task.finish();
    }
  }

  /** Called after each register write. */
  onWrite(address: number, now: number): void {
    if (address >= OV5640.FIRMWARE.address) this.#hasFirmware = true;
    if (address === OV5640.RESETS.address) this.#onResetWrite(now);
    if (address === OV5640.FOCUS_COMMAND.address && this.#isRunning) this.#startCommand(now);
  }

  #schedule(now: number, ms: number, finish: () => void): void {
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

  #onResetWrite(now: number): void {
    const runs = this.#hasFirmware && !this.#registers.isSet(OV5640.RESETS.MCU);
    if (runs === this.#isRunning) return;

    this.#isRunning = runs;
    this.#tasks = [];
    if (!runs) return;

    this.#setStatus(STATUS.STARTING);
    this.#schedule(now, START_MS, () => this.#setStatus(STATUS.IDLE));
  }

  /** Every command is acknowledged, also one that is unknown. */
  #startCommand(now: number): void {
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
    if (command !== COMMAND.ONCE) this.#schedule(now, COMMAND_MS, acknowledge);
    if (command !== COMMAND.ONCE && command !== COMMAND.CONTINUOUS) return;

    this.#setStatus(STATUS.FOCUSING);
    this.#schedule(now, FOCUS_MS, () => {
      this.#moveLens(FOCUSED_STEP);
      this.#setStatus(STATUS.FOCUSED);
      registers.set(OV5640.FOCUS_ZONES, 0x01010101);
      registers.set(OV5640.FOCUS_PARAMETER, 1);
      acknowledge();
    });
  }
}

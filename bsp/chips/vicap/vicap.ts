import type { RegisterBlock } from '../../../adapter/index.js';
import { ERROR_INTERRUPTS, VICAP_DVP, VICAP_INT } from '../../../drivers/vicap/registers.js';
import type { Alarm, Clock } from '../../../kernel/clock.js';
import type { BoardEvents } from '../../board-events.js';
import type { DvpFrame, DvpReceiver } from '../../buses/dvp.js';
import type { Signal } from '../../buses/signal.js';
import type { Faults } from '../../faults/faults.js';
import type { Memory } from '../../memory/ram.js';
import type { Workspace } from '../../pixels/workspace.js';
import type { TestPoints } from '../../test-points.js';
import { RegisterFile } from '../register-file.js';
import { BLOCK_PAIRS, FRAME_PAIRS, FrameCapture, type VicapCore } from './frame-capture.js';
import {
  type FrameSettings,
  inBlockMode,
  sampleSettings,
  seesFrameStart,
  waitsForAcknowledge,
} from './settings.js';

const { CTRL, INTEN, INTSTAT, DMA_IDLE_REQ, FRAME_STATUS } = VICAP_DVP;

/** The part of the address space that the block answers in. */
export const VICAP_REGION_SIZE = 0x10000;

const REGISTERS_SIZE = 0x70;

const BUFFER_INTERRUPTS =
  VICAP_INT.DMA_FRAME_END | VICAP_INT.BLOCK0_END | VICAP_INT.BLOCK1_END | VICAP_INT.BLOCK_ERR;

/**
 * The registers that a handler writes for every buffer. `FrameSettings` does not depend on them.
 */
const PER_BUFFER_REGISTERS = new Set(
  [
    INTSTAT,
    FRAME_STATUS,
    VICAP_DVP.BLOCK_STATUS,
    ...[...FRAME_PAIRS, ...BLOCK_PAIRS].flatMap(({ y, uv }) => [y, uv]),
  ].map(({ address }) => address),
);

/**
 * Where `frame-wrap` puts the frame counter. It is even, so that the address pairs keep
 * alternating.
 */
const BEFORE_WRAP = 0xfffc;

export interface VicapWiring {
  readonly clock: Clock;
  readonly events: BoardEvents;
  readonly testPoints: TestPoints;
  readonly faults: Faults;
  readonly memory: Memory;
  readonly workspace: Workspace;
  /** The clocks without which nothing is captured. */
  readonly clocks: readonly Signal<boolean>[];
  /** Any one of these resets the whole block. */
  readonly resets: readonly Signal<boolean>[];
  setInterrupt(asserted: boolean): void;
}

/** The capture block: its registers, its reset and its interrupt line. */
export class Vicap implements RegisterBlock, DvpReceiver {
  /** Public for the doctor and the traces, which only read it. */
  readonly registers = new RegisterFile(VICAP_DVP, { size: REGISTERS_SIZE, undeclared: 'zero' });

  /** Whether CAP_EN has been set since the last reset. */
  hasRun = false;
  isClocked = false;
  isInReset = false;

  readonly #wiring: VicapWiring;
  readonly #core: VicapCore;

  /**
   * As last sampled. The object is kept while the settings are unchanged, so the doctor can skip
   * its checks.
   */
  #settings: FrameSettings | undefined;
  #capture: FrameCapture | undefined;
  #alarm: Alarm | undefined;

  constructor(wiring: VicapWiring) {
    const { clock, events, testPoints, memory, workspace } = wiring;
    const registers = this.registers;

    const raise = (bits: number): void => {
      if (bits & ERROR_INTERRUPTS) testPoints.emit('errorInterrupt', bits & ERROR_INTERRUPTS);
      if (bits & BUFFER_INTERRUPTS) testPoints.emit('bufferInterrupt', bits);
      registers.set(INTSTAT, registers.get(INTSTAT) | bits);
    };

    this.#wiring = wiring;
    this.#core = {
      registers,
      testPoints,
      memory,
      workspace,
      dma: memory.traffic.openChannel({
        name: 'VICAP',
        clock,
        catchUp: () => this.#beginDueBlock(),
      }),
      blockPair: 0,
      raise,
      onBusError: () => raise(VICAP_INT.BUS_ERR),
      onWrite: (address, length) => events.emit('dma', { time: clock.now, address, length }),
      onFrameDone: (width, rows) => {
        const number = registers.get(FRAME_STATUS.FRAME_NUM);
        events.emit('frame', { time: clock.now, number, width, rows });
      },
    };

    const readClocksAndResets = (): void => {
      this.isClocked = wiring.clocks.every((gate) => gate.value);
      this.isInReset = wiring.resets.some((reset) => reset.value);
    };

    for (const signal of [...wiring.clocks, ...wiring.resets]) {
      signal.onChange(() => this.#step(readClocksAndResets));
    }
    readClocksAndResets();
  }

  get isEnabled(): boolean {
    return this.registers.isSet(CTRL.CAP_EN);
  }

  get blockPair(): number {
    return this.#core.blockPair;
  }

  /** The Y addresses that it may write to next. */
  get addressesInUse(): number[] {
    if (!this.isEnabled || !this.isClocked) return [];

    const pairs = inBlockMode(this.registers) ? BLOCK_PAIRS : FRAME_PAIRS;
    return pairs.map(({ y }) => this.registers.get(y));
  }

  read(offset: number): number {
    // Only a frame under way can have changed anything since the last step.
    if (this.#capture?.hasLinesLeft) this.#step();
    return this.registers.read(offset);
  }

  write(offset: number, value: number): void {
    this.#step(() => {
      const wasEnabled = this.isEnabled;

      // A handler's work for each buffer changes no setting, and is no news to the doctor.
      if (wasEnabled && PER_BUFFER_REGISTERS.has(offset)) {
        return this.registers.write(offset, value);
      }

      this.#wiring.testPoints.emit('vicapWrite', offset, value);
      this.registers.write(offset, value);

      if (!PER_BUFFER_REGISTERS.has(offset)) this.#settings = undefined;
      this.hasRun ||= this.isEnabled;
      if (this.isEnabled && !wasEnabled) this.#wiring.testPoints.emit('captureEnabled');
      if (wasEnabled && !this.isEnabled) this.#wiring.testPoints.emit('captureDisabled');
      if (offset === DMA_IDLE_REQ.address && value & 1) this.#capture = undefined;
    });
  }

  frameStarted(frame: DvpFrame): void {
    this.#step(() => {
      if (this.#capture?.continueWith(frame)) return;

      const canCapture = this.isClocked && !waitsForAcknowledge(this.registers);
      if (canCapture) this.#settings ??= sampleSettings(this.registers);

      const settings = canCapture ? this.#settings : undefined;
      this.#capture = undefined;
      this.#core.dma.end();

      if (settings && seesFrameStart(settings, frame)) {
        if (this.#wiring.faults.trigger('frame-wrap')) this.#moveCounterNearWrap();
        this.#capture = new FrameCapture(this.#core, settings, frame);
      }
    });
  }

  frameEnded(): void {
    this.#step(() => {
      const needsSecondField = this.#capture?.inputEnded();
      if (!needsSecondField) this.#capture = undefined;
    });
  }

  #beginDueBlock(): void {
    if (this.#capture && this.#capture.nextBlockTime <= this.#wiring.clock.now) this.#step();
  }

  #moveCounterNearWrap(): void {
    const { FRAME_NUM } = FRAME_STATUS;
    this.registers.set(FRAME_NUM, BEFORE_WRAP + (this.registers.get(FRAME_NUM) % 2));
  }

  /**
   * Every change to the block goes through here. It brings the capture up to the present, applies
   * `change`, and then updates the reset state, the interrupt line and the next alarm.
   */
  #step(change?: () => void): void {
    const registers = this.registers;

    this.#capture?.catchUp(this.#wiring.clock.now);
    change?.();

    if (this.isInReset) {
      if (this.isEnabled) this.#wiring.testPoints.emit('captureDisabled');
      registers.reset();
      this.#wiring.testPoints.emit('vicapReset');
      this.#core.blockPair = 0;
      this.hasRun = false;
      this.#settings = undefined;
    }
    if (!this.isClocked || !this.isEnabled) this.#capture = undefined;
    if (!this.#capture) this.#core.dma.end();

    this.#wiring.setInterrupt((registers.get(INTSTAT) & registers.get(INTEN)) !== 0);
    this.#wakeAt(this.#capture?.nextEventTime ?? Infinity);
  }

  #wakeAt(time: number): void {
    const { clock } = this.#wiring;
    if (time === (this.#alarm?.time ?? Infinity)) return;

    clock.cancel(this.#alarm);
    this.#alarm = time === Infinity ? undefined : clock.at(time, this.#onAlarm);
  }

  readonly #onAlarm = (): void => {
    this.#alarm = undefined;
    this.#step();
  };
}

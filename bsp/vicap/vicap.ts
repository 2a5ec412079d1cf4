import type { RegisterBlock } from '../../adapter/index.js';
import { VICAP_DVP, VICAP_INT } from '../../drivers/vicap/registers.js';
import type { Alarm, Clock } from '../../kernel/clock.js';
import type { DvpFrame, DvpReceiver } from '../buses/dvp.js';
import type { Signal } from '../buses/signal.js';
import type { BoardEvents } from '../events.js';
import type { Memory } from '../memory.js';
import type { Workspace } from '../pixels/workspace.js';
import { RegisterFile } from '../register-file.js';
import { FrameCapture, type VicapCore } from './frame-capture.js';
import { sampleSettings, seesFrameStart } from './settings.js';

const { CTRL, INTEN, INTSTAT, DMA_IDLE_REQ, FRAME_STATUS } = VICAP_DVP;

/** The part of the address space that the block answers in. */
export const VICAP_REGION_SIZE = 0x10000;

const REGISTERS_SIZE = 0x70;

export interface VicapWiring {
  readonly clock: Clock;
  readonly events: BoardEvents;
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
  readonly #wiring: VicapWiring;
  readonly #registers = new RegisterFile(VICAP_DVP, { size: REGISTERS_SIZE, undeclared: 'zero' });
  readonly #core: VicapCore;

  #capture: FrameCapture | undefined;
  #alarm: Alarm | undefined;

  constructor(wiring: VicapWiring) {
    const { clock, events, memory, workspace } = wiring;
    const registers = this.#registers;
    const raise = (bits: number): void => registers.set(INTSTAT, registers.get(INTSTAT) | bits);

    this.#wiring = wiring;
    this.#core = {
      registers,
      memory,
      workspace,
      blockPair: 0,
      raise,
      onBusError: () => raise(VICAP_INT.BUS_ERR),
      onWrite: (address, length) => events.emit('dma', { time: clock.now, address, length }),
      onFrameDone: (width, rows) => {
        const number = registers.get(FRAME_STATUS.FRAME_NUM);
        events.emit('frame', { time: clock.now, number, width, rows });
      },
    };

    for (const signal of [...wiring.clocks, ...wiring.resets]) signal.onChange(() => this.#step());
  }

  read(offset: number): number {
    this.#step();
    return this.#registers.read(offset);
  }

  write(offset: number, value: number): void {
    this.#step(() => {
      this.#registers.write(offset, value);
      if (offset === DMA_IDLE_REQ.address && value & 1) this.#capture = undefined;
    });
  }

  frameStarted(frame: DvpFrame): void {
    this.#step(() => {
      if (this.#capture?.continueWith(frame)) return;

      const settings = this.#isClocked ? sampleSettings(this.#registers) : undefined;
      this.#capture = undefined;

      if (settings && seesFrameStart(settings, frame)) {
        this.#capture = new FrameCapture(this.#core, settings, frame);
      }
    });
  }

  frameEnded(): void {
    this.#step(() => {
      if (!this.#capture?.inputEnded()) this.#capture = undefined;
    });
  }

  get #isClocked(): boolean {
    return this.#wiring.clocks.every((gate) => gate.value);
  }

  /** Everything that happens to the block goes through here: catch up, change, then settle. */
  #step(change?: () => void): void {
    const registers = this.#registers;

    this.#capture?.catchUp(this.#wiring.clock.now);
    change?.();

    if (this.#wiring.resets.some((reset) => reset.value)) {
      registers.reset();
      this.#core.blockPair = 0;
    }
    if (!this.#isClocked || !registers.isSet(CTRL.CAP_EN)) this.#capture = undefined;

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

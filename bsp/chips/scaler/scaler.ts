import type { RegisterBlock } from '../../../adapter/index.js';
import { SCALER } from '../../../drivers/meteor/scaler-registers.js';
import type { Field } from '../../../drivers/registers.js';
import type { Clock } from '../../../kernel/clock.js';
import type { FrameFault, DvpFrame, DvpReceiver } from '../../buses/dvp.js';
import type { Memory } from '../../memory/ram.js';
import type { Plane, Workspace } from '../../pixels/workspace.js';
import { RegisterFile } from '../register-file.js';
import { FieldWriter } from './field-writer.js';
import { type FieldNumber, type ScalerSettings, frameBytes, sampleSettings } from './settings.js';

const { CTRL, INTEN, INTSTAT, RATE } = SCALER;

export const SCALER_REGION_SIZE = 0x18;

export interface ScalerWiring {
  readonly clock: Clock;
  readonly memory: Memory;
  readonly workspace: Workspace;
  setInterrupt(asserted: boolean): void;
}

interface ArrivingField {
  readonly number: FieldNumber;
  readonly samples: Plane;
  readonly endTime: number;
  readonly fault: FrameFault | undefined;
}

/** The scaler and DMA block behind the video decoder. It stores each field as the field ends. */
export class Scaler implements RegisterBlock, DvpReceiver {
  readonly #wiring: ScalerWiring;
  readonly #registers = new RegisterFile(SCALER, { size: SCALER_REGION_SIZE, undeclared: 'zero' });
  readonly #writer: FieldWriter;

  /** The settings of the frame that is being captured. */
  #settings: ScalerSettings | undefined;
  #field: ArrivingField | undefined;

  /**
   * For capturing RATE.KEEP of every RATE.OF frames: each frame adds KEEP, and a captured one
   * subtracts OF.
   */
  #credit = 0;

  constructor(wiring: ScalerWiring) {
    this.#wiring = wiring;
    this.#writer = new FieldWriter(wiring.workspace);
  }

  read(offset: number): number {
    return this.#registers.read(offset);
  }

  write(offset: number, value: number): void {
    this.#registers.write(offset, value);

    if (!this.#registers.isSet(CTRL.ENABLE)) {
      this.#settings = undefined;
      this.#field = undefined;
      this.#credit = 0;
    }
    this.#updateInterrupt();
  }

  frameStarted(frame: DvpFrame): void {
    const { field, signal, startTime } = frame;
    if (field === undefined || !signal.embeddedSync) return;

    // Only the second field of a pair continues a frame.
    if (field === 0 || !this.#settings) this.#settings = this.#beginFrame(field);
    if (!this.#settings) return;

    const samples = this.#writer.scale(frame, field, this.#settings);
    this.#field = {
      number: field,
      samples,
      fault: frame.fault,
      endTime: startTime + signal.timing.validNs,
    };
  }

  frameEnded(): void {
    const settings = this.#settings;
    const field = this.#field;
    this.#field = undefined;
    if (!settings || !field) return;

    if (field.fault || this.#wiring.clock.now < field.endTime) {
      this.#settings = undefined;
      this.#raise(field.fault === 'bus-error' ? INTSTAT.DMA_ERROR : INTSTAT.FIFO_ERROR);
      return;
    }

    this.#writer.store(field.samples, field.number, settings);
    this.#wiring.memory.shadow.markWritten(settings.address, frameBytes(settings));

    const fieldEnd = field.number === 0 ? INTSTAT.TOP_END : INTSTAT.BOTTOM_END;
    if (field.number !== settings.fields.at(-1)) {
      this.#raise(fieldEnd);
      return;
    }

    this.#settings = undefined;
    if (this.#registers.isSet(CTRL.SINGLE)) this.#registers.set(CTRL.ENABLE, 0);
    this.#raise(fieldEnd, INTSTAT.FRAME_END);
  }

  #beginFrame(field: FieldNumber): ScalerSettings | undefined {
    const settings = sampleSettings(this.#registers);
    if (settings?.fields[0] !== field || !this.#passesRateLimit()) return undefined;
    if (this.#wiring.memory.contains(settings.address, frameBytes(settings))) return settings;

    this.#raise(INTSTAT.DMA_ERROR);
    return undefined;
  }

  #passesRateLimit(): boolean {
    const keep = this.#registers.get(RATE.KEEP);
    const of = this.#registers.get(RATE.OF);
    if (keep === 0 || keep >= of) return true;

    const isDue = this.#credit >= 0;
    this.#credit += keep - (isDue ? of : 0);
    return isDue;
  }

  #raise(...causes: Field[]): void {
    for (const cause of causes) this.#registers.set(cause, 1);
    this.#updateInterrupt();
  }

  #updateInterrupt(): void {
    const registers = this.#registers;
    this.#wiring.setInterrupt((registers.get(INTSTAT) & registers.get(INTEN)) !== 0);
  }
}

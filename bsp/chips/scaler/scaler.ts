import type { RegisterBlock } from '../../../adapter/index.js';
import { SCALER } from '../../../drivers/meteor/scaler-registers.js';
import type { Field } from '../../../drivers/registers.js';
import type { Clock } from '../../../kernel/clock.js';
import type { FrameFault, DvpFrame, DvpReceiver } from '../../buses/dvp.js';
import type { DmaChannel } from '../../memory/dma-channel.js';
import type { Memory } from '../../memory/ram.js';
import type { Plane, Workspace } from '../../pixels/workspace.js';
import type { TestPoints } from '../../test-points.js';
import { RegisterFile } from '../register-file.js';
import { FieldWriter } from './field-writer.js';
import { type FieldNumber, type ScalerSettings, frameBytes, sampleSettings } from './settings.js';

const { CTRL, INTEN, INTSTAT, RATE } = SCALER;

export const SCALER_REGION_SIZE = 0x18;

export interface ScalerWiring {
  readonly clock: Clock;
  readonly testPoints: TestPoints;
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
  readonly #dma: DmaChannel;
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
    this.#dma = wiring.memory.traffic.openChannel({ name: 'the scaler', clock: wiring.clock });
    this.#writer = new FieldWriter(wiring.workspace, this.#dma);
  }

  read(offset: number): number {
    return this.#registers.read(offset);
  }

  write(offset: number, value: number): void {
    const wasEnabled = this.#registers.isSet(CTRL.ENABLE);
    this.#registers.write(offset, value);

    if (!this.#registers.isSet(CTRL.ENABLE)) {
      this.#endFrame();
      this.#field = undefined;
      this.#credit = 0;
      if (wasEnabled) this.#wiring.testPoints.emit('scalerDisabled');
    } else if (!wasEnabled) {
      this.#wiring.testPoints.emit('scalerEnabled');
    }
    this.#updateInterrupt();
  }

  frameStarted(frame: DvpFrame): void {
    const { field, signal, startTime } = frame;
    if (field === undefined || !signal.embeddedSync) return;

    // Only the second field of a pair continues a frame.
    if (field === 0 || !this.#settings) {
      this.#endFrame();
      this.#settings = this.#beginFrame(field, startTime + signal.timing.firstLineNs);
    }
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
      this.#endFrame();
      this.#raiseError(field.fault === 'bus-error' ? 'DMA_ERROR' : 'FIFO_ERROR');
      return;
    }

    this.#writer.store(field.samples, field.number, settings);

    const fieldEnd = field.number === 0 ? INTSTAT.TOP_END : INTSTAT.BOTTOM_END;
    if (field.number !== settings.fields.at(-1)) {
      this.#raise(fieldEnd);
      return;
    }

    this.#endFrame();
    this.#wiring.testPoints.emit('scalerFrameStored');

    if (this.#registers.isSet(CTRL.SINGLE)) {
      this.#registers.set(CTRL.ENABLE, 0);
      this.#wiring.testPoints.emit('scalerDisabled');
    }
    this.#raise(fieldEnd, INTSTAT.FRAME_END);
  }

  #beginFrame(field: FieldNumber, firstLineTime: number): ScalerSettings | undefined {
    const settings = sampleSettings(this.#registers);
    if (settings?.fields[0] !== field || !this.#passesRateLimit()) return undefined;

    const { address } = settings;
    const size = frameBytes(settings);

    if (!this.#wiring.memory.contains(address, size)) {
      this.#raiseError('DMA_ERROR');
      return undefined;
    }

    this.#dma.begin([{ address, size, rowBytes: size, stride: size }], firstLineTime);
    return settings;
  }

  #endFrame(): void {
    this.#settings = undefined;
    this.#dma.end();
  }

  #passesRateLimit(): boolean {
    const keep = this.#registers.get(RATE.KEEP);
    const of = this.#registers.get(RATE.OF);
    if (keep === 0 || keep >= of) return true;

    const isDue = this.#credit >= 0;
    this.#credit += keep - (isDue ? of : 0);
    return isDue;
  }

  #raiseError(name: 'FIFO_ERROR' | 'DMA_ERROR'): void {
    this.#wiring.testPoints.emit('scalerError', name);
    this.#raise(INTSTAT[name]);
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

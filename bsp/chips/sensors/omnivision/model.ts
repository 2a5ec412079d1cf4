// What the models of OmniVision's sensors with 8-bit register numbers have in common.

import { type Field, extract } from '../../../../drivers/registers.js';
import type { ExposureFields } from '../../../../drivers/sensors/omnivision/registers.js';
import { SensorModel, type SensorSpec } from '../model.js';
import { type ExposureConditions, OmniVisionExposure } from './exposure.js';

export interface OmniVisionFields {
  readonly softReset: Field;
  readonly meanLuma: Field;
  readonly exposure: ExposureFields;
}

export abstract class OmniVisionModel extends SensorModel {
  protected readonly exposure: OmniVisionExposure;

  readonly #fields: OmniVisionFields;

  constructor(spec: Omit<SensorSpec, 'indexBytes'>, fields: OmniVisionFields) {
    super({ indexBytes: 1, hasNoBursts: true, ...spec });
    this.#fields = fields;
    this.exposure = new OmniVisionExposure(this.registers, fields.exposure);
  }

  protected abstract exposureConditions(mclkHz: number): ExposureConditions;

  override nextFrame(mclkHz: number): boolean {
    return this.exposure.nextFrame(this.exposureConditions(mclkHz));
  }

  override reset(): void {
    super.reset();
    this.exposure.reset();
  }

  protected override readRegister(index: number): number {
    const address = this.addressOf(index);
    return address === this.#fields.meanLuma.address
      ? this.socket.meanLuma()
      : this.registers.read(address);
  }

  protected override writeRegister(index: number, byte: number): void {
    const { softReset } = this.#fields;
    const address = this.addressOf(index);

    if (address === softReset.address && extract(softReset, byte)) {
      this.noteReset('soft');
      this.reset();
    } else {
      this.registers.write(address, byte);
    }
  }
}

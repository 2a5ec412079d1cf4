import type { Size } from '../../../drivers/formats.js';
import { SCALER, SCALER_FORMAT } from '../../../drivers/meteor/scaler-registers.js';
import type { RegisterFile } from '../register-file.js';

const { CTRL, SIZE } = SCALER;

export type FieldNumber = 0 | 1;

/** What the registers said as a frame started. */
export interface ScalerSettings extends Size {
  readonly address: number;
  readonly format: number;
  readonly signedChroma: boolean;
  /** The fields that make a frame, in the order in which they come. */
  readonly fields: readonly FieldNumber[];
}

/** Undefined if the registers do not enable a capture. Sizes are rounded down to even. */
export function sampleSettings(registers: RegisterFile): ScalerSettings | undefined {
  const width = registers.get(SIZE.COLUMNS) & ~1;
  const height = registers.get(SIZE.ROWS) & ~1;
  const fields = ([0, 1] as const).filter((field) =>
    registers.isSet(field === 0 ? CTRL.TOP : CTRL.BOTTOM),
  );
  if (!registers.isSet(CTRL.ENABLE) || width * height * fields.length === 0) return undefined;

  return {
    width,
    height,
    fields,
    address: registers.get(SCALER.ADDRESS),
    format: registers.get(CTRL.FORMAT),
    signedChroma: registers.isSet(CTRL.SIGNED_CHROMA),
  };
}

export function frameBytes({ width, height, format }: ScalerSettings): number {
  return width * height * (format === SCALER_FORMAT.BGRX ? 4 : 2);
}

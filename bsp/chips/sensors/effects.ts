import type { Field } from '../../../drivers/registers.js';
import { type ColourMatrix, chain } from '../../pixels/colour.js';
import type { RegisterFile } from '../register-file.js';

/** Applies in turn those steps whose enable bit is set. */
export function enabledSteps(
  registers: RegisterFile,
  steps: readonly (readonly [enable: Field, step: ColourMatrix])[],
): ColourMatrix {
  return chain(...steps.filter(([enable]) => registers.isSet(enable)).map(([, step]) => step));
}

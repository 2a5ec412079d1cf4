import { CamboardError } from '../../util/errors.js';
import { counted } from '../../util/text.js';
import type { Diagnostic } from '../board-events.js';
import type { Doctor } from './doctor.js';

export function describeCount({ count }: Doctor): string {
  return `the doctor made ${counted(count, 'diagnosis', 'diagnoses')}`;
}

/** How a board with the option `strict` fails. */
export class StrictError extends CamboardError {
  override name = 'StrictError';

  /** The errors and the warnings. */
  readonly diagnoses: readonly Diagnostic[];

  /** @internal */
  constructor(doctor: Doctor) {
    const diagnoses = doctor.diagnoses.filter(({ severity }) => severity !== 'note');
    const lines = new Set(diagnoses.map(({ code, message }) => `${code}: ${message}`));

    super([`strict: ${describeCount(doctor)}`, ...lines].join('\n'));
    this.diagnoses = diagnoses;
  }
}

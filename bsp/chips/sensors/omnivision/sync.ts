import type { Field } from '../../../../drivers/registers.js';
import type { DvpSignal } from '../../../buses/dvp.js';
import type { RegisterFile } from '../../register-file.js';

type SyncFields = Readonly<Record<'VSYNC_HIGH' | 'HREF_LOW' | 'PCLK_FALLING', Field>>;

export function syncOf(
  registers: RegisterFile,
  fields: SyncFields,
): Pick<DvpSignal, 'sync' | 'pclkEdge'> {
  return {
    sync: {
      vsyncHigh: registers.isSet(fields.VSYNC_HIGH),
      hrefHigh: !registers.isSet(fields.HREF_LOW),
    },
    pclkEdge: registers.isSet(fields.PCLK_FALLING) ? 'falling' : 'rising',
  };
}

// The words of the diagnoses about formats.

import type { Finding } from '../../../adapter/monitor.js';

export function explainMissingArgument(conversion: string): Finding {
  return {
    code: 'missing-argument',
    severity: 'warning',
    cause: `the format has no argument left for ${conversion}, so a board takes whatever is in a register or on the stack`,
    fix: 'Pass one argument for each conversion',
  };
}

function replacementFor(conversion: string): string {
  if (/[aefg]$/i.test(conversion)) return 'Print a scaled integer, or use snprintf';
  if (conversion.endsWith('b')) return 'Use %x';
  if (/ll|[jL]/.test(conversion)) return 'Print it as two 32-bit halves';
  return 'Cast the value to int or unsigned, and leave out the length';
}

export function explainUnsupportedFormat(conversion: string): Finding {
  return {
    code: 'unsupported-format',
    severity: 'warning',
    cause: `RT-Thread's rt_kprintf, rt_sprintf and rt_snprintf have no ${conversion}, so a board prints letters in place of the value`,
    fix: replacementFor(conversion),
  };
}

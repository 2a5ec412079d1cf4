import type { Kernel } from '../../kernel/kernel.js';
import type { Faults } from './faults.js';

/** Connects a chip to an interrupt, by a line that `irq-latency` can hold back. */
export function lateLine(
  { clock, interrupts }: Kernel,
  faults: Faults,
  irq: number,
): (asserted: boolean) => void {
  let level = false;
  let isHeld = false;

  return (asserted) => {
    if (asserted === level) return;
    level = asserted;

    const fault = asserted && !isHeld ? faults.strike('irq-latency') : undefined;
    if (fault) {
      isHeld = true;
      clock.after(fault.spec.durationNs, () => {
        isHeld = false;
        interrupts.setLevel(irq, level);
      });
    }
    interrupts.setLevel(irq, level && !isHeld);
  };
}

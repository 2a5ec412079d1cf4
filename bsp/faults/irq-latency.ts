import type { Kernel } from '../../kernel/kernel.js';
import type { Faults } from './faults.js';

/**
 * Returns the function by which a chip drives `irq`. The `irq-latency` fault delays its rising
 * edge.
 */
export function connectInterrupt(
  { clock, interrupts }: Kernel,
  faults: Faults,
  irq: number,
): (asserted: boolean) => void {
  let level = false;
  let isDelayed = false;

  return (asserted) => {
    if (asserted === level) return;
    level = asserted;

    const fault = asserted && !isDelayed ? faults.trigger('irq-latency') : undefined;
    if (fault) {
      isDelayed = true;
      faults.heldInterrupt = fault.finding;
      clock.after(fault.spec.durationNs, () => {
        isDelayed = false;
        faults.heldInterrupt = undefined;
        interrupts.setLevel(irq, level);
      });
    }
    interrupts.setLevel(irq, level && !isDelayed);
  };
}

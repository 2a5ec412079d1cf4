// VICAP's interrupt, and the status bits that its handler must clear.

import type { Finding } from '../../adapter/monitor.js';
import { BLOCK_ENDS, VICAP_DVP, VICAP_INT } from '../../drivers/vicap/registers.js';
import { type Delay, describeDelay } from '../../kernel/interrupt-log.js';
import { hex } from '../../util/text.js';
import { inBlockMode, waitsForAcknowledge } from '../chips/vicap/settings.js';
import type { Vicap } from '../chips/vicap/vicap.js';
import type { Mismatch } from './evidence/mismatch.js';
import type { ObservedBoard } from './observed-board.js';

const { CTRL, INTEN, INTSTAT, BLOCK_STATUS } = VICAP_DVP;
const { DMA_FRAME_END, PRE_INF_FRAME_END, PST_INF_FRAME_END } = VICAP_INT;

const FRAME_ENDS = DMA_FRAME_END | PRE_INF_FRAME_END | PST_INF_FRAME_END;

/** The interrupts that say that a buffer is full. */
export const BUFFER_ENDS = DMA_FRAME_END | BLOCK_ENDS;

export const WAKE_ADVICE =
  'Check that the handler tests the right status bit, and signals the object that the thread waits for';

export function checkAcknowledged(vicap: Vicap): Mismatch | undefined {
  const { registers } = vicap;
  const code = 'status-not-cleared';

  if (waitsForAcknowledge(registers)) {
    return {
      code,
      cause: 'one-frame mode has stopped, as FRAME_STATUS.F0_STS is still set',
      fix: 'Write 0 to it after each frame, or set CTRL.WORK_MODE to 1 to go on without that',
      vicapFields: [CTRL.WORK_MODE],
    };
  }
  if (registers.isSet(BLOCK_STATUS.BLK0_STATUS) && registers.isSet(BLOCK_STATUS.BLK1_STATUS)) {
    return {
      code,
      cause: 'both bits of BLOCK_STATUS are still set, so the next block has nowhere to go',
      fix: 'Give the pair a new address, and write 1 to its bit, within a block of time',
    };
  }
  return undefined;
}

export function explainStorm(irq: number): Finding {
  return {
    code: 'status-not-cleared',
    cause: `the handler of IRQ ${irq} returns with the interrupt still raised, so it runs without end`,
    fix: 'Write the bits that it has served back to INTSTAT',
  };
}

/** A driver that polls has no handler and enables nothing, and that is no mistake. */
export function checkInterrupt({
  vicap: { registers },
  kernel,
  vicapIrq,
}: ObservedBoard): Mismatch | undefined {
  const { hasHandler, enabled, hasStormed } = kernel.interrupts.stateOf(vicapIrq);
  const enabledBits = registers.get(INTEN);
  const hasBufferInterrupts = inBlockMode(registers)
    ? (enabledBits & BLOCK_ENDS) === BLOCK_ENDS
    : (enabledBits & FRAME_ENDS) !== 0;

  if (hasStormed) return explainStorm(vicapIrq);

  if (!hasHandler || !enabled) {
    if ((enabledBits & BUFFER_ENDS) === 0) return undefined;

    const missingCalls = [
      ...(hasHandler ? [] : ['HAL_NVIC_SetIRQHandler']),
      ...(enabled ? [] : ['HAL_NVIC_EnableIRQ']),
    ];

    return {
      code: 'irq-disabled',
      cause: `VICAP raises IRQ ${vicapIrq}, which ${hasHandler ? 'is not enabled' : 'has no handler'}`,
      fix: `Call ${missingCalls.join(' and ')}`,
    };
  }
  if (hasBufferInterrupts) return undefined;

  // The driver may enable the interrupts later, as long as no full buffer is waiting.
  if (enabledBits === 0 && (registers.get(INTSTAT) & BUFFER_ENDS) === 0) return undefined;

  return {
    code: 'irq-disabled',
    cause: `IRQ ${vicapIrq} has a handler, but INTEN is ${hex(enabledBits)}, so full buffers raise no interrupt`,
    fix: `Enable ${inBlockMode(registers) ? 'BLOCK0_END and BLOCK1_END' : 'DMA_FRAME_END'}`,
    vicapFields: [INTEN],
  };
}

function explainDelay({ faults, vicap }: ObservedBoard, delay?: Delay): [why: string, fix: string] {
  const held = faults.heldInterrupt;
  if (held) return [held.cause, held.fix];
  if (!delay) {
    return ['its handler has not run', 'Serve each interrupt before the next buffer fills'];
  }

  const orBlocks = inBlockMode(vicap.registers) ? ', or use fewer and larger blocks' : '';

  return delay.kind === 'masked'
    ? [
        `no handler runs while interrupts are disabled, and ${describeDelay(delay)}`,
        `Keep critical sections short, and neither print nor delay in them${orBlocks}`,
      ]
    : [describeDelay(delay), `Keep handlers short, and neither print nor delay in them${orBlocks}`];
}

/** For a buffer that has filled while the last one's interrupt was still pending. */
export function explainLateInterrupt(
  board: ObservedBoard,
  delay = board.kernel.interrupts.log.presentDelay,
): Finding {
  const [why, fix] = explainDelay(board, delay);

  return {
    code: 'irq-late',
    cause: `a buffer has filled while the interrupt for the last one was still pending: ${why}`,
    fix,
  };
}

// VICAP's own set-up, and its interrupt.

import type { Finding } from '../../adapter/monitor.js';
import * as reg from '../../drivers/vicap/registers.js';
import type { Kernel } from '../../kernel/kernel.js';
import { hex } from '../../util/text.js';
import { inBlockMode, inputKindOf, waitsForAcknowledge } from '../chips/vicap/settings.js';
import type { Vicap } from '../chips/vicap/vicap.js';
import type { ObservedBoard } from './observed-board.js';

const { CTRL, FOR, SET_SIZE, INTEN, INTSTAT, FRAME_STATUS, BLOCK_STATUS, BLOCK_LINE_NUM } =
  reg.VICAP_DVP;

const { DMA_FRAME_END, PRE_INF_FRAME_END, PST_INF_FRAME_END, BLOCK0_END, BLOCK1_END } =
  reg.VICAP_INT;

const FRAME_ENDS = DMA_FRAME_END | PRE_INF_FRAME_END | PST_INF_FRAME_END;
const BLOCK_ENDS = BLOCK0_END | BLOCK1_END;

/** The interrupts that say that a buffer is full. */
export const BUFFER_ENDS = DMA_FRAME_END | BLOCK_ENDS;

const misconfigured = (cause: string, fix: string): Finding => ({
  code: 'vicap-setup',
  cause,
  fix,
});

/** Why VICAP would take no frame at all. */
export function checkSetup({ registers, isClocked, isInReset }: Vicap): Finding | undefined {
  const mode = registers.get(CTRL.WORK_MODE);
  const input = inputKindOf(registers);
  const width = registers.get(SET_SIZE.SET_WIDTH);
  const height = registers.get(SET_SIZE.SET_HEIGHT);

  if (isInReset) {
    return {
      code: 'vicap-in-reset',
      cause: 'VICAP is held in reset',
      fix: 'Deassert SRST_A_CIF, SRST_H_CIF and SRST_P_CIF',
    };
  }
  if (!isClocked) {
    return {
      code: 'vicap-clock-off',
      cause: "VICAP's clocks are off",
      fix: 'Enable ACLK_CIF_GATE, HCLK_CIF_GATE and PCLK_CIF_GATE',
    };
  }
  if (!registers.isSet(CTRL.CAP_EN)) {
    return {
      code: 'capture-off',
      cause: 'VICAP is set up, but CTRL.CAP_EN is 0',
      fix: 'Set it last',
    };
  }

  if (mode > reg.VICAP_WORKMODE_BLOCK_PINGPONG) {
    return misconfigured(`CTRL.WORK_MODE is ${mode}, which is not a valid mode`, 'Use 0, 1 or 2');
  }
  if (!input) {
    return misconfigured(
      `FOR.INPUT_MODE is ${registers.get(FOR.INPUT_MODE)}, which takes nothing from this bus`,
      'Use YUV, PAL, NTSC, RAW or JPEG',
    );
  }
  if (width * height === 0) {
    return misconfigured(`SET_SIZE is ${width}x${height}`, 'Set the width and the height');
  }

  if (mode === reg.VICAP_WORKMODE_BLOCK_PINGPONG) {
    if (input === 'bt656' || input === 'jpeg') {
      return misconfigured('BT.656 and JPEG input cannot be cut into blocks', 'Use a frame mode');
    }
    if (!registers.isSet(BLOCK_LINE_NUM)) {
      return misconfigured('BLOCK_LINE_NUM is 0 in block mode', 'Set it to the rows of a block');
    }
  }
  return undefined;
}

export function checkAcknowledged(vicap: Vicap): Finding | undefined {
  const { registers } = vicap;
  const code = 'status-not-cleared';

  if (waitsForAcknowledge(registers)) {
    return {
      code,
      cause: 'one-frame mode has stopped, as FRAME_STATUS.F0_STS is still set',
      fix: 'Write 0 to it after each frame',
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
}: ObservedBoard): Finding | undefined {
  const { hasHandler, enabled, hasStormed } = kernel.interrupts.stateOf(vicapIrq);
  const enabledBits = registers.get(INTEN);
  const hasBufferInterrupts = inBlockMode(registers)
    ? (enabledBits & BLOCK_ENDS) === BLOCK_ENDS
    : (enabledBits & FRAME_ENDS) !== 0;

  if (hasStormed) return explainStorm(vicapIrq);

  if (!hasHandler || !enabled) {
    if ((enabledBits & BUFFER_ENDS) === 0) return undefined;

    return {
      code: 'irq-disabled',
      cause: `VICAP raises IRQ ${vicapIrq}, which ${hasHandler ? 'is not enabled' : 'has no handler'}`,
      fix: 'Call HAL_NVIC_SetIRQHandler and HAL_NVIC_EnableIRQ',
    };
  }
  if (hasBufferInterrupts) return undefined;

  // The driver may enable the interrupts later, as long as no full buffer is waiting.
  if (enabledBits === 0 && (registers.get(INTSTAT) & BUFFER_ENDS) === 0) return undefined;

  return {
    code: 'irq-disabled',
    cause: `IRQ ${vicapIrq} has a handler, but INTEN is ${hex(enabledBits)}, so full buffers raise no interrupt`,
    fix: `Enable ${inBlockMode(registers) ? 'BLOCK0_END and BLOCK1_END' : 'DMA_FRAME_END'}`,
  };
}

function whyStillPending({ interrupts }: Kernel): string {
  if (interrupts.masked) return 'interrupts are disabled';
  if (interrupts.inInterrupt) return 'a handler is still running';
  return 'its handler has not run';
}

/** For a buffer that has filled while the last one's interrupt is still pending. */
export function explainLateInterrupt(board: ObservedBoard): Finding {
  const why = whyStillPending(board.kernel);

  return (
    checkInterrupt(board) ?? {
      code: 'irq-late',
      cause: `a buffer has filled while the interrupt for the last one is still pending: ${why}`,
      fix: 'Keep handlers and critical sections short, print nothing in them, or use fewer and larger blocks',
    }
  );
}

/**
 * Call when CAP_EN is set. One-frame mode is exempt, since drivers enable it again for each frame.
 */
export function checkResetBeforeStart({ registers, blockPair }: Vicap): Finding | undefined {
  const frames = registers.get(FRAME_STATUS.FRAME_NUM);
  const isOneFrame = registers.get(CTRL.WORK_MODE) === reg.VICAP_WORKMODE_FRAME_ONEFRAME;
  const wasReset = frames === 0 && blockPair === 0 && !registers.isSet(BLOCK_STATUS);
  if (isOneFrame || wasReset) return undefined;

  return {
    code: 'restart-without-reset',
    cause: `capture starts with the last run's state: FRAME_NUM is ${frames}, and the next block goes to pair ${blockPair}`,
    fix: 'To stop: request DMA idle, wait 20 µs, and hold the three resets for 20 µs',
  };
}

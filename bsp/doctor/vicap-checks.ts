// VICAP's own set-up.

import type { Finding } from '../../adapter/monitor.js';
import type { Field } from '../../drivers/registers.js';
import * as reg from '../../drivers/vicap/registers.js';
import { inputKindOf } from '../chips/vicap/settings.js';
import type { Vicap } from '../chips/vicap/vicap.js';
import type { Mismatch } from './evidence/mismatch.js';

const { CTRL, FOR, SET_SIZE, FRAME_STATUS, BLOCK_STATUS, BLOCK_LINE_NUM } = reg.VICAP_DVP;

const misconfigured = (cause: string, fix: string, ...vicapFields: Field[]): Mismatch => ({
  code: 'vicap-setup',
  cause,
  fix,
  vicapFields,
});

/** Why VICAP would take no frame at all. */
export function checkSetup({ registers, isClocked, isInReset }: Vicap): Mismatch | undefined {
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
      fix: 'Set CTRL.CAP_EN to 1, after the other registers',
      vicapNeeds: [[CTRL.CAP_EN, 1]],
    };
  }

  if (mode > reg.VICAP_WORKMODE_BLOCK_PINGPONG) {
    return misconfigured(
      `CTRL.WORK_MODE is ${mode}, which is not a valid mode`,
      'Set CTRL.WORK_MODE to 0, 1 or 2',
      CTRL.WORK_MODE,
    );
  }
  if (!input) {
    return misconfigured(
      `FOR.INPUT_MODE is ${registers.get(FOR.INPUT_MODE)}, which takes nothing from this bus`,
      'Set FOR.INPUT_MODE to YUV, PAL, NTSC, RAW or JPEG',
      FOR.INPUT_MODE,
    );
  }
  if (width * height === 0) {
    return misconfigured(
      `SET_SIZE has a width of ${width} and a height of ${height}`,
      'Set the width and the height',
      SET_SIZE,
    );
  }

  if (mode === reg.VICAP_WORKMODE_BLOCK_PINGPONG) {
    if (input === 'bt656' || input === 'jpeg') {
      return misconfigured(
        'BT.656 and JPEG input cannot be cut into blocks',
        'Use a frame mode',
        CTRL.WORK_MODE,
        FOR.INPUT_MODE,
      );
    }
    if (!registers.isSet(BLOCK_LINE_NUM)) {
      return misconfigured(
        'BLOCK_LINE_NUM is 0 in block mode',
        'Set it to the rows of a block, or use a frame mode',
        BLOCK_LINE_NUM,
        CTRL.WORK_MODE,
      );
    }
  }
  return undefined;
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

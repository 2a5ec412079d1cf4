import type { Finding } from '../../adapter/monitor.js';
import type { FrameSettings } from '../chips/vicap/settings.js';

/** The chip's manual requires whole blocks. The model ends such a frame with a short one. */
export function checkBlockRows({
  blockRows,
  window: { height },
}: FrameSettings): Finding | undefined {
  if (blockRows === 0 || height % blockRows === 0) return undefined;

  let divisor = Math.min(blockRows, height);
  while (height % divisor !== 0) divisor--;

  return {
    code: 'uneven-blocks',
    cause: `BLOCK_LINE_NUM is ${blockRows}, which does not divide the height of ${height}, so each frame ends with a block of ${height % blockRows} rows`,
    fix: `The chip needs whole blocks: set it to a divisor of ${height}, such as ${divisor}`,
  };
}

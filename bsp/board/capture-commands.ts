import { VIDIOC_STREAMON } from '../../drivers/v4l2/api.js';
import {
  RK_DEVICE_CTRL_VICAP_DQBUF,
  RK_DEVICE_CTRL_VICAP_STREAM_ON,
  RK_VICAP_DEVICE_NAME,
} from '../../drivers/vicap/api.js';

/** Tells the doctor, which knows no driver, the commands whose failure is a failed capture. */
export function kindOfCommand(
  device: string,
  cmd: number | undefined,
): 'start' | 'dequeue' | undefined {
  if (cmd === VIDIOC_STREAMON) return 'start';
  if (device !== RK_VICAP_DEVICE_NAME) return undefined;

  if (cmd === RK_DEVICE_CTRL_VICAP_STREAM_ON) return 'start';
  return cmd === RK_DEVICE_CTRL_VICAP_DQBUF ? 'dequeue' : undefined;
}

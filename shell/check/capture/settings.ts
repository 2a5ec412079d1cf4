// What an application asks of vicap_0 before it requests buffers.

import { type Rect, type Size, findPixelFormat } from '../../../drivers/formats.js';
import type { WORK_MODES } from '../../capture/vicap-session.js';
import type { Layout } from './contents.js';

export type WorkMode = keyof typeof WORK_MODES;

/** Most cases use the first of these that the driver accepts. */
export const PREFERRED_MODES: readonly WorkMode[] = ['pingpong', 'oneframe', 'block'];

export interface Settings extends Size {
  readonly workMode: WorkMode;
  readonly fourcc: string;
  readonly crop?: Rect;
  readonly blocks: number;
}

/** What the survey has found a driver to take. */
export interface CaptureFacts {
  readonly workModes: readonly WorkMode[];
  /** Settings that it takes, from which the cases depart. */
  readonly usual: Settings;
}

export const USUAL_SIZE = { width: 128, height: 96 };
export const USUAL_BLOCKS = 4;
export const USUAL_BUFFERS = 5;

export function layoutOf({ workMode, fourcc, width, height, crop, blocks }: Settings): Layout {
  const format = findPixelFormat(fourcc);
  if (!format) throw new RangeError(`${fourcc} is not a pixel format`);

  return {
    format,
    window: crop ?? { x: 0, y: 0, width, height },
    blocks: workMode === 'block' ? blocks : 1,
  };
}

/** Such as `128x96 NV12 from 16,8 in 4 blocks`. */
export function describeLayout({ format, window, blocks }: Layout): string {
  const from = window.x > 0 || window.y > 0 ? ` from ${window.x},${window.y}` : '';
  const inBlocks = blocks > 1 ? ` in ${blocks} blocks` : '';

  return `${window.width}x${window.height} ${format.fourcc}${from}${inBlocks}`;
}

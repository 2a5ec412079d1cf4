import { SECOND } from '../../../kernel/clock.js';

export interface SceneFile {
  /** On the host. */
  readonly path: string;
  /** What the user calls it. */
  readonly name: string;
  /** The host's path of an entry, if this is a folder. */
  locate(entry: string): Promise<string>;
}

/** The frame that shows at a virtual time, in a video that started at boot and does not loop. */
export function frameIndexAt(time: number, fps: number): number {
  return Math.floor((time * fps) / SECOND);
}

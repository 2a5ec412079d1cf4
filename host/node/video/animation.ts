// An animated GIF or WebP as a scene.

import { FileError } from '../../../bsp/files/errors.js';
import { type Picture, type Scene, sequenceScene } from '../../../bsp/scenes/scene.js';
import { MILLISECOND } from '../../../kernel/clock.js';
import { MAX_PIXELS, explainFailure, openImage, toRgba } from '../pictures.js';
import type { SceneFile } from './scene-file.js';

/** A frame is drawn over the ones before it, so frames are decoded in runs of this many pixels. */
const RUN_PIXELS = 16_000_000;

/** Browsers take a delay of 10 ms or less for one that was left out. */
const durationOf = (delayMs: number): number => (delayMs > 10 ? delayMs : 100) * MILLISECOND;

export async function loadAnimation({ path, name }: SceneFile): Promise<Scene> {
  const first = await openImage(path, { limitInputPixels: false });
  const { width, height, delay = [] } = await first.metadata();

  let length = 0;
  const endTimes = delay.map((ms) => (length += durationOf(ms)));

  const runLength = Math.ceil(RUN_PIXELS / (width * height));
  let run: { start: number; frames: Promise<Picture> } | undefined;

  async function decodeRun(start: number): Promise<Picture> {
    const pages = Math.min(runLength, endTimes.length - start);

    try {
      return await toRgba(
        await openImage(path, { page: start, pages, limitInputPixels: MAX_PIXELS }),
      );
    } catch (error) {
      throw new FileError(name, explainFailure(path, error));
    }
  }

  async function read(index: number): Promise<Picture> {
    const start = index - (index % runLength);
    if (run?.start !== start) run = { start, frames: decodeRun(start) };

    // sharp gives a run as one tall picture.
    const { data } = await run.frames;
    const frameBytes = 4 * width * height;
    const offset = (index - start) * frameBytes;
    return { width, height, data: data.subarray(offset, offset + frameBytes) };
  }

  const indexAt = (time: number): number => endTimes.findIndex((end) => time % length < end);
  return sequenceScene(await read(0), indexAt, read);
}

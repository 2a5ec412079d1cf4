// Video files, by way of ffmpeg. It gets a .y4m stream through a pipe.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { FileError } from '../../../bsp/files/errors.js';
import type { FileWriter } from '../../../bsp/files/file-system.js';
import type { VideoFormat } from '../../../bsp/host-interface.js';
import { atExit } from '../at-exit.js';
import { chunksOf } from '../read-file.js';
import { causeOfFailure } from './ffmpeg.js';

/** What every player takes: an even size, 4:2:0, and BT.601 in limited range. */
const FOR_PLAYERS = [
  ...['-vf', 'pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_range=tv,format=yuv420p'],
  ...['-color_range', 'tv', '-colorspace', 'smpte170m'],
];

/** ffmpeg chooses the codec. Its default for .avi has a poor quality. */
const qualityOf = (format: VideoFormat): string[] =>
  format === 'avi' ? ['-q:v', '2'] : ['-crf', '18'];

/** These formats cannot be written to a pipe, so ffmpeg writes a draft, which is copied to `file`. */
export async function encodeWithFfmpeg(
  format: VideoFormat,
  file: FileWriter,
  name: string,
): Promise<FileWriter> {
  const folder = mkdtempSync(join(tmpdir(), 'camboard-'));
  const draft = join(folder, `video.${format}`);
  const input = ['-v', 'error', '-f', 'yuv4mpegpipe', '-i', '-'];

  // In a process group of its own, so that after Ctrl-C it completes the frames so far.
  const child = spawn('ffmpeg', [...input, ...FOR_PLAYERS, ...qualityOf(format), `file:${draft}`], {
    stdio: ['pipe', 'ignore', 'pipe'],
    detached: true,
    windowsHide: true,
  });
  const failure = causeOfFailure(child);

  function cleanUp(): void {
    cancelAtExit();
    child.kill('SIGKILL');
    rmSync(folder, { recursive: true, force: true });
  }

  async function discard(): Promise<void> {
    cleanUp();
    await file.discard();
  }

  async function waitForEnd(): Promise<void> {
    const cause = await failure;
    if (cause !== undefined) throw new FileError(name, `ffmpeg could not write it (${cause})`);
  }

  const cancelAtExit = atExit(cleanUp);

  // A broken pipe means that ffmpeg has ended, and its own message is the better one.
  child.stdin.on('error', () => {});

  try {
    await once(child, 'spawn');
  } catch {
    await discard();
    throw new FileError(
      name,
      `.${format} needs ffmpeg, which is not on PATH: install it, or use .y4m`,
    );
  }

  return {
    async write(bytes) {
      const error = await new Promise((done) => child.stdin.write(bytes, done));
      if (error) await waitForEnd();
    },

    async commit() {
      child.stdin.end();
      await waitForEnd();

      for await (const chunk of chunksOf(draft, name)) await file.write(chunk);
      await file.commit();
      cleanUp();
    },

    discard,
  };
}

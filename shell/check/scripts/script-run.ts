// One run of a user's script, and what it has left behind.

import { Shell } from '../../shell.js';
import { type Bench, isCrash } from '../bench.js';
import type { Script } from '../case.js';
import { SceneNotOnDisk } from '../scratch-files.js';

/** A script may well sleep, or capture for a while. */
const LINE_LIMIT_S = 600;

/** A smaller file is more likely a log than a picture. */
const MIN_PICTURE_BYTES = 4096;
const SAMPLES = 4096;

/** In these a small change of the picture changes every byte. */
const COMPRESSED = /\.(png|jpe?g|mjpe?g|webp|gif|tiff?|mp4|avi)$/i;

/** The mean difference of the samples, from 0 to 255, that counts as another picture. */
const OTHER_PICTURE = 8;

/** Evenly spread bytes of each picture that a script has saved, by its path. */
export type SavedPictures = Readonly<Record<string, { size: number; samples: Uint8Array }>>;

/** Resolves to the line that has failed, if one has. A crash or a hang fails the case. */
export async function runScript(
  bench: Bench,
  { name, lines }: Script,
): Promise<string | undefined> {
  let cause = '';
  let reasonToSkip: string | undefined;

  const shell = new Shell(bench.board, {
    onError(error) {
      cause = error.message;
      if (error instanceof SceneNotOnDisk) reasonToSkip = cause;
      if (isCrash(error)) bench.noteError(error);
    },
  });

  async function succeeds(what: string, run: () => Promise<boolean>): Promise<boolean> {
    bench.steps.add(what);

    const hasSucceeded = await bench.within(what, run);
    if (bench.hasFailed) bench.end();
    if (reasonToSkip) bench.skip(reasonToSkip);
    return hasSucceeded;
  }

  bench.timeLimitS = LINE_LIMIT_S;
  let failure: string | undefined;

  for (const [index, line] of lines.entries()) {
    const what = `${name}:${index + 1}: ${line.trim()}`;
    if (line.trim() === '') continue;

    if (!(await succeeds(what, async () => (await shell.runLines([line])) === undefined))) {
      failure = cause ? `${what} (${cause})` : what;
    }
    if (failure || shell.exited) break;
  }

  const hasFinished = await succeeds(`the end of ${name}`, () => shell.finishJobs());
  return failure ?? (hasFinished ? undefined : `the end of ${name} (${cause})`);
}

function samplesOf(pieces: readonly Uint8Array[], size: number): Uint8Array {
  const positionOf = (sample: number): number => Math.floor((sample * size) / SAMPLES);
  const samples = new Uint8Array(SAMPLES);
  let count = 0;
  let start = 0;

  for (const piece of pieces) {
    for (; count < SAMPLES && positionOf(count) < start + piece.length; count++) {
      samples[count] = piece[positionOf(count) - start] ?? 0;
    }
    start += piece.length;
  }
  return samples;
}

export function savedPictures({ files }: Bench): SavedPictures {
  const entries = files.written.flatMap(([path, pieces]) => {
    const size = pieces.reduce((sum, piece) => sum + piece.length, 0);
    if (size < MIN_PICTURE_BYTES || COMPRESSED.test(path)) return [];

    return [[path, { size, samples: samplesOf(pieces, size) }] as const];
  });
  return Object.fromEntries(entries);
}

/** A script that reports success must have saved what it saves when nothing goes wrong. */
export function requireSamePictures(bench: Bench, usual: SavedPictures): void {
  const saved = savedPictures(bench);

  for (const [path, { size, samples }] of Object.entries(usual)) {
    const now = saved[path];
    const difference =
      samples.reduce((sum, byte, at) => sum + Math.abs(byte - (now?.samples[at] ?? 0)), 0) /
      SAMPLES;

    if (now?.size !== size) {
      bench.fail(
        `The script has succeeded, but ${path} has ${now?.size ?? 0} bytes, and not ${size}`,
      );
    }
    if (difference > OTHER_PICTURE) {
      bench.fail(`The script has succeeded, but ${path} holds another picture than it should`);
    }
  }
}

// `--watch`: runs a job again after each save, with the compiler kept loaded.

import { type FSWatcher, watch } from 'node:fs';
import { resolve } from 'node:path';

import { OptionError, isExpected } from '../../util/errors.js';
import { Compiler } from '../compiler/compile.js';
import { Disk } from '../compiler/disk.js';
import { onStopSignal, statusAfterSignal } from './signals.js';
import { printBuildStep, printFailure } from './stdio.js';

/** An editor may save a file in several steps. */
const SETTLE_MS = 15;

/** Shared folders and some containers send no events. */
const POLL_MS = 1000;

function watchIfPresent(folder: string, onEvent: () => void): FSWatcher[] {
  try {
    return [watch(folder, onEvent).on('error', onEvent)];
  } catch {
    return [];
  }
}

/** An event only prompts a look at the files, so the job's own output does not start it again. */
async function untilChanged(disks: readonly Disk[], signal: AbortSignal): Promise<void> {
  let settling: NodeJS.Timeout | undefined;
  let finish = (): void => {};
  const finished = new Promise<void>((resolve) => (finish = resolve));

  function look(): void {
    if (signal.aborted || disks.some((disk) => disk.isStale)) finish();
  }

  function lookSoon(): void {
    clearTimeout(settling);
    settling = setTimeout(look, SETTLE_MS);
  }

  const folders = new Set(disks.flatMap((disk) => disk.folders));
  const watchers = [...folders].flatMap((folder) => watchIfPresent(folder, lookSoon));
  const polling = setInterval(look, POLL_MS);

  signal.addEventListener('abort', look);
  look();
  await finished;

  signal.removeEventListener('abort', look);
  clearTimeout(settling);
  clearInterval(polling);
  for (const watcher of watchers) watcher.close();
}

/** `inputs` are the files that the job reads besides its C. Only a signal ends it. */
export async function runOnEachSave(
  inputs: readonly string[],
  job: (compiler: Compiler) => Promise<unknown>,
): Promise<number> {
  const compiler = new Compiler(printBuildStep);
  const stop = new AbortController();

  onStopSignal(() => {
    stop.abort();
    void compiler.close();
  });

  try {
    while (!stop.signal.aborted) {
      const others = new Disk();
      for (const path of inputs) others.isFile(resolve(path));

      await job(compiler).catch((error: unknown) => {
        // No save can mend a wrong option.
        if (!isExpected(error) || error instanceof OptionError) throw error;
        if (!stop.signal.aborted) printFailure(error);
      });
      if (stop.signal.aborted) break;

      if (compiler.disk) void compiler.warmUp();
      process.stderr.write('waiting for a save (Ctrl-C stops)\n');
      await untilChanged([others, compiler.disk ?? others], stop.signal);
    }
  } finally {
    await compiler.close();
  }
  return statusAfterSignal();
}

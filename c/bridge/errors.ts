// What goes wrong in C, and where.

import { CamboardError } from '../../util/errors.js';
import type { Site } from './program.js';

/** How many callers a message lists. */
const MAX_CALLERS = 8;

/** The outermost function that has looped this often is blamed for an endless loop. */
const MANY_ITERATIONS = 100;

/** C code has failed. The message starts with the file, line and function, and ends with the callers. */
export class CError extends CamboardError {
  override name = 'CError';
}

/** A failure that halts a real board. `locate` adds its place in the source. */
export class Trap extends CamboardError {}

/** Is blamed on the function that has the loop, not on one that the loop calls. */
export class EndlessLoop extends Trap {}

export interface CallFrame {
  readonly site: Site;
  readonly iterations: number;
}

function loopingFrame(frames: readonly CallFrame[]): number {
  const most = Math.min(MANY_ITERATIONS, Math.max(...frames.map(({ iterations }) => iterations)));
  return most > 0 ? frames.findIndex(({ iterations }) => iterations >= most) : frames.length - 1;
}

/** `frames` has the outermost first. */
export function locate(error: Error, frames: readonly CallFrame[]): CError {
  const blamed = error instanceof EndlessLoop ? loopingFrame(frames) : frames.length - 1;
  const [place, ...callers] = frames
    .slice(0, blamed + 1)
    .map(({ site: [name, file, line] }) => ({ name, at: `${file}:${line}` }))
    .reverse();

  // A recursion is shown once.
  const lines = [...new Set(callers.map(({ name, at }) => `  called from ${name} at ${at}`))];
  const shown = lines.length > MAX_CALLERS ? [...lines.slice(0, MAX_CALLERS), '  ...'] : lines;
  const heading = place ? `${place.at}: in ${place.name}: ${error.message}` : error.message;

  return new CError([heading, ...shown].join('\n'), { cause: error });
}

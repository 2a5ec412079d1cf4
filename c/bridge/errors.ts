// What goes wrong in C, and where.

import { type Site, describeCallers, locateMessage } from '../../kernel/backtrace.js';
import { CamboardError } from '../../util/errors.js';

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

/** Frames have the outermost first, and sites the innermost. */
export function sitesOf(frames: readonly CallFrame[]): Site[] {
  return frames.map(({ site }) => site).reverse();
}

/** A layer's glue stands for the driver's host, so a report names the driver's own lines. */
export function withoutGlue(sites: readonly Site[]): readonly Site[] {
  const own = sites.filter(([, file]) => !file.startsWith('camboard/layers/'));
  return own.length > 0 ? own : sites;
}

export function locate(error: Error, frames: readonly CallFrame[]): CError {
  const blamed = error instanceof EndlessLoop ? loopingFrame(frames) : frames.length - 1;
  const sites = withoutGlue(sitesOf(frames.slice(0, blamed + 1)));
  const lines = [locateMessage(error.message, sites), ...describeCallers(sites)];

  return new CError(lines.join('\n  '), { cause: error });
}

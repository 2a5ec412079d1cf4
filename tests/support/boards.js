import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

import * as rk from 'camboard';

import { camboard } from './cli.js';

export const SYSTEMS = ['rtthread', 'rkos'];
export const MS = 1e6;

/** A folder that is removed after the test. */
export async function scratchFolder(t) {
  const folder = await mkdtemp(join(tmpdir(), 'camboard-'));
  t.teardown(() => rm(folder, { recursive: true, force: true }));
  return folder;
}

/** A probed board, with its console collected in `board.log`. */
export async function boot(options = {}) {
  const board = await rk.createBoard(options);
  board.log = '';
  board.on('log', (text) => (board.log += text));

  await board.probe();
  return board;
}

/** A shell on a board of its own, in a scratch folder. */
export async function bootShell(t, options = {}) {
  const dir = await scratchFolder(t);
  const board = await rk.createBoard({ dir, ...options });
  const shell = rk.createShell(board);

  /** Runs lines that must succeed, and returns their output. */
  async function run(...lines) {
    const { status, output } = await shell.exec(lines.join('\n'));
    if (status !== 0) throw new Error(`the shell failed:\n${output}`);
    return output;
  }

  /** Runs a line that must fail, and returns its output. */
  async function fail(line) {
    const { status, output } = await shell.exec(line);
    t.is(status, 1, `${line} should fail`);
    return output;
  }

  return { dir, board, shell, run, fail };
}

export function startThread(os, name, entry, priority) {
  const thread = os.rk_thread_create(name, entry, priority);
  os.rk_thread_startup(thread);
  return thread;
}

export async function captureAll(board, options) {
  const frames = [];
  for await (const frame of rk.captureFrames(board, options)) frames.push(frame);
  return frames;
}

/** A scratch folder with these files in it. */
export async function folderWith(t, files) {
  const folder = await scratchFolder(t);

  for (const [name, content] of Object.entries(files)) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), content);
  }
  return folder;
}

/** A scratch folder, and the command in it. */
export async function inFolder(t) {
  const dir = await scratchFolder(t);
  return {
    dir,
    at: (name) => join(dir, name),
    run: (args, options) => camboard(dir, args, options),
  };
}

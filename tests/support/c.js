import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

import * as rk from 'camboard';

import { ROOT } from './cli.js';

export const example = (name) => join(ROOT, 'examples', 'c', name);
export const testProgram = (name) => join(ROOT, 'tests', 'c', 'programs', name);

async function takeLock(path) {
  for (;;) {
    try {
      return await mkdir(path);
    } catch (error) {
      if (error.code !== 'EEXIST') throw error;
      await sleep(50);
    }
  }
}

/** Test files are threads of one process. One compiles, and the rest then find it in the cache. */
async function compileInTurn(key, sources, options) {
  const lock = join(tmpdir(), `camboard-${process.pid}-${key}`);

  await takeLock(lock);
  try {
    return await rk.compileC(sources, options);
  } finally {
    await rm(lock, { recursive: true });
  }
}

const programs = new Map();

/** As `compileC`, but it compiles once, however many tests and files ask at the same time. */
export function sharedProgram(sources, options = {}) {
  const key = createHash('sha256')
    .update(JSON.stringify([sources, options]))
    .digest('hex');

  if (!programs.has(key)) programs.set(key, compileInTurn(key, sources, options));
  return programs.get(key);
}

/** One program for all test commands that need no init hook. */
export const commandsProgram = () => sharedProgram(['library.c', 'mistakes.c'].map(testProgram));

/** The number of the first line of a source that has this text. */
export function lineWith(source, text) {
  const lines = readFileSync(source, 'utf8').split('\n');
  return lines.findIndex((line) => line.includes(text)) + 1;
}

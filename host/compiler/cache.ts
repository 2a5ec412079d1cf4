// What the tools have made, kept by what it is made from. An entry that cannot be read or written
// counts as missing.

import { createHash, randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { mkdir, readFile, readdir, rename, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';

import { packagePath } from '../node/package.js';

/** A source takes two, and a program one more. */
const MAX_ENTRIES = 2000;
const ENTRY_NAME = /^[\da-f]{64}\.entry$/;
const HASH_LENGTH = 64;

/** build.mjs keeps the hash of camboard's own sources there. */
const BUILD_STAMP = readFileSync(packagePath('dist/inputs.sha256'), 'utf8');

export const sha256 = (data: string | Uint8Array): string =>
  createHash('sha256').update(data).digest('hex');

export function keyOf(inputs: object): string {
  return sha256(BUILD_STAMP + JSON.stringify(inputs));
}

function cacheFolder(): string {
  const { CAMBOARD_CACHE, XDG_CACHE_HOME } = process.env;
  return CAMBOARD_CACHE || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'camboard');
}

const pathOf = (key: string): string => join(cacheFolder(), `${key}.entry`);

/** An entry is a hash, and then the bytes that it is the hash of. */
export async function readEntry<Value>(key: string): Promise<Value | undefined> {
  try {
    const entry = await readFile(pathOf(key));
    const bytes = entry.subarray(HASH_LENGTH);
    if (entry.toString('latin1', 0, HASH_LENGTH) !== sha256(bytes)) return undefined;

    // Those that were used last are kept longest.
    await utimes(pathOf(key), new Date(), new Date()).catch(() => {});
    return deserialize(bytes) as Value;
  } catch {
    return undefined;
  }
}

export async function writeEntry(key: string, value: unknown): Promise<void> {
  const bytes = serialize(value);
  const draft = `${pathOf(key)}.${randomUUID()}`;

  try {
    await mkdir(cacheFolder(), { recursive: true });
    await writeFile(draft, [sha256(bytes), bytes]);
    await rename(draft, pathOf(key));
  } catch {
    await rm(draft, { force: true }).catch(() => {});
  }
}

async function removeOldest(folder: string): Promise<void> {
  const paths = (await readdir(folder))
    .filter((name) => ENTRY_NAME.test(name))
    .map((name) => join(folder, name));
  if (paths.length <= MAX_ENTRIES) return;

  const dated = await Promise.all(
    paths.map(async (path) => ({ path, time: (await stat(path)).mtimeMs })),
  );
  for (const { path } of dated.sort((a, b) => b.time - a.time).slice(MAX_ENTRIES)) await rm(path);
}

/** It may fail because another process is doing the same, which does no harm. */
export function pruneCache(): Promise<void> {
  return removeOldest(cacheFolder()).catch(() => {});
}

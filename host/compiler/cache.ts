// Compiled programs, kept by what they are made from. An entry that cannot be read or written
// counts as missing.

import { createHash, randomUUID } from 'node:crypto';
import { mkdir, readFile, readdir, rename, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';

import type { CImage } from '../../c/bridge/program.js';
import { packagePath } from '../node/package.js';
import { type SourceSet, showPath } from './sources.js';

const MAX_ENTRIES = 200;
const ENTRY_NAME = /^[\da-f]{64}\.entry$/;

/** build.mjs keeps the hash of camboard's own sources there. */
const BUILD_STAMP = packagePath('dist/inputs.sha256');

const sha256 = (data: string | Uint8Array): string =>
  createHash('sha256').update(data).digest('hex');

function cacheFolder(): string {
  const { CAMBOARD_CACHE, XDG_CACHE_HOME } = process.env;
  return CAMBOARD_CACHE || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'camboard');
}

/** The key has paths as messages show them, because the compiled program holds them so. */
export async function entryFor({
  sources,
  searchPath,
  prelude,
  files,
}: SourceSet): Promise<string> {
  const inputs = {
    build: await readFile(BUILD_STAMP, 'utf8'),
    sources: sources.map(showPath),
    searchPath: searchPath.map(showPath),
    prelude,
    files: [...files].map(([path, bytes]) => [showPath(path), sha256(bytes)]),
  };
  return join(cacheFolder(), `${sha256(JSON.stringify(inputs))}.entry`);
}

/** An entry has two lines: a hash, and the JSON that it is the hash of. */
export async function readEntry(entry: string): Promise<CImage | undefined> {
  const [hash, json = ''] = (await readFile(entry, 'utf8').catch(() => '')).split('\n');
  if (hash !== sha256(json)) return undefined;

  // Those that were used last are kept longest.
  await utimes(entry, new Date(), new Date()).catch(() => {});

  const stored = JSON.parse(json) as Omit<CImage, 'binary'> & { binary: string };
  return { ...stored, binary: Buffer.from(stored.binary, 'base64') };
}

async function prune(folder: string): Promise<void> {
  const paths = (await readdir(folder))
    .filter((name) => ENTRY_NAME.test(name))
    .map((name) => join(folder, name));
  if (paths.length <= MAX_ENTRIES) return;

  const dated = await Promise.all(
    paths.map(async (path) => ({ path, time: (await stat(path)).mtimeMs })),
  );
  for (const { path } of dated.sort((a, b) => b.time - a.time).slice(MAX_ENTRIES)) await rm(path);
}

export async function writeEntry(entry: string, image: CImage): Promise<void> {
  const json = JSON.stringify({ ...image, binary: Buffer.from(image.binary).toString('base64') });
  const draft = `${entry}.${randomUUID()}`;

  try {
    await mkdir(dirname(entry), { recursive: true });
    await writeFile(draft, `${sha256(json)}\n${json}`);
    await rename(draft, entry);
    await prune(dirname(entry));
  } catch {
    await rm(draft, { force: true }).catch(() => {});
  }
}

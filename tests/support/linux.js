// Linux's own sensor drivers, which the tests take from Debian's linux-source package as they run.

import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';

import { ROOT, runProgram } from './cli.js';

const PACKAGE_FOLDER = '/usr/src';
const CACHE = join(ROOT, 'node_modules', '.cache');
const DRIVERS = ['ov5640.c', 'ov2640.c', 'ov7670.c', 'ov772x.c'];

async function unpack() {
  const archives = readdirSync(PACKAGE_FOLDER).filter((name) => /^linux-source.*\.xz$/.test(name));
  if (archives.length === 0) throw new Error("Debian's linux-source package is not installed");

  const archive = archives.sort().at(-1);
  const top = archive.replace('.tar.xz', '');
  const folder = join(CACHE, top);
  if (existsSync(folder)) return folder;

  mkdirSync(CACHE, { recursive: true });
  const draft = mkdtempSync(`${folder}-`);
  const { status, stderr } = await runProgram('tar', [
    ...['-xf', join(PACKAGE_FOLDER, archive), '-C', draft],
    ...['--strip-components=4', '--occurrence=1'],
    ...DRIVERS.map((name) => `${top}/drivers/media/i2c/${name}`),
  ]);
  if (status !== 0) throw new Error(stderr);

  // Another test file may have been quicker.
  if (existsSync(folder)) rmSync(draft, { recursive: true });
  else renameSync(draft, folder);
  return folder;
}

let folder;

export async function linuxDriver(name) {
  folder ??= unpack();
  return join(await folder, name);
}

// The files that a run reads, and that none of its outputs may replace.

import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';

import { FileError } from '../../bsp/files/errors.js';
import type { Scene } from '../../bsp/scenes/scene.js';
import { type TableSpec, parseSpec } from '../../shell/tables/spec.js';
import { OptionError } from '../../util/errors.js';
import type { NodeBoardOptions } from './create-board.js';
import { isWithin } from './host-paths.js';
import { PICTURE_NAME } from './video/folder.js';

const C_NAME = /\.(c|h|inc)$/i;

export interface FileInUse {
  readonly path: string;
  /** Completes "it is ...". */
  readonly role: string;
  /** If the path is a folder: whether a file in it is in use. It gets real paths. */
  readonly uses?: (file: string, folder: string) => boolean;
}

const isSource = (file: string, folder: string): boolean =>
  C_NAME.test(file) && isWithin(folder, file);

const isFrame = (file: string, folder: string): boolean =>
  dirname(file) === folder && PICTURE_NAME.test(file.slice(folder.length + 1));

export function filesInUse(role: string, paths: string | readonly string[] = []): FileInUse[] {
  return [paths].flat().map((path) => ({ path, role }));
}

export function specOf(text: unknown): TableSpec {
  if (typeof text !== 'string' || text === '') throw new OptionError('a table', 'a path', text);
  return parseSpec(text, existsSync(text));
}

export function tablePaths({ table = [] }: Pick<NodeBoardOptions, 'table'>): string[] {
  return [table].flat().map((text) => specOf(text).path);
}

export function sceneInUse(scene: Scene | string | undefined): FileInUse[] {
  const path = typeof scene === 'string' ? scene : scene?.path;
  return path === undefined ? [] : [{ path, role: 'the scene', uses: isFrame }];
}

/** The tables and the C that these options name. */
export function inputsOf(options: NodeBoardOptions): FileInUse[] {
  const { csrc, includeDirs = [] } = options;
  const sources = [csrc].flat().filter((path) => typeof path === 'string');

  // Headers lie beside the sources that include them.
  const folders = [...sources, ...sources.map(dirname), ...includeDirs];

  return [
    ...filesInUse('a register table', tablePaths(options)),
    ...folders.map((path) => ({ path, role: 'a C source', uses: isSource })),
  ];
}

/** The files that a run with these options reads, or is tracing to. */
export function filesUsedBy(options: NodeBoardOptions, scene?: Scene): FileInUse[] {
  return [...inputsOf(options), ...sceneInUse(scene), ...filesInUse('a trace', options.trace)];
}

/** The same for every name of a file, links too. Undefined for a device, and if there is no file. */
function identityOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { bigint: true });
    if (stats.isDirectory()) return 'folder';

    return stats.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

/** Throws if writing to `path` would replace one of these. `name` is what the user calls it. */
export function checkNotInUse(path: string, files: readonly FileInUse[], name = path): void {
  const output = identityOf(path);
  if (output === undefined || output === 'folder') return;

  const replaced = files.find((file) => {
    const input = identityOf(file.path);
    return input === 'folder'
      ? file.uses?.(realpathSync(path), realpathSync(file.path))
      : input === output;
  });

  if (replaced) {
    throw new FileError(name, `it is ${replaced.role} of this run: write to another file`, 'EPERM');
  }
}

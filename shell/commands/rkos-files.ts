// The RKOS shell's `file` package. The board's folder is drive A:.

import { FileError, fileError } from '../../bsp/files/errors.js';
import { resolveOnDrive } from '../../bsp/files/paths.js';
import { CamboardError } from '../../util/errors.js';
import type { Command, CommandContext } from '../command.js';
import { listDirectory, requireDirectory } from './directories.js';

const toDrivePath = (path: string): string => `A:${path.replaceAll('/', '\\')}`;

/**
 * FAT ignores letter case, so each part of a path takes the spelling of the entry that it names.
 */
async function matchCase({ board }: CommandContext, path: string): Promise<string> {
  let matched = '';

  for (const part of path.split('/').slice(1)) {
    const parent = matched || '/';
    const isExact = await board.files.stat(`${matched}/${part}`);
    const canSearch = !isExact && (await board.files.stat(parent))?.isDirectory;

    const entries = canSearch ? await board.files.list(parent) : [];
    const sameName = entries.find(({ name }) => name.toLowerCase() === part.toLowerCase());
    matched += `/${sameName?.name ?? part}`;
  }
  return matched;
}

export async function resolveDrivePath(context: CommandContext, typed: string): Promise<string> {
  return matchCase(context, resolveOnDrive(context.cwd, typed));
}

/** A command that does one thing to one path. */
function onPath(
  name: string,
  summary: string,
  action: (context: CommandContext, path: string) => Promise<void>,
): Command {
  return {
    name,
    summary,
    usage: '<name>',
    arity: [1, 1],
    run: async (context, [typed = '']) => action(context, await context.resolve(typed)),
  };
}

async function remove(
  { board }: CommandContext,
  path: string,
  isDirectory: boolean,
): Promise<void> {
  const info = await board.files.stat(path);
  if (info?.isDirectory === false && isDirectory) {
    throw new FileError(path, 'it is a file: use file.df');
  }
  if (info?.isDirectory && !isDirectory) throw fileError(path, 'EISDIR');

  await board.files.remove(path);
}

const setpath: Command = {
  name: 'file.setpath',
  summary: 'Set the directory of the file commands.',
  usage: '<path>',
  arity: [1, 1],

  async run(context, [typed = '']) {
    context.cwd = await requireDirectory(context, typed);
    context.print(`  curpath:${typed}`);
  },
};

const ls: Command = {
  name: 'file.ls',
  summary: 'List that directory.',
  usage: '[/f]',
  arity: [0, 1],

  async run(context, [option = '/f']) {
    if (option.toLowerCase() !== '/f') throw new CamboardError(`file.ls takes /f, not ${option}`);

    const entries = await listDirectory(context, context.cwd);
    const directories = entries.filter((entry) => entry.isDirectory).length;

    context.print(`  ${toDrivePath(context.cwd)} dir and file as Follow:`);
    for (const { name, isDirectory, size } of entries) {
      context.print(
        `  ${String(size).padStart(10)}  ${isDirectory ? '<DIR> ' : '<FILE>'}  ${name}`,
      );
    }
    context.print(`  total dir = ${directories}, total file = ${entries.length - directories}`);
  },
};

export const RKOS_FILE_COMMANDS: readonly Command[] = [
  setpath,
  ls,
  onPath('file.mf', 'Make a file. One that exists is kept.', ({ board }, path) =>
    board.files.append(path, new Uint8Array()),
  ),
  onPath('file.df', 'Delete a file.', (context, path) => remove(context, path, false)),
  onPath('file.md', 'Make a directory.', ({ board }, path) => board.files.makeDirectory(path)),
  onPath('file.dd', 'Delete an empty directory.', (context, path) => remove(context, path, true)),
];

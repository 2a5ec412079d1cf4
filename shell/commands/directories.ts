import type { FileInfo } from '../../bsp/files/file-system.js';
import { CamboardError } from '../../util/errors.js';
import type { CommandContext } from '../command.js';

export async function requireDirectory(context: CommandContext, typed: string): Promise<string> {
  const path = await context.resolve(typed);
  const info = await context.board.files.stat(path);

  if (info?.isDirectory) return path;
  throw new CamboardError(`No such directory: ${typed}${info ? ' is a file' : ''}`);
}

/** In order of name, so that the output does not depend on the host's disk. */
export async function listDirectory(context: CommandContext, path: string): Promise<FileInfo[]> {
  const entries = await context.board.files.list(path);
  return entries.sort((a, b) => (a.name < b.name ? -1 : 1));
}

import { CamboardError } from '../util/errors.js';
import type { CommandContext } from './command.js';

export interface Completion {
  /** The end of the line, which a candidate replaces. */
  readonly word: string;
  readonly candidates: string[];
}

/** Whether Tab has finished a word, so that a space may follow. */
export function isWholeWord({ candidates }: Completion): boolean {
  return candidates.length === 1 && !/[=/\\]$/.test(candidates[0] ?? '');
}

async function pathsInFolderOf(
  context: CommandContext,
  word: string,
  separator: string,
): Promise<string[]> {
  const folder = word.slice(0, word.lastIndexOf(separator) + 1);

  try {
    const entries = await context.board.files.list(await context.resolve(folder || '.'));
    return entries.map(({ name, isDirectory }) => folder + name + (isDirectory ? separator : ''));
  } catch (error) {
    if (error instanceof CamboardError) return [];
    throw error;
  }
}

/** The first word completes to a command, and later ones to its options or to paths. */
export async function complete(
  context: CommandContext,
  line: string,
  separator: string,
): Promise<Completion> {
  const words = line.trimStart().split(/\s+/);
  const word = words.at(-1) ?? '';
  const completions = context.commands.find(({ name }) => name === words[0])?.completions;

  let choices: readonly string[];
  if (words.length === 1) choices = context.commands.map(({ name }) => name);
  else if (typeof completions === 'function') choices = completions(context, words);
  else choices = completions ?? (await pathsInFolderOf(context, word, separator));

  return { word, candidates: choices.filter((choice) => choice.startsWith(word)).sort() };
}

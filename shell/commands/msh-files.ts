// msh's file commands. Unlike RT-Thread's, they say so when they fail.

import { type Command, Interrupted } from '../command.js';
import { decodeText } from '../text-files.js';
import { listDirectory, requireDirectory } from './directories.js';

const ls: Command = {
  name: 'ls',
  summary: 'List a directory.',
  usage: '[DIRECTORY]',
  arity: [0, 1],

  async run(context, [typed = context.cwd]) {
    const entries = await listDirectory(context, await requireDirectory(context, typed));

    context.print(`Directory ${typed}:`);
    for (const { name, isDirectory, size } of entries) {
      context.print(`${name.padEnd(19)} ${(isDirectory ? '<DIR>' : `${size}`).padEnd(25)}`);
    }
  },
};

const cd: Command = {
  name: 'cd',
  summary: 'Change the working directory.',
  usage: '[DIRECTORY]',
  arity: [0, 1],

  async run(context, [typed]) {
    if (typed === undefined) context.print(context.cwd);
    else context.cwd = await requireDirectory(context, typed);
  },
};

const pwd: Command = {
  name: 'pwd',
  summary: 'Show the working directory.',
  run: (context) => context.print(context.cwd),
};

const cat: Command = {
  name: 'cat',
  summary: 'Print files.',
  usage: 'FILE...',
  arity: [1, Infinity],

  async run(context, paths) {
    for (const typed of paths) {
      for await (const text of decodeText(context.board.files.read(await context.resolve(typed)))) {
        if (context.interrupted) throw new Interrupted();

        // A binary file is full of control characters, which would upset the terminal.
        context.write(text.replace(/[^\P{Cc}\t\r\n]/gu, '.'));

        // Yielding lets the host wait for a slow reader of the console.
        await context.board.host.yield();
      }
    }
  },
};

const rm: Command = {
  name: 'rm',
  summary: 'Remove files, or empty directories.',
  usage: 'FILE...',
  arity: [1, Infinity],

  async run(context, paths) {
    for (const typed of paths) await context.board.files.remove(await context.resolve(typed));
  },
};

const mkdir: Command = {
  name: 'mkdir',
  summary: 'Make a directory.',
  usage: 'DIRECTORY',
  arity: [1, 1],
  run: async (context, [typed = '']) =>
    context.board.files.makeDirectory(await context.resolve(typed)),
};

const echo: Command = {
  name: 'echo',
  summary: 'Print a string, or append it to a file.',
  usage: '"string" [filename]',
  arity: [1, 2],

  async run(context, [text = '', typed]) {
    if (typed === undefined) return context.print(text);
    await context.board.files.append(await context.resolve(typed), new TextEncoder().encode(text));
  },
};

export const MSH_FILE_COMMANDS: readonly Command[] = [ls, cd, pwd, cat, rm, mkdir, echo];

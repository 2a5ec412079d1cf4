// `help`, `help <command>` and `<command> --help`.

import { CamboardError } from '../../util/errors.js';
import { type Command, type CommandContext, usageOf } from '../command.js';
import { withSuggestion } from '../suggestions.js';

export function commandNames({ commands }: CommandContext): string[] {
  return commands.map(({ name }) => name);
}

/** One of a command's `details`. */
export function helpRow(syntax: string, summary: string): string {
  return `  ${syntax.padEnd(45)} ${summary}`;
}

export function printHelp(context: CommandContext, command: Command): void {
  for (const line of [usageOf(command), command.summary, ...(command.details ?? [])]) {
    context.print(line);
  }
}

/** Each shell has its own way to list all the commands. */
export function createHelp(listAll: (context: CommandContext) => void): Command {
  return {
    name: 'help',
    summary: 'List the commands, or explain one.',
    usage: '[command]',
    arity: [0, 1],
    completions: commandNames,

    run(context, [name]) {
      if (name === undefined) return listAll(context);

      const command = context.commands.find((each) => each.name === name);
      if (command) return printHelp(context, command);

      throw new CamboardError(
        withSuggestion(`there is no command ${name}`, name, commandNames(context)),
      );
    },
  };
}

// The RKOS shell, whose commands are grouped in packages: `file.ls`, `dev.list`.

import type { Firmware } from '../bsp/board/firmware.js';
import { CamboardError } from '../util/errors.js';
import { type Command, type CommandContext, usageOf } from './command.js';
import { sharedCommands } from './commands/both-shells.js';
import { withFirmware } from './commands/exported-from-c.js';
import { commandNames, createHelp } from './commands/help.js';
import { RKOS_FILE_COMMANDS, resolveDrivePath } from './commands/rkos-files.js';
import { RKOS_SYSTEM_COMMANDS } from './commands/rkos-system.js';
import type { Dialect, Invocation } from './dialect.js';
import { withSuggestion } from './suggestions.js';
import { VERSION } from './version.js';

const PACKAGES = new Map([
  ['file', 'Files on drive A:.'],
  ['dev', 'Devices.'],
  ['task', 'Tasks.'],
]);

function createBanner(): string {
  const lines = ['Welcome to Use RKOS V2.0.0', `simulated by camboard ${VERSION}`];
  const edge = '*'.repeat(44);
  return [edge, ...lines.map((line) => `*  ${line.padEnd(40)}*`), edge].join('\n');
}

function row(name: string, kind: 'command' | 'package', summary: string): string {
  return `        ${name.padEnd(16)}<${kind}>    ${summary}`;
}

class RkosShell implements Dialect {
  readonly banner = createBanner();
  readonly hasQuotes = false;
  readonly pathSeparator = '\\';
  readonly failureLine = 'error cmd';
  readonly resolve = resolveDrivePath;

  readonly commands: readonly Command[];

  /** Such as `file.`, once that package has been entered. */
  #packagePrefix = '';

  constructor(firmware: Firmware | undefined) {
    const builtIn: Command[] = [
      createHelp((context) => this.#listAll(context)),
      ...RKOS_FILE_COMMANDS,
      ...RKOS_SYSTEM_COMMANDS,
      ...sharedCommands(),
    ];

    this.commands = withFirmware(builtIn, firmware);
  }

  prompt(): string {
    return `RK2206>${this.#packagePrefix}`;
  }

  parse(context: CommandContext, name: string, args: string[]): Invocation {
    const command = this.#find(this.#packagePrefix + name) ?? this.#find(name);
    if (!command) {
      const message = `${name} is not a command: help lists them`;
      throw new CamboardError(withSuggestion(message, name, commandNames(context)));
    }

    // With no quoting, the one parameter of a package's command is the whole rest of the line.
    const takesRest = command.name.includes('.') && args.length > 1;
    return { command, args: takesRest ? [args.join(' ')] : args };
  }

  /**
   * Besides the real commands, there are `<package>`, `<package>.help`, `<package>.q` and
   * `<command>.help`.
   */
  #find(name: string): Command | undefined {
    const commandThat = (run: Command['run']): Command => ({ name, summary: '', run });
    const [, stem = '', suffix] = /^(.*)\.(help|q)$/.exec(name) ?? [];

    if (PACKAGES.has(name)) return commandThat((context) => this.#enter(context, name));

    if (suffix === 'help') {
      const command = this.#commandNamed(stem);
      if (command) return commandThat((context) => context.print(usageOf(command)));
      if (PACKAGES.has(stem)) return commandThat((context) => this.#listPackage(context, stem));
    }

    if (suffix === 'q' && PACKAGES.has(stem)) return commandThat(() => this.#leave());
    return this.#commandNamed(name);
  }

  #commandNamed(name: string): Command | undefined {
    return this.commands.find((command) => command.name === name);
  }

  #leave(): void {
    this.#packagePrefix = '';
  }

  #enter(context: CommandContext, name: string): void {
    this.#listPackage(context, name);
    this.#packagePrefix = `${name}.`;
  }

  #listAll(context: CommandContext): void {
    context.print('Type command [parameters], or package.command [parameters].');
    context.print('package.help lists a package, and package.command.help shows the parameters.');

    for (const [name, summary] of PACKAGES) context.print(row(name, 'package', summary));
    for (const { name, summary } of this.commands) context.print(row(name, 'command', summary));
  }

  #listPackage(context: CommandContext, name: string): void {
    const members = this.commands.filter((command) => command.name.startsWith(`${name}.`));

    context.print(row('help', 'command', 'List this package.'));
    for (const member of members) {
      context.print(row(member.name.slice(name.length + 1), 'command', member.summary));
    }
    context.print(row('q', 'command', 'Leave this package.'));
  }
}

export function createRkosShell(firmware?: Firmware): Dialect {
  return new RkosShell(firmware);
}

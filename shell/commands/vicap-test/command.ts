// The vendor's `vicap_test` command.

import { RK_DEVICE_CTRL_VICAP_GET_STATS } from '../../../drivers/vicap/api.js';
import { CamboardError } from '../../../util/errors.js';
import { oneOf, quote } from '../../../util/text.js';
import { parseOptions } from '../../arguments.js';
import { DeviceClient } from '../../capture/device-client.js';
import { type Command, type CommandContext, Interrupted } from '../../command.js';
import { withSuggestion } from '../../suggestions.js';
import { helpRow } from '../help.js';
import { openStreamTo } from '../stream-to.js';
import { Preview, TEST_THREAD } from './preview.js';
import { TestRun, report } from './run.js';
import { DEFAULT_SETTINGS, TEST_OPTIONS, applyOptions, checkDeviceName } from './settings.js';

/** Where the RKOS test saves its photos. RT-Thread's saves nothing unless it is told to. */
const RKOS_PHOTO_FILE = 'cif.yuv';

interface Subcommand {
  /** Unset if it takes no arguments. */
  readonly usage?: string;
  readonly summary: string;
  run(context: CommandContext, args: string[]): void | Promise<void>;
}

async function createDevices({ board }: CommandContext): Promise<void> {
  await board.probe();
  if (!board.firmware || board.system.probesAtBoot) return;

  board.os.rk_kprintf('create camera successfully!\ncreate vicap device successfully!\n');
}

class VicapTest {
  #settings = DEFAULT_SETTINGS;
  #preview: Preview | undefined;

  readonly subcommands = new Map<string, Subcommand>(
    Object.entries<Subcommand>({
      help: { summary: 'show this', run: (context) => this.#help(context) },
      dev_create: {
        summary: 'create the devices, which RKOS needs first',
        run: createDevices,
      },
      dev_find: {
        usage: '<name>',
        summary: 'choose the device',
        run: (context, args) => this.#find(context, args),
      },
      dev_set: {
        usage: '<options>',
        summary: 'store options for later captures',
        run: (context, args) => this.#set(context, args),
      },
      dev_streamon: { summary: 'capture', run: (context) => this.#streamOn(context) },
      dev_streamoff: { summary: 'stop a preview', run: (context) => this.#streamOff(context) },
      dev_stat: {
        usage: '[--json]',
        summary: 'count the frames and errors of the present or last capture',
        run: (context, args) => this.#stat(context, args),
      },
    }),
  );

  run(context: CommandContext, [name, ...args]: string[]): void | Promise<void> {
    if (name === undefined) return report(context, 'run vicap_test help to see how to use it');

    const subcommand = this.subcommands.get(name);
    if (!subcommand) {
      const names = [...this.subcommands.keys()];
      const message = `vicap_test takes ${oneOf(names)}, not ${quote(name)}`;
      throw new CamboardError(withSuggestion(message, name, names));
    }

    if (!subcommand.usage && args.length > 0) {
      throw new CamboardError(`vicap_test ${name} takes no arguments: options go to dev_set`);
    }
    return subcommand.run(context, args);
  }

  get details(): string[] {
    return [
      ...[...this.subcommands].map(([name, { usage = '', summary }]) =>
        helpRow(`${name} ${usage}`, summary),
      ),
      'Options of dev_set:',
      ...TEST_OPTIONS.map(({ name, values, summary }) => helpRow(`${name}=${values}`, summary)),
    ];
  }

  #help(context: CommandContext): void {
    for (const line of ['Usage: vicap_test <subcommand>', ...this.details]) context.print(line);
  }

  #find(context: CommandContext, [name, ...rest]: string[]): void {
    if (name === undefined || rest.length > 0) {
      throw new CamboardError(`dev_find takes one name, such as ${DEFAULT_SETTINGS.device}`);
    }

    this.#settings = { ...this.#settings, device: checkDeviceName(name) };
    report(context, `set-dev:${name}`);
  }

  #set(context: CommandContext, args: string[]): void {
    if (args.length === 0) throw new CamboardError('dev_set needs options: see vicap_test help');

    this.#settings = applyOptions(this.#settings, args);
    for (const arg of args) report(context, arg.replace(/^--([^=]*)=/, '$1:'));
  }

  async #streamOn(context: CommandContext): Promise<void> {
    const { board } = context;
    const settings = this.#settings;
    const isPhoto = settings.streamMode === 'photo';

    if (this.#preview?.running) {
      throw new CamboardError('a preview is running: stop it with vicap_test dev_streamoff');
    }
    if (!board.os.rk_device_find(settings.device)) {
      throw new CamboardError(`${settings.device} does not exist yet: run vicap_test dev_create`);
    }
    if (settings.streamMode === 'idle') return report(context, 'this stream mode captures nothing');

    await context.takeCamera('borrow');

    const defaultFile = isPhoto && board.osName === 'rkos' ? RKOS_PHOTO_FILE : '';
    const file = settings.streamTo || defaultFile;
    const run = new TestRun(context, file ? await openStreamTo(context, file) : undefined);

    const task = board.spawn(async () => {
      await run.start(settings);
      if (isPhoto) await run.capture((count) => count < settings.count && !context.interrupted);
    }, TEST_THREAD);

    try {
      await board.idle(task);
    } catch (error) {
      // A broken scene fails the shell's thread and not the task, which would keep running.
      await run.cancel(task);
      throw error;
    }

    if (!isPhoto) this.#preview = new Preview(context, run, settings.count);
    if (!context.interrupted) return;

    await this.#preview?.stop();
    throw new Interrupted();
  }

  async #stat(context: CommandContext, args: string[]): Promise<void> {
    const { json } = parseOptions(args, ['json']);
    const stats = {};
    const device = new DeviceClient(context.board.os, this.#settings.device);
    await device.control(RK_DEVICE_CTRL_VICAP_GET_STATS, stats);
    if (json !== undefined) return context.print(JSON.stringify(stats));

    const counts = Object.entries(stats).map((entry) => entry.join(':'));
    report(context, counts.join(' '));
  }

  async #streamOff(context: CommandContext): Promise<void> {
    const preview = this.#preview;
    this.#preview = undefined;

    if (preview) return preview.stop();

    // With no preview, the only stream left to stop is the workbench's live view.
    await context.takeCamera('stop');
    report(context, 'no preview is running');
  }
}

export function createVicapTest(): Command {
  const test = new VicapTest();

  return {
    name: 'vicap_test',
    summary: 'Capture with VICAP.',
    usage: '<subcommand>',
    arity: [0, Infinity],
    details: test.details,
    completions: [...test.subcommands.keys(), ...TEST_OPTIONS.map(({ name }) => `${name}=`)],
    run: (context, args) => test.run(context, args),
  };
}

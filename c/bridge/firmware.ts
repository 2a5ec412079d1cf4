// A C program as a part of the board: its start-up hooks, and its shell commands.

import type { Startup } from '../../adapter/system.js';
import type { Board } from '../../bsp/board/board.js';
import type { Probe } from '../../bsp/board/drivers.js';
import type { Firmware, FirmwareCommand } from '../../bsp/board/firmware.js';
import { HeldLocks } from '../../kernel/held-locks.js';
import { RT_Device_Class_Miscellaneous } from '../../kernel/rt-device.js';
import { Bridge } from './bridge.js';
import { CHECK_CALLS, CPU_CALLS } from './calls/cpu.js';
import { BOARD_CALLS } from './calls/index.js';
import { SoftTimers } from './calls/timers.js';
import { DeviceHandles } from './devices/handles.js';
import { classOf } from './devices/register.js';
import { Trap } from './errors.js';
import { Descriptors } from './files/descriptors.js';
import { IdleThread } from './idle-thread.js';
import { type Layout, U32, readArray } from './layout.js';
import type { CImage, CProgram } from './program.js';
import { Probes } from './rkos/probes.js';
import { COMMAND, HOOK, PACKAGE_ROW } from './structs.js';
import { createThread } from './threads.js';

/** Our drivers start after the hooks of this level, `INIT_DEVICE_EXPORT`, and before the later ones. */
const DEVICE_LEVEL = 3;

/** As in c/include/camboard_tables.h. */
const KIND = { WORDS: 0, LINE: 1, PACKAGE: 2 };

const END_OF_PACKAGE = '\b';

/** A command as C has exported it. `run` points to a function, or to the rows of a package. */
interface Export {
  readonly name: string;
  readonly summary: string;
  readonly run: number;
  readonly kind: number;
}

export class CFirmware implements Firmware {
  readonly layer: string | undefined;
  readonly commands: readonly FirmwareCommand[];
  readonly #c: Bridge;
  #drivers: CImage['drivers'];

  constructor(board: Board, program: CProgram) {
    this.layer = program.image.api === 'rockchip' ? undefined : program.image.api;
    const c = new Bridge(board, program, {
      board: BOARD_CALLS[board.osName],
      cpu: CPU_CALLS,
      checks: CHECK_CALLS,
    });
    const { commands, commandsEnd } = c.manifest;

    this.#c = c;
    this.#drivers = program.image.drivers;
    this.commands = this.#readTable(COMMAND, commands, commandsEnd)
      .map((each) => ({ ...each, name: c.ram.text(each.name), summary: c.ram.text(each.summary) }))
      .flatMap((each) => (each.kind === KIND.PACKAGE ? this.#readPackage(each) : each))
      .map((each) => ({ ...each, run: (argv, cwd) => this.#runCommand(each, argv, cwd) }));
  }

  async boot(startDrivers: Probe): Promise<void> {
    const { cpu, kernel, manifest, system } = this.#c;
    const { scheduler } = kernel;
    const { startup } = system;
    if (!startup) return this.#awaitProbe(startDrivers);

    const thread = scheduler.caller('boot');
    const { priority } = thread;
    const hooks = this.#readTable(HOOK, manifest.hooks, manifest.hooksEnd).sort(
      (a, b) => a.level - b.level,
    );

    this.#c.use(IdleThread);
    this.#c.use(SoftTimers);

    // The caller stands in for RT-Thread's init thread, so that a stall in a hook is reported.
    scheduler.requeue(thread, system.convertPriority(startup.initPriority));
    try {
      for (const { run } of hooks.filter(({ level }) => level <= DEVICE_LEVEL)) await cpu.call(run);
      startDrivers();
      for (const { run } of hooks.filter(({ level }) => level > DEVICE_LEVEL)) await cpu.call(run);
    } finally {
      scheduler.requeue(thread, priority);
    }

    if (manifest.main !== 0) this.#startMain(startup);
    await scheduler.call('boot', () => {});
  }

  probe(): Promise<void> {
    return this.#c.use(Probes).run();
  }

  get lineCounts(): ReadonlyMap<number, number> {
    return this.#c.lineCounts;
  }

  withhold(name: string): void {
    const deviceClass = classOf(name, RT_Device_Class_Miscellaneous);

    this.#c.use(DeviceHandles).withheld.add(name);
    if (deviceClass) this.#drivers = { ...this.#drivers, [deviceClass]: 'none' };
  }

  drives(name: string): boolean {
    const device = this.#c.os.rk_device_find(name);
    if (device) return this.#c.use(DeviceHandles).isInC(device);

    const deviceClass = classOf(name, RT_Device_Class_Miscellaneous);
    return deviceClass !== undefined && this.#drivers[deviceClass] !== 'none';
  }

  interrupt(): void {
    this.#c.cpu.wallTime.interrupt();
  }

  #awaitProbe(startDrivers: Probe): void {
    const { manifest, os } = this.#c;

    this.#c.use(Probes).setUp(this.#drivers, startDrivers);
    if (manifest.main !== 0) {
      os.rk_log_error('boot', 'RKOS does not call main(): make it a command with MSH_CMD_EXPORT');
    }
  }

  #readPackage({ name, run: rows }: Export): Export[] {
    const { ram } = this.#c;
    const commands: Export[] = [];

    for (let row = rows; ram.text(row) !== END_OF_PACKAGE; row += PACKAGE_ROW.size) {
      const { run, brief } = PACKAGE_ROW.read(ram, row);
      const summary = brief === 0 ? '' : ram.text(brief);

      if (run !== 0) {
        commands.push({ name: `${name}.${ram.text(row)}`, summary, run, kind: KIND.LINE });
      }
    }
    return commands;
  }

  #startMain({ main }: Startup): void {
    const spec = { ...main, entry: this.#c.manifest.main, parameter: 0 };
    const thread = createThread(this.#c, 'main()', spec);

    if (!thread) throw new Trap('the heap has no room for the stack of main()');
    thread.start();
  }

  #readTable<Entry extends { run: number }>(
    layout: Layout<Entry>,
    start: number,
    end: number,
  ): Entry[] {
    return readArray(this.#c.ram, layout, start, (end - start) / layout.size).filter(
      ({ run }) => run !== 0,
    );
  }

  /** `argv` and its strings go on the caller's stack. */
  async #runCommand({ run, kind }: Export, argv: readonly string[], cwd: string): Promise<number> {
    const { cpu, kernel, ram } = this.#c;
    const locks = new HeldLocks(kernel.scheduler.caller('a C command'));
    const texts = kind === KIND.LINE ? [argv.slice(1).join(' ')] : argv;
    const words = texts.map((word) => new TextEncoder().encode(word));
    const tableSize = (words.length + 1) * U32.size;
    const size = words.reduce((sum, word) => sum + word.length + 1, tableSize);

    this.#c.use(Descriptors).cwd = cwd;
    this.#c.diagnoses.forget();

    const code = await cpu.withStackSpace(size, (table) => {
      let text = table + tableSize;

      for (const [index, word] of words.entries()) {
        ram.set(table + index * U32.size, text);
        ram.setString(text, word);
        text += word.length + 1;
      }
      ram.set(table + words.length * U32.size, 0);

      // Any handle will do for the console, as long as it is not null.
      if (kind === KIND.LINE) return cpu.call(run, table, table + tableSize);
      return cpu.call(run, words.length, table);
    });

    locks.report(`command ${argv[0]}`);
    return code;
  }
}

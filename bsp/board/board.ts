/// <reference lib="esnext.disposable" preserve="true" />

import { EventEmitter } from 'eventemitter3';

import { type Os, createOs } from '../../adapter/os.js';
import type { OsName, System } from '../../adapter/system.js';
import type { Backtrace } from '../../kernel/backtrace.js';
import { Heap } from '../../kernel/heap.js';
import { Kernel } from '../../kernel/kernel.js';
import type { ThreadOptions } from '../../kernel/thread.js';
import { OptionError, errorsOf, throwIfAny, toError } from '../../util/errors.js';
import type { BoardEventMap, Diagnostic } from '../board-events.js';
import { Doctor } from '../doctor/doctor.js';
import { Evidence } from '../doctor/evidence/evidence.js';
import { StrictError } from '../doctor/strict.js';
import type { Faults } from '../faults/faults.js';
import { Races } from '../faults/races.js';
import type { FileSystem } from '../files/file-system.js';
import type { Host } from '../host-interface.js';
import { GuardedHeap } from '../memory/guarded-heap.js';
import type { Memory } from '../memory/ram.js';
import { FrameConverter } from '../pixels/converter.js';
import { ScenePlayer } from '../scenes/player.js';
import type { Scene } from '../scenes/scene.js';
import { kindOfCommand } from './capture-commands.js';
import { type Probe, createProbe } from './drivers.js';
import type { Firmware } from './firmware.js';
import { Instruments } from './instruments.js';
import {
  type BoardConfig,
  type BoardOptions,
  checkSceneOrName,
  resolveOptions,
} from './options.js';
import { type SensorKit, knownChips } from './sensors.js';
import { type Circuit, wireBoard } from './wiring.js';

export type CloseHook = () => void | Promise<void>;
export type FirmwareLoader = (board: Board) => Firmware;

/** Chips, an operating system and drivers. Boards share nothing, so a process can have many. */
export class Board extends EventEmitter<BoardEventMap> {
  /** The `rk_*` interface. */
  readonly os: Os;
  readonly memory: Memory;
  readonly doctor: Doctor;
  readonly faults: Faults;

  /** For what `os` does not wrap: events, mailboxes, message queues and work queues. */
  readonly kernel: Kernel;

  /** @internal */
  readonly system: System;
  /** @internal */
  readonly sensorName: string;
  /** @internal */
  readonly sensorKit: SensorKit;
  /** @internal */
  readonly circuit: Circuit;
  /** @internal */
  readonly instruments: Instruments;
  /** @internal */
  readonly converter: FrameConverter;
  /** @internal */
  readonly host: Host;
  /** @internal C puts its open files in front of the host's. */
  files: FileSystem;
  /** @internal */
  readonly heap: Heap;
  /** @internal */
  readonly firmware: Firmware | undefined;
  /** @internal Unset unless the board has a seed. */
  readonly races: Races | undefined;

  /** @internal Set before the close, if the call that made the board is refused after all. */
  wasRefused = false;

  readonly #isStrict: boolean;
  readonly #registerDrivers: Probe;
  readonly #bootHooks: (() => void)[] = [];
  readonly #closeHooks = new Set<CloseHook>();
  readonly #lastHooks: CloseHook[] = [];
  #player: ScenePlayer;
  #closing: Promise<void> | undefined;

  /** @internal Use `createBoard`. */
  constructor(config: BoardConfig, loadFirmware?: FirmwareLoader) {
    super();
    this.#player = this.#createPlayer(config.scene);
    this.#isStrict = config.strict;
    this.system = config.system;
    this.sensorName = config.sensorName;
    this.sensorKit = config.sensor;
    this.host = config.host;
    this.files = config.files;

    this.kernel = new Kernel({
      host: config.host,
      tickNs: config.system.tickNs,
      main: this.#threadOptions('main'),
      onInterrupt: (irq) => this.emit('irq', { time: this.now, irq }),
      onStorm: (irq) => this.doctor.noteStorm(irq),
      onForbiddenCall: (call) => this.doctor.noteForbiddenCall(call),
      onHeldMutex: (held) => this.doctor.noteHeldMutex(held),
      onStall: (stall) => this.doctor.noteStall(stall),
      onTimeout: (wait) => this.doctor.noteTimeout(wait),
    });

    this.kernel.isSettingUp = true;

    // The scene is prepared as soon as the next frame's time is known, because that frame may
    // start during a busy wait, when the board cannot wait for a file.
    this.kernel.idleLoop.prepare = () =>
      this.#player.prepare(this.circuit.frameSource.nextFrameTime);
    this.realtime = config.realtime;

    const hasC = loadFirmware !== undefined;
    this.circuit = wireBoard({ ...config, hasC }, this.kernel, this, () => this.#player);
    this.instruments = new Instruments(this.circuit);
    this.memory = this.circuit.memory;
    this.converter = new FrameConverter(this.circuit.workspace);

    this.heap = this.#createHeap(hasC);
    this.faults = this.circuit.faults;
    if (config.seed !== undefined) {
      this.races = new Races(this.kernel, this.circuit.testPoints, config.seed);
    }

    const observed = {
      ...this.circuit,
      kernel: this.kernel,
      heap: this.heap,
      sensorName: config.sensorName,
      vicapIrq: config.system.soc.vicapIrq,
      kindOfCommand,
      holdsThreadsUp: this.races !== undefined,
    };
    const evidence = new Evidence(observed, { createModel: config.createModel, knownChips });
    this.doctor = new Doctor({ ...observed, evidence }, this);

    this.os = createOs(config.system, this.kernel, this.heap, this.circuit, this.doctor.monitor);
    this.#registerDrivers = createProbe(this.os, config);
    this.firmware = loadFirmware?.(this);
  }

  get osName(): OsName {
    return this.system.name;
  }

  /** Virtual nanoseconds since boot. */
  get now(): number {
    return this.kernel.clock.now;
  }

  /** What the doctor has said since the boot, oldest first, notes too. */
  get diagnoses(): Diagnostic[] {
    return this.doctor.diagnoses;
  }

  /** What the sensor sees, from its next frame on. */
  get scene(): Scene {
    return this.#player.scene;
  }

  set scene(scene: Scene | 'chart' | 'bars' | 'moving') {
    const player = this.#createPlayer(checkSceneOrName(scene));
    this.#player.close();
    this.#player = player;
  }

  get realtime(): boolean {
    return this.kernel.pacer.realtime;
  }

  set realtime(on: boolean) {
    this.kernel.pacer.realtime = on;
  }

  /** @internal Starts the software. Until then nothing has happened, so listeners miss nothing. */
  async boot(): Promise<void> {
    const errors = await this.kernel.collectErrors(async () => {
      if (this.firmware) await this.firmware.boot(this.#registerDrivers);
      else if (this.system.probesAtBoot) this.#registerDrivers();

      for (const hook of this.#bootHooks) hook();
    });

    this.kernel.isSettingUp = false;
    this.flushConsole();
    throwIfAny(errors);
  }

  /** @internal Runs `hook` at the end of the boot, which fails if it throws. */
  onBooted(hook: () => void): void {
    this.#bootHooks.push(hook);
  }

  /** @internal Ends any flood on the console, which then says how many lines it has folded. */
  flushConsole(): void {
    this.circuit.console.flush();
  }

  /** Probes the drivers whose devices do not exist yet. RKOS boots with none of them. */
  probe(): Promise<void> {
    const { kernel } = this;

    return kernel.scheduler.call('probe', async () => {
      kernel.isSettingUp = true;
      try {
        if (this.firmware && !this.system.probesAtBoot) await this.firmware.probe();
        this.#registerDrivers();
      } finally {
        kernel.isSettingUp = false;
      }
    });
  }

  /**
   * Runs `entry` as a new thread. It is how a host callback enters the board. A thread waits for
   * the result with `board.idle`: merely awaiting it would keep the CPU.
   */
  spawn<T>(entry: () => T | Promise<T>, name = 'host'): Promise<T> {
    return this.kernel.spawn(entry, this.#threadOptions(name));
  }

  /** Blocks the calling thread, and lets the board run, until `promise` settles. */
  idle<T>(promise: Promise<T>): Promise<T> {
    return this.kernel.idle(promise);
  }

  /**
   * @internal Runs `hook` when the board closes, while its threads still run. The newest hook runs
   * first. Returns a function that removes the hook.
   */
  onClose(hook: CloseHook): () => void {
    this.#closeHooks.add(hook);
    return () => this.#closeHooks.delete(hook);
  }

  /** @internal Runs `hook` after all the others. */
  onClosed(hook: () => void): void {
    this.#lastHooks.push(hook);
  }

  /** Finishes open files and stops every thread. Rejects with any errors that nobody has got yet. */
  close(): Promise<void> {
    // The first caller gets the errors.
    if (this.#closing) return this.#closing.catch(() => {});

    this.#closing = this.kernel.scheduler.current
      ? this.#shutDown()
      : this.spawn(() => this.#shutDown(), 'close');
    return this.#closing;
  }

  /** For `await using`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #shutDown(): Promise<void> {
    const { scheduler } = this.kernel;
    const errors: Error[] = [];

    const steps = [
      () => this.flushConsole(),
      ...[...this.#closeHooks].reverse(),
      () => this.#player.close(),
      ...this.#lastHooks,
    ];

    for (const step of steps) {
      errors.push(...(await scheduler.failures.collect(step, { isCleaningUp: true })));
    }

    scheduler.stop();
    if (this.#isStrict && this.doctor.count > 0) errors.push(new StrictError(this.doctor));
    throwIfAny(errors);
  }

  #createPlayer(scene: Scene): ScenePlayer {
    return new ScenePlayer(scene, (error) => this.kernel.scheduler.failMain(error));
  }

  #createHeap(hasC: boolean): Heap {
    const { memory, kernel } = this;
    const backtrace = (): Backtrace => kernel.backtrace();

    if (hasC) return new GuardedHeap(memory, backtrace);
    return new Heap(memory.base, memory.size, backtrace);
  }

  #threadOptions(name: string): ThreadOptions {
    const { system } = this;
    const priority = system.convertPriority(system.priorities.shell);
    return { name, priority, sliceTicks: system.sliceTicks };
  }
}

/** What a host adds to a board. */
export interface BoardExtras {
  readonly loadFirmware?: FirmwareLoader;
  /** Called with the board before it boots. */
  readonly prepare?: (board: Board) => void;
}

/** Makes a board that has not booted yet. */
export async function assembleBoard(
  host: Host,
  options: BoardOptions,
  { loadFirmware, prepare }: BoardExtras = {},
): Promise<Board> {
  const config = await resolveOptions(host, options);
  const board = new Board(config, loadFirmware);

  // A bad spec must be refused before a trace file is replaced.
  for (const fault of config.faults) board.faults.check(fault);
  prepare?.(board);

  for (const [event, listener] of Object.entries(config.listeners)) {
    board.on(event as keyof BoardEventMap, listener as () => void);
  }
  for (const fault of config.faults) board.faults.inject(fault);
  return board;
}

/** Boots the board. If that fails, it closes the board, since the caller never gets it to close. */
export async function bootOrClose(board: Board): Promise<Board> {
  try {
    await board.boot();
    return board;
  } catch (error) {
    board.wasRefused = error instanceof OptionError;
    throwIfAny([toError(error), ...(await errorsOf(() => board.close()))]);
    throw error;
  }
}

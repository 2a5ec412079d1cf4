import { EventEmitter } from 'eventemitter3';

import { type Os, createOs } from '../../adapter/os.js';
import type { OsName, System } from '../../adapter/system.js';
import { Heap } from '../../kernel/heap.js';
import { Kernel } from '../../kernel/kernel.js';
import type { ThreadOptions } from '../../kernel/thread.js';
import { Doctor } from '../doctor/doctor.js';
import type { BoardEventMap } from '../board-events.js';
import type { Faults } from '../faults/faults.js';
import type { FileSystem } from '../files/file-system.js';
import type { Host } from '../host-interface.js';
import type { Memory } from '../ram.js';
import { FrameConverter } from '../pixels/converter.js';
import { ScenePlayer } from '../scenes/player.js';
import type { Scene } from '../scenes/scene.js';
import { type Probe, createProbe } from './drivers.js';
import type { Firmware } from './firmware.js';
import { Instruments } from './instruments.js';
import { type BoardConfig, type BoardOptions, checkScene, resolveOptions } from './options.js';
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
  readonly circuit: Circuit;
  /** @internal */
  readonly instruments: Instruments;
  /** @internal */
  readonly converter: FrameConverter;
  /** @internal */
  readonly host: Host;
  /** @internal */
  readonly files: FileSystem;
  /** @internal */
  readonly heap: Heap;
  /** @internal */
  readonly firmware: Firmware | undefined;

  readonly #registerDrivers: Probe;
  readonly #closeHooks = new Set<CloseHook>();
  #player: ScenePlayer;
  #closing: Promise<void> | undefined;

  /** @internal Use `createBoard`. */
  constructor(config: BoardConfig, loadFirmware?: FirmwareLoader) {
    super();
    this.#player = this.#play(config.scene);
    this.system = config.system;
    this.sensorName = config.sensorName;
    this.host = config.host;
    this.files = config.files;

    this.kernel = new Kernel({
      host: config.host,
      tickNs: config.system.tickNs,
      main: this.#atShellPriority('main'),
      onInterrupt: (irq) => this.emit('irq', { time: this.now, irq }),
      onStorm: (irq) => this.doctor.noteStorm(irq),
      onForbiddenCall: (call) => this.doctor.noteForbiddenCall(call),
      onStall: (explanation) => this.doctor.noteStall(explanation),
    });

    // As soon as the next frame's time is known, so that it is ready even inside a busy wait.
    this.kernel.idleLoop.prepare = () => this.#player.prepare(this.circuit.viewer.nextFrameTime);
    this.realtime = config.realtime;

    this.circuit = wireBoard(config, this.kernel, this, () => this.#player);
    this.instruments = new Instruments(this.circuit);
    this.memory = this.circuit.memory;
    this.converter = new FrameConverter(this.circuit.workspace);

    const heap = (this.heap = new Heap(this.memory.base, this.memory.size));
    const patient = {
      ...this.circuit,
      kernel: this.kernel,
      heap,
      sensorName: config.sensorName,
      vicapIrq: config.system.soc.vicapIrq,
    };

    this.faults = this.circuit.faults;
    this.doctor = new Doctor(patient, this);
    this.os = createOs(config.system, this.kernel, heap, this.circuit, this.doctor.monitor);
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

  /** What the sensor sees, from its next frame on. */
  get scene(): Scene {
    return this.#player.scene;
  }

  set scene(scene: Scene) {
    const player = this.#play(checkScene(scene));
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
    if (this.firmware) await this.firmware.boot(this.#registerDrivers);
    else if (this.system.probesAtBoot) this.#registerDrivers();
  }

  /** Creates the board's devices where they are missing, as they are when RKOS boots. */
  probe(): Promise<void> {
    return this.kernel.scheduler.call('probe', () => this.#registerDrivers());
  }

  /**
   * Runs `entry` as a new thread. It is how a host callback enters the board. A thread waits for
   * the result with `board.idle`: merely awaiting it would keep the CPU.
   */
  spawn<T>(entry: () => T | Promise<T>, name = 'host'): Promise<T> {
    return this.kernel.spawn(entry, this.#atShellPriority(name));
  }

  /** Parks the calling thread, and lets the board run, until `promise` settles. */
  idle<T>(promise: Promise<T>): Promise<T> {
    return this.kernel.idle(promise);
  }

  /** @internal Runs `hook` as the board closes, while its threads still run; the newest first. Returns the undo. */
  onClose(hook: CloseHook): () => void {
    this.#closeHooks.add(hook);
    return () => this.#closeHooks.delete(hook);
  }

  /** Finishes open files and stops every thread. A board that writes no file needs no closing. */
  close(): Promise<void> {
    this.#closing ??= this.kernel.scheduler.current
      ? this.#shutDown()
      : this.spawn(() => this.#shutDown(), 'close');
    return this.#closing;
  }

  async #shutDown(): Promise<void> {
    const failures: unknown[] = [];

    for (const hook of [...this.#closeHooks].reverse()) {
      try {
        await hook();
      } catch (error) {
        failures.push(error);
      }
    }

    this.#player.close();
    this.kernel.scheduler.stop();
    if (failures.length > 0) throw failures[0];
  }

  #play(scene: Scene): ScenePlayer {
    return new ScenePlayer(scene, (error) => this.kernel.scheduler.failForeground(error));
  }

  #atShellPriority(name: string): ThreadOptions {
    const { system } = this;
    const priority = system.convertPriority(system.priorities.shell);
    return { name, priority, sliceTicks: system.sliceTicks };
  }
}

/** What a host adds to a board. */
export interface BoardExtras {
  readonly loadFirmware?: FirmwareLoader;
  /** Sees the board before anything has happened on it. */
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

/** If the boot fails, the caller never gets the board, so its files are completed here. */
export async function booted(board: Board): Promise<Board> {
  try {
    await board.boot();
    return board;
  } catch (error) {
    await board.close();
    throw error;
  }
}

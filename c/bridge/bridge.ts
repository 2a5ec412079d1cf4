import type { Os } from '../../adapter/os.js';
import { CACHE_LINE } from '../../adapter/soc.js';
import type { System } from '../../adapter/system.js';
import type { Board } from '../../bsp/board/board.js';
import { GuardedHeap } from '../../bsp/memory/guarded-heap.js';
import type { Kernel } from '../../kernel/kernel.js';
import { CamboardError } from '../../util/errors.js';
import { type BlockingCall, blocking } from './blocking.js';
import { Contexts } from './contexts.js';
import { Cpu, type Import, type Imports } from './cpu.js';
import { type CommandTable, cameraCommands, vicapCommands } from './devices/arguments.js';
import { type SdkStructs, layOutStructs } from './devices/sdk-structs.js';
import { Diagnoses } from './diagnoses.js';
import { withoutGlue } from './errors.js';
import { type Structs, readStructs } from './members.js';
import { MemoryChecker } from './memory/checker.js';
import { registerGlobals, tooLarge } from './memory/globals.js';
import { Ram } from './memory/ram.js';
import { Objects } from './objects.js';
import type { CProgram } from './program.js';
import { MANIFEST, type Manifest, type Sizes, sizesOf } from './structs.js';

/** A function of the SDK. Arguments are unsigned words, and a variadic one ends with its `va_list`. */
export type Call = (c: Bridge, ...args: number[]) => ReturnType<Import>;
export type Calls = Readonly<Record<string, Call>>;

/** A class that holds the state of one family of calls. */
type Service<T> = new (c: Bridge) => T;

/** All that the SDK's functions need in order to act for a C program. */
export class Bridge {
  readonly board: Board;
  readonly system: System;
  readonly os: Os;
  readonly kernel: Kernel;
  readonly heap: GuardedHeap;

  readonly diagnoses: Diagnoses;
  readonly checker: MemoryChecker;
  readonly ram: Ram;
  readonly contexts: Contexts;
  readonly cpu: Cpu;
  readonly manifest: Manifest;
  readonly sizes: Sizes;
  readonly structs: Structs;
  readonly objects: Objects;
  readonly sdk: SdkStructs;
  readonly commands: Readonly<Record<'camera' | 'vicap', CommandTable>>;

  /** How often each line has run, by the number of its site. */
  readonly lineCounts = new Map<number, number>();

  readonly #services = new Map<Service<unknown>, unknown>();
  #frames = 0;

  constructor(board: Board, program: CProgram, imports: Imports<Calls>) {
    if (!(board.heap instanceof GuardedHeap)) throw new Error('the board was not made for C');

    this.board = board;
    this.system = board.system;
    this.os = board.os;
    this.kernel = board.kernel;
    this.heap = board.heap;

    const { dataSize, variables, declarations } = program.image;
    if (dataSize > board.memory.extent) throw tooLarge(dataSize, this.heap);

    this.diagnoses = new Diagnoses(this.os, this.kernel);
    this.checker = new MemoryChecker(this, variables);
    this.ram = new Ram(board.memory, this.checker);
    this.contexts = new Contexts(this.kernel, this.heap, board.memory.shadow);
    this.cpu = new Cpu({
      program,
      memory: board.memory,
      kernel: this.kernel,
      contexts: this.contexts,
      imports: {
        board: this.#bind(imports.board),
        cpu: this.#bind(imports.cpu),
        checks: this.#bind(imports.checks),
      },
    });

    this.cpu.hasSchedule = board.races !== undefined;
    registerGlobals(board.memory, this.heap, dataSize);
    this.contexts.createInterruptContext();
    this.kernel.runningSites = () => withoutGlue(this.cpu.runningSites());

    this.manifest = MANIFEST.read(this.ram, this.cpu.manifestAddress);
    this.sizes = sizesOf(this.manifest);
    this.structs = readStructs(this.ram, this.manifest.members);
    this.objects = new Objects(this);

    this.sdk = layOutStructs(declarations, this.sizes.device);
    this.commands = {
      camera: cameraCommands(this.sdk, declarations),
      vicap: vicapCommands(this.sdk, declarations),
    };

    board.circuit.testPoints.on('bufferFilled', () => this.#frames++);
  }

  /** The board's one instance of `service`, which is made on first use. */
  use<T>(service: Service<T>): T {
    if (!this.#services.has(service)) this.#services.set(service, new service(this));
    return this.#services.get(service) as T;
  }

  /** Zeroed memory of the bridge's own, which C may point to. No injected fault refuses it. */
  allocate(size: number, purpose: string): number {
    const address = this.heap.allocate(size, CACHE_LINE, { purpose });
    if (address === 0) throw new CamboardError(`the heap has no ${size} bytes for ${purpose}`);

    this.ram.clear(address, size);
    return address;
  }

  /** Tells the loop detector that the caller is not just waiting. Work in a critical section does not count. */
  noteProgress(): void {
    const { interrupts, scheduler } = this.kernel;
    if (interrupts.inInterrupt || !scheduler.canSwitch) return;

    this.cpu.context.loopDetector.noteProgress(this.#frames);
  }

  /** Returns `result`, after switching to any higher thread that the call has woken. */
  reschedule(result = 0): number | BlockingCall {
    const { interrupts, scheduler } = this.kernel;
    if (interrupts.inInterrupt || !scheduler.isSwitchDue) return result;

    return blocking(() => scheduler.call('a thread switch', () => result));
  }

  /** Returns `code`. */
  setErrno(code: number): number {
    this.ram.set(this.cpu.context.errnoAddress, code);
    return code;
  }

  #bind(calls: Calls): Record<string, Import> {
    const entries = Object.entries(calls);
    return Object.fromEntries(entries.map(([name, call]) => [name, call.bind(null, this)]));
  }
}

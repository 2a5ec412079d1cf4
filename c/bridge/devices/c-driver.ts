import type { Code } from '../../../kernel/device.js';
import { quote } from '../../../util/text.js';
import type { Bridge } from '../bridge.js';
import { type Argument, CallFromC, type CommandTable, toSend } from './arguments.js';
import { DeclaredFormat } from './declared-format.js';
import { Deliveries } from './deliveries.js';

export type Operation = 'init' | 'open' | 'close' | 'read' | 'write' | 'control';

/** Reads the function pointers each time, since C may change them. */
export type Operations = () => Partial<Record<Operation, number>>;

/** The operations of a device whose driver is in C. */
export class CDriver {
  readonly address: number;

  readonly #c: Bridge;
  readonly #name: string;
  readonly #operations: Operations;
  readonly #commands: CommandTable | undefined;

  constructor(
    c: Bridge,
    name: string,
    address: number,
    operations: Operations,
    commands?: CommandTable,
  ) {
    this.#c = c;
    this.#name = name;
    this.address = address;
    this.#operations = operations;
    this.#commands = commands;
  }

  has(operation: Operation): boolean {
    return Boolean(this.#operations()[operation]);
  }

  call(operation: Operation, ...args: number[]): Code {
    const pointer = this.#operations()[operation];
    return pointer ? this.#c.cpu.call(pointer, this.address, ...args) : this.#c.os.RET_SYS_ENOSYS;
  }

  /** For C that calls the device in an interrupt. It fails if the operation blocks. */
  callInInterrupt(operation: Operation, ...args: number[]): number {
    const pointer = this.#operations()[operation];
    const { cpu, os } = this.#c;
    return pointer ? cpu.callNested(pointer, this.address, ...args) : os.RET_SYS_ENOSYS;
  }

  transfer(operation: 'read' | 'write', position: number, bytes: Uint8Array): Promise<number> {
    return this.#withAddressOf(bytes, (address) =>
      this.call(operation, position, address, bytes.length),
    );
  }

  control(cmd: number, arg: unknown): Code {
    const argument = this.#commands?.argumentOf(cmd);
    const programCmd = this.#commands?.toProgram(cmd) ?? cmd;
    const send = (address: number): Code => this.#send(programCmd, address);

    // Whoever passes bytes or a number speaks the driver's own commands.
    const sendAsGiven = (address: number): Code => this.#send(cmd, address);

    if (arg instanceof CallFromC) return this.#send(arg.cmd, arg.address);
    if (arg instanceof Uint8Array) return this.#withAddressOf(arg, sendAsGiven);
    if (arg === null || arg === undefined || argument === null) return send(0);
    if (argument) return this.#withStruct(argument, arg, send);
    if (typeof arg === 'number') return sendAsGiven(arg);

    return this.refuse(
      'ENOSYS',
      `its driver is in C, where command ${cmd} can take bytes or a number, but not ${quote(arg)}`,
    );
  }

  refuse(error: 'ENOSYS' | 'EINVAL', cause: string): number {
    this.#c.os.rk_log_error(this.#name, cause);
    return this.#c.os[`RET_SYS_${error}`];
  }

  #send(programCmd: number, address: number): Code {
    const { vicap } = this.#c.commands;
    const send = (): Code => this.call('control', programCmd, address);
    if (this.#commands !== vicap) return send();

    const cmd = vicap.fromProgram(programCmd);
    const sendAndDeclare = (): Code => this.#c.use(DeclaredFormat).watch(cmd, address, send);
    return this.#c.use(Deliveries).watch(cmd, address, sendAndDeclare);
  }

  #withStruct(argument: Argument, arg: unknown, send: (address: number) => Code): Promise<number> {
    const { ram, cpu } = this.#c;
    const { layout, isFilled, returned } = argument;

    return cpu.withStackSpace(layout.size, async (address) => {
      ram.clear(address, layout.size);
      layout.write(ram, address, toSend(argument, arg));

      const code = await send(address);
      if (code !== 0 || !isFilled) return code;

      const result = layout.read(ram, address) as Record<string, unknown>;
      Object.assign(arg as object, result, returned?.(result));
      return code;
    });
  }

  /** Bytes that are not in the board's RAM are copied there, and back. */
  async #withAddressOf(bytes: Uint8Array, body: (address: number) => Code): Promise<number> {
    const { board, heap, ram } = this.#c;
    if (bytes.length === 0) return body(0);
    if (bytes.buffer === board.memory.wasm.buffer) return body(bytes.byteOffset);

    const address = this.#c.allocate(bytes.length, `a call of ${this.#name}`);
    try {
      ram.view('write', address, bytes.length).set(bytes);
      const code = await body(address);

      bytes.set(ram.view('read', address, bytes.length));
      return code;
    } finally {
      heap.free(address);
    }
  }
}

// A device as a case calls it. Each call becomes a step, and a code is returned, not thrown.

import type { Command, CommandArgument } from '../../adapter/command.js';
import * as camera from '../../drivers/camera/api.js';
import { SENSOR_DEVICE_NAME } from '../../drivers/camera/camera.js';
import { fourccText } from '../../drivers/formats.js';
import * as vicap from '../../drivers/vicap/api.js';
import type { Device } from '../../kernel/device.js';
import { HeldLocks } from '../../kernel/held-locks.js';
import { hex } from '../../util/text.js';
import type { Bench } from './bench.js';

const COMMAND = /^RK_DEVICE_CTRL_(?:CAMERA|VICAP)_(\w+)/;

/** The members of an argument that are worth a mention in a step. */
const SHOWN = /^(width|height|pixelformat|pixelcode|fps|x_axis|y_axis|work_mode|count|index)$/;

function nameIn(table: object, pattern: RegExp, value: number): string | undefined {
  const [name = ''] =
    Object.entries(table).find(([key, each]) => each === value && pattern.test(key)) ?? [];
  return pattern.exec(name)?.[1];
}

function describeMember([name, value]: [string, unknown]): string {
  if (name === 'pixelcode') return `${name}=${hex(Number(value))}`;
  if (name !== 'pixelformat') return `${name}=${String(value)}`;

  return fourccText(Number(value));
}

function describeArgument(arg: unknown): string {
  if (typeof arg === 'number') return String(arg);
  if (typeof arg !== 'object' || arg === null || arg instanceof Uint8Array) return '';

  const members = Object.entries(arg).filter(([, value]) => typeof value === 'number');
  const shown = members.filter(([name]) => SHOWN.test(name));
  return (shown.length > 0 ? shown : members).map(describeMember).join(' ');
}

export class TestedDevice {
  readonly name: string;
  readonly handle: Device;

  readonly #bench: Bench;

  constructor(bench: Bench, name: string) {
    this.#bench = bench;
    this.name = name;
    this.handle = bench.os.rk_device_find(name) ?? bench.fail(`no ${name} is registered`);
  }

  init(): Promise<number> {
    return this.#call('init', () => this.#bench.os.rk_device_init(this.handle));
  }

  async open(): Promise<number> {
    const users = this.handle.ref_count;
    const code = await this.#call('open', () => this.#bench.os.rk_device_open(this.handle));

    // RKOS counts an open whose init has failed.
    if (code !== 0 && this.handle.ref_count > users) await this.close();
    return code;
  }

  close(): Promise<number> {
    return this.#call('close', () => this.#bench.os.rk_device_close(this.handle));
  }

  control<Arg>(cmd: Command<Arg>, ...arg: CommandArgument<Arg>): Promise<number> {
    const isOutput = cmd === vicap.RK_DEVICE_CTRL_VICAP_DQBUF;
    const send = (): Promise<number> => this.#bench.os.rk_device_control(this.handle, cmd, ...arg);

    return this.#call(this.nameOf(cmd), send, isOutput ? '' : describeArgument(arg[0]));
  }

  /** For a call that is valid at this point: a refusal fails the case. */
  async require<Arg>(cmd: Command<Arg>, ...arg: CommandArgument<Arg>): Promise<void> {
    this.requireSuccess(this.nameOf(cmd), await this.control(cmd, ...arg));
  }

  /** For a call that a driver need not have: a refusal skips the case. */
  async skipUnlessOffered<Arg>(cmd: Command<Arg>, ...arg: CommandArgument<Arg>): Promise<void> {
    const code = await this.control(cmd, ...arg);
    if (code === 0) return;

    this.#bench.skip(
      `it is not offered: ${this.nameOf(cmd)} has returned ${this.describeCode(code)}`,
    );
  }

  requireSuccess(call: string, code: number, hint?: string): void {
    if (code === 0) return;

    const reason = this.#bench.os.rk_last_error() || hint;
    const message = `${call} of ${this.name} has failed with ${this.describeCode(code)}`;
    this.#bench.fail(reason ? `${message}: ${reason}` : message, message);
  }

  nameOf(cmd: number): string {
    const commands = this.name === SENSOR_DEVICE_NAME ? camera : vicap;
    return nameIn(commands, COMMAND, cmd) ?? `command ${cmd}`;
  }

  /** Such as `-10 (EINVAL)`. */
  describeCode(code: number): string {
    const name = code === 0 ? undefined : nameIn(this.#bench.os, /^RET_SYS_(\w+)/, code);
    return name ? `${code} (${name})` : String(code);
  }

  async #call(call: string, send: () => Promise<number>, argument = ''): Promise<number> {
    const bench = this.#bench;
    const { scheduler } = bench.board.kernel;
    const thread = scheduler.caller(call);
    const locks = new HeldLocks(thread);

    const who = thread === scheduler.main ? '' : `in thread ${thread.name}, `;
    const step = bench.steps.add(`${who}${this.name}: ${call} ${argument}`.trim());
    const code = await bench.within(`${call} of ${this.name}`, send);

    if (code !== 0) step.text += ` returned ${this.describeCode(code)}`;
    if (code > 0) this.#reportPositive(call, code);

    locks.report(`${call} of ${this.name}`);
    locks.release();
    return code;
  }

  /** Many sensor drivers leave the minus sign out, and their callers only test for 0. */
  #reportPositive(call: string, code: number): void {
    const narrowed =
      code >= 0x80 && code <= 0xff ? ` It looks like ${code - 0x100}, kept in 8 bits.` : '';

    this.#bench.report(
      this.name === SENSOR_DEVICE_NAME ? 'warn' : 'fail',
      `${call} of ${this.name} has returned ${code}, which a caller that tests for a negative code takes for success.${narrowed}`,
    );
  }
}

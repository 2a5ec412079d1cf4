import type { Command, CommandArgument } from '../../adapter/command.js';
import type { Os } from '../../adapter/os.js';
import type { Device } from '../../kernel/device.js';
import { CamboardError } from '../../util/errors.js';
import { hex } from '../../util/text.js';

/** What a board needs in order to have a device. */
const REQUIRED_OPTIONS = new Map([
  ['meteor0', '--sensor tvp5150'],
  ['cpia2_0', '--usb stv0672 or stv0676'],
]);

/** An `rk_*` call has failed. The message is its cause. */
export class DeviceError extends CamboardError {
  override name = 'DeviceError';

  /** What the call returned. */
  readonly code: number;

  /** @internal */
  readonly isOnConsole: boolean;

  constructor(code: number, cause: string, isOnConsole = true) {
    super(cause);
    this.code = code;
    this.isOnConsole = isOnConsole;
  }
}

export function findDevice(os: Os, name: string): Device {
  const device = os.rk_device_find(name);
  if (device) return device;

  if (REQUIRED_OPTIONS.has(name)) {
    throw new CamboardError(
      `there is no device ${name}: it comes with ${REQUIRED_OPTIONS.get(name)}`,
    );
  }

  const hint = os.rk_usb_descriptor() ? ': the sensor is behind the USB camera, cpia2_0' : '';
  throw new CamboardError(`there is no device ${name}${hint}`);
}

/** The application's side of a device, with failures thrown so that none can be overlooked. */
export class DeviceClient {
  readonly #os: Os;
  protected readonly device: Device;

  constructor(os: Os, name: string) {
    this.#os = os;
    this.device = findDevice(os, name);
  }

  async init(): Promise<void> {
    this.#check(await this.#os.rk_device_init(this.device), 'init');
  }

  async open(): Promise<void> {
    const users = this.device.ref_count;
    const code = await this.#os.rk_device_open(this.device);

    // RKOS counts an open whose init has failed.
    try {
      this.#check(code, 'open');
    } catch (error) {
      if (this.device.ref_count > users) await this.close();
      throw error;
    }
  }

  async close(): Promise<void> {
    this.#check(await this.#os.rk_device_close(this.device), 'close');
  }

  async control<Arg>(cmd: Command<Arg>, ...arg: CommandArgument<Arg>): Promise<void> {
    const code = await this.#os.rk_device_control(this.device, cmd, ...arg);
    this.#check(code, `command ${hex(cmd)}`);
  }

  /** For a command that a driver need not have. Resolves to whether it worked. */
  async tryControl<Arg>(cmd: Command<Arg>, ...arg: CommandArgument<Arg>): Promise<boolean> {
    return (await this.#os.rk_device_control(this.device, cmd, ...arg)) === this.#os.RET_SYS_EOK;
  }

  #check(code: number, call: string): void {
    const os = this.#os;
    if (code === os.RET_SYS_EOK) return;

    // A user's driver may fail without logging why.
    if (!os.rk_last_error()) os.rk_log_error(this.device.name, `${call} failed with ${code}`);
    throw new DeviceError(code, os.rk_last_error());
  }
}

// The `camera` command: the sensor's modes, controls and power.

import { CAMERA_I2C_BUS } from '../../adapter/soc.js';
import * as api from '../../drivers/camera/api.js';
import { SENSOR_DEVICE_NAME } from '../../drivers/camera/camera.js';
import { findBusFormat, findPixelFormat } from '../../drivers/formats.js';
import { CamboardError, OptionError } from '../../util/errors.js';
import { choose } from '../../util/options.js';
import { hex, oneOf } from '../../util/text.js';
import {
  parseAssignments,
  parseFrequency,
  parseOptions,
  parseRate,
  parseSize,
} from '../arguments.js';
import { CameraClient, controlName } from '../capture/camera-client.js';
import type { Command, CommandContext } from '../command.js';

type Subcommand = (context: CommandContext, camera: CameraClient, args: string[]) => Promise<void>;

const SET_OPTIONS = ['size', 'format', 'fps'] as const;

function describeMode({ width, height, pixelcode, fps }: api.rk_camera_mode): string {
  const rate = fps ? ` ${Number(fps.toFixed(2))} fps` : '';
  return `${width}x${height} ${findBusFormat(pixelcode)?.name ?? hex(pixelcode)}${rate}`;
}

function requireNoArguments(name: string, args: string[]): void {
  if (args.length > 0) throw new CamboardError(`camera ${name} takes no arguments`);
}

const list: Subcommand = async (context, camera, args) => {
  requireNoArguments('list', args);
  const { name, i2c_address } = await camera.caps();
  const place = `${CAMERA_I2C_BUS} ${hex(i2c_address, 2)}`;

  context.print(`${SENSOR_DEVICE_NAME}  ${name}  ${place}  ${describeMode(await camera.mode())}`);
};

/** One line for each mode, with the fourccs that it can be captured as. */
const modes: Subcommand = async (context, camera, args) => {
  requireNoArguments('modes', args);

  const { modes } = await camera.caps();

  // If the driver lists no modes, show its current one.
  for (const mode of modes.length > 0 ? modes : [await camera.mode()]) {
    const fourccs = camera.fourccsOf(mode.pixelcode).map(({ fourcc }) => fourcc);
    context.print(`${describeMode(mode).padEnd(35)} ${fourccs.join(' ')}`);
  }
};

async function busFormatOf(camera: CameraClient, text: string): Promise<number> {
  const busFormat = findBusFormat(/^0x[\da-f]+$/i.test(text) ? Number(text) : text);
  if (busFormat) return busFormat.code;

  const format = findPixelFormat(text);
  if (format) return camera.busFormatFor(format);

  throw new OptionError('--format', 'a fourcc or a bus format that camera modes lists', text);
}

const set: Subcommand = async (context, camera, args) => {
  const { size, format, fps } = parseOptions(args, SET_OPTIONS);
  if (args.length === 0) {
    throw new CamboardError('camera set takes --size=WxH, --format= or --fps=');
  }

  await context.takeCamera('borrow');
  const current = await camera.mode();

  const request = {
    ...current,
    ...(size === undefined ? {} : parseSize('--size', size)),
    pixelcode: format === undefined ? current.pixelcode : await busFormatOf(camera, format),
    fps: fps === undefined ? current.fps : parseRate('--fps', fps),
  };

  // Without --fps, the current rate is kept only at the same size, and if the format can reach it.
  let keepsRate = fps !== undefined;
  if (!keepsRate && size === undefined) {
    keepsRate = await camera.tryControl(api.RK_DEVICE_CTRL_CAMERA_TRY_FORMAT, { ...request });
  }

  const granted = await camera.setMode(keepsRate ? request : { ...request, fps: undefined });
  context.print(describeMode(granted));
};

function describeControl(
  { name, min, max, menu, summary }: api.rk_camera_control_info,
  value: number,
): string {
  const choices = menu ? menu.join('|') : `${min}..${max}`;
  const setting = `${name}=${menu?.[value] ?? value}`;
  return `${setting.padEnd(28)}${choices}  (${summary})`;
}

/** With no arguments it lists them all. A bare name shows one. */
const ctrl: Subcommand = async (context, camera, args) => {
  const { controls } = await camera.caps();
  const names = args.map((arg) => controlName(arg.replace(/=.*/, '')));

  const unknown = names.find((name) => !controls.some((control) => control.name === name));
  if (unknown !== undefined) {
    throw new OptionError('a control', oneOf(controls.map(({ name }) => name)), unknown);
  }

  await camera.setControls(parseAssignments(args.filter((arg) => arg.includes('='))));

  const values = await camera.controls();
  for (const control of controls.filter(({ name }) => args.length === 0 || names.includes(name))) {
    context.print(describeControl(control, values[control.name] ?? control.default));
  }
};

const power: Subcommand = async (context, camera, [state, ...args]) => {
  const isOn = choose('the power', { on: true, off: false }, state);
  await context.takeCamera('keep');

  if (!isOn) {
    requireNoArguments('power off', args);
    return camera.control(api.RK_DEVICE_CTRL_CAMERA_POWER_OFF);
  }

  const { mclk } = parseOptions(args, ['mclk']);
  const request = { mclk: mclk === undefined ? undefined : parseFrequency('--mclk', mclk) };
  return camera.control(api.RK_DEVICE_CTRL_CAMERA_POWER_ON, request);
};

const SUBCOMMANDS = { list, modes, set, ctrl, power };

export const camera: Command = {
  name: 'camera',
  summary: "Show or set the sensor's mode, controls and power.",
  usage:
    'list | modes | set [--size=WxH] [--format=F] [--fps=N] | ctrl [name=value ...] | power on [--mclk=Hz] | power off',
  arity: [1, Infinity],
  completions: [
    ...Object.keys(SUBCOMMANDS),
    ...SET_OPTIONS.map((name) => `--${name}=`),
    '--mclk=',
    'on',
    'off',
  ],

  async run(context, [name, ...args]) {
    const subcommand = choose('the subcommand', SUBCOMMANDS, name);
    await subcommand(context, await CameraClient.connect(context.board), args);
  },
};

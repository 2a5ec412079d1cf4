// The `camera` command: the sensor's modes, controls and power.

import { CAMERA_I2C_BUS } from '../../adapter/soc.js';
import type { Board } from '../../bsp/board/board.js';
import * as api from '../../drivers/camera/api.js';
import { SENSOR_DEVICE_NAME } from '../../drivers/camera/camera.js';
import { busFormatName, findBusFormat, findPixelFormat } from '../../drivers/formats.js';
import { CamboardError, ChoiceError, OptionError } from '../../util/errors.js';
import { choose } from '../../util/options.js';
import { hex } from '../../util/text.js';
import {
  parseAssignments,
  parseFrequency,
  parseOptions,
  parseRate,
  parseSize,
  takeJsonFlag,
} from '../arguments.js';
import { CameraClient, controlName } from '../capture/camera-client.js';
import type { Command, CommandContext } from '../command.js';
import { helpRow } from './help.js';

/** What a subcommand has to say, for a person and for `--json`. */
interface Answer {
  readonly lines: readonly string[];
  readonly json: object;
}

type Subcommand = (
  context: CommandContext,
  camera: CameraClient,
  args: string[],
) => Promise<Answer>;

const SET_OPTIONS = ['size', 'format', 'fps'] as const;

interface ModeReport {
  readonly width: number;
  readonly height: number;
  readonly busFormat: string;
  readonly fps: number | null;
}

function reportOf({ width, height, pixelcode, fps }: api.rk_camera_mode): ModeReport {
  const busFormat = busFormatName(pixelcode);
  return { width, height, busFormat, fps: fps ? Number(fps.toFixed(2)) : null };
}

function describeMode({ width, height, busFormat, fps }: ModeReport): string {
  return `${width}x${height} ${busFormat}${fps === null ? '' : ` ${fps} fps`}`;
}

function requireNoArguments(name: string, args: string[]): void {
  if (args.length > 0) throw new CamboardError(`camera ${name} takes no arguments`);
}

const list: Subcommand = async (_context, camera, args) => {
  requireNoArguments('list', args);
  const { name, i2c_address } = await camera.caps();
  const place = `${CAMERA_I2C_BUS} ${hex(i2c_address, 2)}`;
  const mode = reportOf(await camera.mode());

  return {
    lines: [`${SENSOR_DEVICE_NAME}  ${name}  ${place}  ${describeMode(mode)}`],
    json: { device: SENSOR_DEVICE_NAME, name, bus: CAMERA_I2C_BUS, address: i2c_address, mode },
  };
};

/** One line for each mode, with the fourccs that it can be captured as. */
const modes: Subcommand = async (_context, camera, args) => {
  requireNoArguments('modes', args);

  const { modes } = await camera.caps();

  // If the driver lists no modes, show its current one.
  const reports = (modes.length > 0 ? modes : [await camera.mode()]).map((mode) => ({
    ...reportOf(mode),
    fourccs: camera.fourccsOf(mode.pixelcode).map(({ fourcc }) => fourcc),
  }));

  return {
    lines: reports.map((mode) => `${describeMode(mode).padEnd(35)} ${mode.fourccs.join(' ')}`),
    json: reports,
  };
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
  return { lines: [describeMode(reportOf(granted))], json: reportOf(granted) };
};

function describeControl({
  name,
  min,
  max,
  menu,
  summary,
  value,
}: api.rk_camera_control_info & { value: number }): string {
  const choices = menu ? menu.join('|') : `${min}..${max}`;
  const setting = `${name}=${menu?.[value] ?? value}`;
  return `${setting.padEnd(28)}${choices}  (${summary})`;
}

type ControlNames = readonly Pick<api.rk_camera_control_info, 'name' | 'menu'>[];

/** Tab cannot call a driver, so it goes by the last answer that `camera ctrl` has had. */
const listedControls = new WeakMap<Board, ControlNames>();

/** With no arguments it lists them all. A bare name shows one. */
const ctrl: Subcommand = async ({ board }, camera, args) => {
  const { controls } = await camera.caps();
  listedControls.set(board, controls);

  const names = args.map((arg) => controlName(arg.replace(/=.*/, '')));

  const unknown = names.find((name) => !controls.some((control) => control.name === name));
  if (unknown !== undefined) {
    throw new ChoiceError(
      'a control',
      controls.map(({ name }) => name),
      unknown,
    );
  }

  await camera.setControls(parseAssignments(args.filter((arg) => arg.includes('='))));

  const values = await camera.controls();
  const shown = controls
    .filter(({ name }) => args.length === 0 || names.includes(name))
    .map((control) => ({ ...control, value: values[control.name] ?? control.default }));

  return { lines: shown.map(describeControl), json: shown };
};

const power: Subcommand = async (context, camera, [state, ...args]) => {
  const isOn = choose('the power', { on: true, off: false }, state);
  await context.takeCamera('keep');

  if (isOn) {
    const { mclk } = parseOptions(args, ['mclk']);
    const request = { mclk: mclk === undefined ? undefined : parseFrequency('--mclk', mclk) };
    await camera.control(api.RK_DEVICE_CTRL_CAMERA_POWER_ON, request);
  } else {
    requireNoArguments('power off', args);
    await camera.control(api.RK_DEVICE_CTRL_CAMERA_POWER_OFF);
  }
  return { lines: [], json: { power: isOn ? 'on' : 'off' } };
};

const SUBCOMMANDS = { list, modes, set, ctrl, power };

/** Those of a driver that is a description are known without asking it. */
function describedControls({ sensorKit: { driver }, firmware }: Board): ControlNames {
  if (typeof driver === 'function' || firmware?.drives(SENSOR_DEVICE_NAME)) return [];

  return (driver.controls ?? [])
    .flatMap((group) => Object.entries(group.controls))
    .map(([name, { menu }]) => ({ name, menu }));
}

function controlCompletions({ board }: CommandContext, word: string): string[] {
  const controls = listedControls.get(board) ?? describedControls(board);

  return controls.flatMap(({ name, menu = [] }) =>
    word.includes('=') ? menu.map((entry) => `${name}=${entry}`) : [`${name}=`],
  );
}

function completions(context: CommandContext, words: readonly string[]): readonly string[] {
  if (words.length > 2 && words[1] === 'ctrl') {
    return controlCompletions(context, words.at(-1) ?? '');
  }

  const options = [...SET_OPTIONS, 'mclk'].map((name) => `--${name}=`);
  return [...Object.keys(SUBCOMMANDS), ...options, '--json', 'on', 'off'];
}

export const camera: Command = {
  name: 'camera',
  summary: "Show or set the sensor's mode, controls and power.",
  usage:
    'list | modes | set [--size=WxH] [--format=F] [--fps=N] | ctrl [name=value ...] | power on [--mclk=Hz] | power off',
  arity: [1, Infinity],
  details: [
    helpRow('list', 'the sensor, its address and its present mode'),
    helpRow('modes', 'its usual modes, and the fourccs of each'),
    helpRow(
      'set [--size=WxH] [--format=F] [--fps=N]',
      'take the smallest mode that holds the size',
    ),
    helpRow('ctrl [name[=value] ...]', 'list, show or set controls'),
    helpRow('power on [--mclk=Hz], power off', 'power the chip, so that it answers on I2C'),
    helpRow('--json', 'print the answer as JSON'),
  ],
  completions,

  async run(context, words) {
    const {
      isJson,
      args: [name, ...args],
    } = takeJsonFlag(words);
    const subcommand = choose('the subcommand', SUBCOMMANDS, name);
    const { lines, json } = await subcommand(
      context,
      await CameraClient.connect(context.board),
      args,
    );

    for (const line of isJson ? [JSON.stringify(json)] : lines) context.print(line);
  },
};

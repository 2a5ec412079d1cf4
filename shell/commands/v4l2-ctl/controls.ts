// The options of `v4l2-ctl` about controls.

import * as api from '../../../drivers/v4l2/api.js';
import { OptionError } from '../../../util/errors.js';
import { choose } from '../../../util/options.js';
import { hex } from '../../../util/text.js';
import { parseAssignments } from '../../arguments.js';
import type { DeviceFile } from '../../capture/device-file.js';
import type { Action } from './action.js';

type Control = api.v4l2_queryctrl;

const TYPE_NAMES = new Map([
  [api.V4L2_CTRL_TYPE_INTEGER, 'int'],
  [api.V4L2_CTRL_TYPE_BOOLEAN, 'bool'],
  [api.V4L2_CTRL_TYPE_MENU, 'menu'],
  [api.V4L2_CTRL_TYPE_INTEGER_MENU, 'intmenu'],
  [api.V4L2_CTRL_TYPE_BUTTON, 'button'],
]);

/** `Exposure Time, Absolute` is typed as `exposure_time_absolute`. */
const typedName = ({ name }: Control): string => name.toLowerCase().replace(/[^a-z\d]+/g, '_');

async function queryAll(video: DeviceFile): Promise<Control[]> {
  const controls: Control[] = [];

  for (;;) {
    const lastId = controls.at(-1)?.id ?? 0;
    const query = { id: (lastId | api.V4L2_CTRL_FLAG_NEXT_CTRL) >>> 0 };
    if ((await video.tryIoctl(api.VIDIOC_QUERYCTRL, query)) !== 0) return controls;
    controls.push(query as Control);
  }
}

async function findControl(video: DeviceFile, name: string): Promise<Control> {
  const controls = (await queryAll(video)).filter(({ type }) => TYPE_NAMES.has(type));
  return choose(
    'a control',
    Object.fromEntries(controls.map((each) => [typedName(each), each])),
    name,
  );
}

/** The entries by index. Empty if the control is not a menu. */
async function menuOf(
  video: DeviceFile,
  { id, type, minimum, maximum }: Control,
): Promise<Map<number, string>> {
  const menu = new Map<number, string>();

  if (!TYPE_NAMES.get(type)?.endsWith('menu')) return menu;

  for (let index = minimum; index <= maximum; index++) {
    const item: api.Asking<api.v4l2_querymenu, 'id' | 'index'> = { id, index };
    if ((await video.tryIoctl(api.VIDIOC_QUERYMENU, item)) === 0) {
      menu.set(index, item.name ?? String(item.value));
    }
  }
  return menu;
}

async function describeValue(video: DeviceFile, control: Control): Promise<string> {
  const { value } = await video.ioctl(api.VIDIOC_G_CTRL, { id: control.id });
  const item = (await menuOf(video, control)).get(value);

  return item === undefined ? `${value}` : `${value} (${item})`;
}

async function describeState(video: DeviceFile, control: Control): Promise<string> {
  const { type, minimum, maximum, step, default_value } = control;
  if (type === api.V4L2_CTRL_TYPE_BUTTON) return 'flags=write-only';

  const state = `default=${default_value} value=${await describeValue(video, control)}`;
  if (type === api.V4L2_CTRL_TYPE_BOOLEAN) return state;

  const range = `min=${minimum} max=${maximum}`;
  if (type === api.V4L2_CTRL_TYPE_INTEGER) return `${range} step=${step} ${state}`;

  return `${range} ${state}`;
}

export function listControls(withMenus: boolean): Action {
  return async (context, video) => {
    for (const control of await queryAll(video)) {
      const kind = TYPE_NAMES.get(control.type);

      if (!kind) {
        context.print(`\n${control.name}\n`);
        continue;
      }

      const name = typedName(control).padStart(31);
      const type = `(${kind})`.padEnd(9);
      context.print(
        `${name} ${hex(control.id, 8)} ${type}: ${await describeState(video, control)}`,
      );
      if (!withMenus) continue;

      for (const [index, item] of await menuOf(video, control)) {
        context.print(`\t\t\t\t${index}: ${item}`);
      }
    }
  };
}

export const showControls: Action = async (context, video, names) => {
  for (const name of names.split(',')) {
    const control = await findControl(video, name);
    context.print(`${typedName(control)}: ${await describeValue(video, control)}`);
  }
};

/** Every name is checked before anything is set. */
export const setControls: Action = async (context, video, list) => {
  const settings = [];

  for (const [name, text] of Object.entries(parseAssignments(list.split(',')))) {
    if (!/^(-?\d{1,9}|0x[\da-f]{1,7})$/i.test(text)) {
      throw new OptionError(name, 'a whole number', text);
    }
    settings.push({ control: await findControl(video, name), value: Number(text) });
  }

  for (const { control, value } of settings) {
    const taken = await video.ioctl(api.VIDIOC_S_CTRL, { id: control.id, value });
    if (control.type === api.V4L2_CTRL_TYPE_INTEGER && taken.value !== value) {
      context.print(`${typedName(control)} is set to ${taken.value}, the nearest in its range`);
    }
  }
};

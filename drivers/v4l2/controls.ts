// The requests about controls. The values live in the camera, so a restart gets all of them again.

import { clamp, hex } from '../../adapter/index.js';
import { member } from '../arguments.js';
import {
  RK_DEVICE_CTRL_CAMERA_GET_CONTROLS,
  RK_DEVICE_CTRL_CAMERA_SET_CONTROLS,
  type rk_camera_control_info,
} from '../camera/api.js';
import { DriverError } from '../errors.js';
import * as api from './api.js';
import { CONTROL_CLASSES, CONTROL_SPECS, type ControlSpec } from './control-table.js';
import { type Handler, type Struct, zeros } from './ioctl.js';
import type { Subdev } from './subdev.js';

const { V4L2_CTRL_FLAG_READ_ONLY: READ_ONLY, V4L2_CTRL_FLAG_WRITE_ONLY: WRITE_ONLY } = api;

const ID_MASK = 0x0fffffff;

interface Control {
  readonly query: Omit<api.v4l2_queryctrl, 'reserved'>;
  readonly menu?: ReadonlyMap<number, string | number>;

  /** The camera's control, and the conversions to and from its values. Unset for a class. */
  readonly own?: {
    readonly name: string;
    toOwn(value: number): number;
    fromOwn(value: number): number;
  };
}

const NO_RANGE = { minimum: 0, maximum: 0, step: 0, default_value: 0 };

function bindMenu(spec: ControlSpec & { kind: 'menu' }, info: rk_camera_control_info): Control {
  const valueOf = (own: string | number): number =>
    typeof own === 'number' ? own : (info.menu?.indexOf(own) ?? -1);
  const all = spec.items ?? (info.menu ?? []).map((name) => [name, name] as const);

  // What this camera lacks is a hole in the menu.
  const items = Object.entries(all)
    .map(([index, [shown, own]]) => ({ index: Number(index), shown, own: valueOf(own) }))
    .filter(({ own }) => own >= 0);

  const indexes = items.map(({ index }) => index);
  const [minimum, maximum] = [Math.min(...indexes), Math.max(...indexes)];
  const fromOwn = (value: number): number =>
    items.find(({ own }) => own === value)?.index ?? minimum;
  const type =
    typeof items[0]?.shown === 'number' ? api.V4L2_CTRL_TYPE_INTEGER_MENU : api.V4L2_CTRL_TYPE_MENU;

  function toOwn(value: number): number {
    const item = items.find(({ index }) => index === value);
    if (item) return item.own;

    const code = value < minimum || value > maximum ? 'ERANGE' : 'EINVAL';
    throw new DriverError(code, `${spec.name} takes ${indexes.join(', ')}, not ${value}`);
  }

  return {
    query: {
      id: spec.id,
      name: spec.name,
      type,
      minimum,
      maximum,
      step: 1,
      default_value: fromOwn(info.default),
      flags: 0,
    },
    menu: new Map(items.map(({ index, shown }) => [index, shown])),
    own: { name: info.name, toOwn, fromOwn },
  };
}

function bind(spec: ControlSpec, info: rk_camera_control_info): Control {
  const { id, name } = spec;
  const entry = (choice: string): number => info.menu?.indexOf(choice) ?? 1;

  switch (spec.kind) {
    case 'menu':
      return bindMenu(spec, info);

    case 'button':
      return {
        query: { id, name, type: api.V4L2_CTRL_TYPE_BUTTON, ...NO_RANGE, flags: WRITE_ONLY },
        own: { name: info.name, toOwn: () => entry(spec.press), fromOwn: () => 0 },
      };

    case 'boolean': {
      const on = entry(spec.on ?? 'on');
      return {
        query: {
          id,
          name,
          type: api.V4L2_CTRL_TYPE_BOOLEAN,
          ...NO_RANGE,
          maximum: 1,
          step: 1,
          flags: 0,
        },
        own: {
          name: info.name,
          toOwn: (value) => (value === 0 ? 0 : on),
          fromOwn: (value) => Number(value === on),
        },
      };
    }

    case 'integer': {
      const { unit = 1 } = spec;
      const [minimum, maximum] = [Math.ceil(info.min / unit), Math.floor(info.max / unit)];
      const fromOwn = (value: number): number => clamp(Math.round(value / unit), minimum, maximum);
      const range = { minimum, maximum, step: 1, default_value: fromOwn(info.default) };

      return {
        query: {
          id,
          name,
          type: api.V4L2_CTRL_TYPE_INTEGER,
          ...range,
          flags: api.V4L2_CTRL_FLAG_SLIDER,
        },
        own: { name: info.name, toOwn: (value) => clamp(value, minimum, maximum) * unit, fromOwn },
      };
    }
  }
}

/** Those that the camera has, each class after its entry, by id. */
function controlsOf(infos: readonly rk_camera_control_info[]): Control[] {
  const controls = CONTROL_SPECS.flatMap((spec) =>
    infos.filter(({ name }) => name === spec.own).map((info) => bind(spec, info)),
  );

  const classes = [...CONTROL_CLASSES]
    .filter(([id]) => controls.some(({ query }) => query.id >> 16 === id >> 16))
    .map(([id, name]) => ({
      query: {
        id,
        name,
        type: api.V4L2_CTRL_TYPE_CTRL_CLASS,
        ...NO_RANGE,
        flags: READ_ONLY | WRITE_ONLY,
      },
    }));

  return [...classes, ...controls].sort((a, b) => a.query.id - b.query.id);
}

export function controlIoctls(subdev: Subdev): [number, Handler][] {
  const controls = controlsOf(subdev.caps.controls);
  const withId = (arg: Struct): Control | undefined =>
    controls.find(({ query }) => query.id === arg.id);

  function access(arg: Struct, forbidden: number): NonNullable<Control['own']> {
    const control = withId(arg);
    if (!control)
      throw new DriverError('EINVAL', `there is no control ${hex(member(arg, 'id'), 8)}`);

    if (!control.own || control.query.flags & forbidden) {
      throw new DriverError(
        'EACCES',
        `${control.query.name} cannot be ${forbidden === READ_ONLY ? 'set' : 'read'}`,
      );
    }
    return control.own;
  }

  const queryControl: Handler = (arg) => {
    const id = member(arg, 'id');
    const control =
      id & api.V4L2_CTRL_FLAG_NEXT_CTRL
        ? controls.find(({ query }) => query.id > (id & ID_MASK))
        : withId(arg);

    if (!control) throw new DriverError('EINVAL');
    return { ...control.query, reserved: zeros(2) };
  };

  const queryMenu: Handler = (arg) => {
    const item = withId(arg)?.menu?.get(member(arg, 'index'));
    if (item === undefined) throw new DriverError('EINVAL');

    return { [typeof item === 'number' ? 'value' : 'name']: item, reserved: 0 };
  };

  const getControl: Handler = async (arg) => {
    const own = access(arg, WRITE_ONLY);
    const values = await subdev.ask(RK_DEVICE_CTRL_CAMERA_GET_CONTROLS, {});
    return { value: own.fromOwn(values[own.name] ?? 0) };
  };

  const setControl: Handler = async (arg) => {
    const own = access(arg, READ_ONLY);
    const value = own.toOwn(member(arg, 'value'));

    await subdev.ask(RK_DEVICE_CTRL_CAMERA_SET_CONTROLS, { [own.name]: value });
    return { value: own.fromOwn(value) };
  };

  return [
    [api.VIDIOC_QUERYCTRL, queryControl],
    [api.VIDIOC_QUERYMENU, queryMenu],
    [api.VIDIOC_G_CTRL, getControl],
    [api.VIDIOC_S_CTRL, setControl],
  ];
}

// The camera's controls as V4L2 shows them, and the conversions between the two sides' values.

import { clamp } from '../../adapter/index.js';
import type { rk_camera_control_info } from '../camera/api.js';
import { DriverError } from '../errors.js';
import * as api from './api.js';
import { CONTROL_CLASSES, CONTROL_SPECS, type ControlSpec } from './control-table.js';

const { V4L2_CTRL_FLAG_READ_ONLY: READ_ONLY, V4L2_CTRL_FLAG_WRITE_ONLY: WRITE_ONLY } = api;

export interface Control {
  readonly query: Omit<api.v4l2_queryctrl, 'reserved'>;
  readonly menu?: ReadonlyMap<number, string | number>;

  /** The camera's control, and the conversions to and from its values. Unset for a class. */
  readonly binding?: {
    readonly name: string;
    toCamera(value: number): number;
    fromCamera(value: number): number;
  };
}

const NO_RANGE = { minimum: 0, maximum: 0, step: 0, default_value: 0 };

function bindMenu(spec: ControlSpec & { kind: 'menu' }, info: rk_camera_control_info): Control {
  const valueOf = (cameraValue: string | number): number =>
    typeof cameraValue === 'number' ? cameraValue : (info.menu?.indexOf(cameraValue) ?? -1);
  const all = spec.items ?? (info.menu ?? []).map((name) => [name, name] as const);

  // Entries that this camera lacks are left out, and the others keep their indexes.
  const items = Object.entries(all)
    .map(([index, [label, choice]]) => ({
      index: Number(index),
      label,
      cameraValue: valueOf(choice),
    }))
    .filter(({ cameraValue }) => cameraValue >= 0);

  const indexes = items.map(({ index }) => index);
  const minimum = Math.min(...indexes);
  const maximum = Math.max(...indexes);
  const fromCamera = (value: number): number =>
    items.find(({ cameraValue }) => cameraValue === value)?.index ?? minimum;
  const type =
    typeof items[0]?.label === 'number' ? api.V4L2_CTRL_TYPE_INTEGER_MENU : api.V4L2_CTRL_TYPE_MENU;

  function toCamera(value: number): number {
    const item = items.find(({ index }) => index === value);
    if (item) return item.cameraValue;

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
      default_value: fromCamera(info.default),
      flags: 0,
    },
    menu: new Map(items.map(({ index, label }) => [index, label])),
    binding: { name: info.name, toCamera, fromCamera },
  };
}

function bind(spec: ControlSpec, info: rk_camera_control_info): Control {
  const { id, name } = spec;
  const menuIndex = (choice: string): number => info.menu?.indexOf(choice) ?? 1;

  switch (spec.kind) {
    case 'menu':
      return bindMenu(spec, info);

    case 'button':
      return {
        query: { id, name, type: api.V4L2_CTRL_TYPE_BUTTON, ...NO_RANGE, flags: WRITE_ONLY },
        binding: { name: info.name, toCamera: () => menuIndex(spec.press), fromCamera: () => 0 },
      };

    case 'boolean': {
      const on = menuIndex(spec.on ?? 'on');
      return {
        query: {
          id,
          name,
          type: api.V4L2_CTRL_TYPE_BOOLEAN,
          ...NO_RANGE,
          maximum: 1,
          step: 1,
          default_value: Number(info.default === on),
          flags: 0,
        },
        binding: {
          name: info.name,
          toCamera: (value) => (value === 0 ? 0 : on),
          fromCamera: (value) => Number(value === on),
        },
      };
    }

    case 'integer': {
      const { unit = 1 } = spec;
      const minimum = Math.ceil(info.min / unit);
      const maximum = Math.floor(info.max / unit);
      const fromCamera = (value: number): number =>
        clamp(Math.round(value / unit), minimum, maximum);
      const range = { minimum, maximum, step: 1, default_value: fromCamera(info.default) };

      return {
        query: {
          id,
          name,
          type: api.V4L2_CTRL_TYPE_INTEGER,
          ...range,
          flags: api.V4L2_CTRL_FLAG_SLIDER,
        },
        binding: {
          name: info.name,
          toCamera: (value) => clamp(value, minimum, maximum) * unit,
          fromCamera,
        },
      };
    }
  }
}

function specsOf({ name, menu, v4l2 }: rk_camera_control_info): ControlSpec[] {
  if (!v4l2) return CONTROL_SPECS.filter(({ control }) => control === name);
  if (!menu) return [{ ...v4l2, control: name, kind: 'integer' }];

  return [{ ...v4l2, control: name, kind: menu.join() === 'off,on' ? 'boolean' : 'menu' }];
}

export const classOf = (id: number): number => id >> 16;

/** The camera's controls and an entry for each of their classes, sorted by id. */
export function controlsOf(infos: readonly rk_camera_control_info[]): Control[] {
  const controls = infos.flatMap((info) => specsOf(info).map((spec) => bind(spec, info)));

  const classes = [...CONTROL_CLASSES]
    .filter(([id]) => controls.some(({ query }) => classOf(query.id) === classOf(id)))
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

// The requests about controls. The values live in the camera, so a restart gets all of them again.

import { hex } from '../../adapter/index.js';
import { member } from '../arguments.js';
import {
  RK_DEVICE_CTRL_CAMERA_GET_CONTROLS,
  RK_DEVICE_CTRL_CAMERA_SET_CONTROLS,
} from '../camera/api.js';
import { DriverError } from '../errors.js';
import * as api from './api.js';
import { type Control, classOf, controlsOf } from './controls.js';
import { type IoctlHandler, type Struct, zeros } from './ioctl.js';
import type { Subdev } from './subdev.js';

const { V4L2_CTRL_FLAG_READ_ONLY: READ_ONLY, V4L2_CTRL_FLAG_WRITE_ONLY: WRITE_ONLY } = api;

const ID_MASK = 0x0fffffff;

type BoundControl = Control & Required<Pick<Control, 'binding'>>;

/** The entries of an extended request. */
function entriesOf(arg: Struct): Struct[] {
  const count = member(arg, 'count');
  const entries: unknown = arg.controls ?? [];
  const isStruct = (entry: unknown): entry is Struct => typeof entry === 'object' && entry !== null;

  if (Array.isArray(entries) && count >= 0 && count <= entries.length && entries.every(isStruct)) {
    return entries.slice(0, count);
  }
  throw new DriverError('EFAULT', `controls must be a list of ${count} objects`);
}

class ControlRequests {
  readonly #subdev: Subdev;
  readonly #controls: readonly Control[];

  constructor(subdev: Subdev) {
    this.#subdev = subdev;
    this.#controls = controlsOf(subdev.caps.controls);
  }

  query(arg: Struct): Control['query'] {
    const id = member(arg, 'id');
    const control =
      id & api.V4L2_CTRL_FLAG_NEXT_CTRL
        ? this.#controls.find(({ query }) => query.id > (id & ID_MASK))
        : this.#find(arg);

    if (!control) throw new DriverError('EINVAL');
    return control.query;
  }

  queryMenu(arg: Struct): object {
    const item = this.#find(arg)?.menu?.get(member(arg, 'index'));
    if (item === undefined) throw new DriverError('EINVAL');

    return typeof item === 'number' ? { value: item, reserved: 0 } : { name: item, reserved: 0 };
  }

  /** Fills in the value of each entry. */
  async get(
    entries: readonly Struct[],
    which: number = api.V4L2_CTRL_WHICH_CUR_VAL,
  ): Promise<void> {
    const controls = entries.map((entry) => this.#require(entry, WRITE_ONLY, which));
    const values = await this.#subdev.control(RK_DEVICE_CTRL_CAMERA_GET_CONTROLS, {});

    for (const [index, { query, binding }] of controls.entries()) {
      const value =
        which === api.V4L2_CTRL_WHICH_DEF_VAL
          ? query.default_value
          : binding.fromCamera(values[binding.name] ?? 0);
      Object.assign(entries[index] ?? {}, { value });
    }
  }

  /** Gives an entry the value that would be taken, and returns the camera's name and value for it. */
  adjust(entry: Struct, which: number = api.V4L2_CTRL_WHICH_CUR_VAL): [string, number] {
    if (which === api.V4L2_CTRL_WHICH_DEF_VAL) {
      throw new DriverError('EINVAL', 'defaults cannot be set');
    }

    const { binding } = this.#require(entry, READ_ONLY, which);
    const value = binding.toCamera(member(entry, 'value'));

    Object.assign(entry, { value: binding.fromCamera(value) });
    return [binding.name, value];
  }

  /** If one is refused, none is set. */
  async set(entries: readonly Struct[], which?: number): Promise<void> {
    const settings = Object.fromEntries(entries.map((entry) => this.adjust(entry, which)));
    await this.#subdev.control(RK_DEVICE_CTRL_CAMERA_SET_CONTROLS, settings);
  }

  #find(arg: Struct): Control | undefined {
    return this.#controls.find(({ query }) => query.id === arg.id);
  }

  #require(entry: Struct, forbidden: number, which: number): BoundControl {
    const control = this.#find(entry);
    const id = member(entry, 'id');
    const isClass = which !== api.V4L2_CTRL_WHICH_CUR_VAL && which !== api.V4L2_CTRL_WHICH_DEF_VAL;

    if (!control) throw new DriverError('EINVAL', `there is no control ${hex(id, 8)}`);

    const { query, binding } = control;
    if (isClass && classOf(id) !== classOf(which)) {
      throw new DriverError('EINVAL', `${query.name} is not of the class ${hex(which, 8)}`);
    }
    if (!binding || query.flags & forbidden) {
      throw new DriverError(
        'EACCES',
        `${query.name} cannot be ${forbidden === READ_ONLY ? 'set' : 'read'}`,
      );
    }
    return { query, binding };
  }
}

export function controlIoctls(subdev: Subdev): [number, IoctlHandler][] {
  const requests = new ControlRequests(subdev);

  const queryExtended: IoctlHandler = (arg) => ({
    ...requests.query(arg),
    elem_size: 4,
    elems: 1,
    nr_of_dims: 0,
    dims: zeros(4),
    reserved: zeros(32),
  });

  /** `error_idx` is written first, because a request that fails writes nothing back. */
  function extended(run: (entries: Struct[], which: number) => Promise<void>): IoctlHandler {
    return (arg) => {
      Object.assign(arg, { error_idx: member(arg, 'count') });
      return run(entriesOf(arg), member(arg, 'which'));
    };
  }

  const tryExtended: IoctlHandler = (arg) => {
    for (const [index, entry] of entriesOf(arg).entries()) {
      Object.assign(arg, { error_idx: index });
      requests.adjust(entry, member(arg, 'which'));
    }
    return { error_idx: member(arg, 'count') };
  };

  return [
    [api.VIDIOC_QUERYCTRL, (arg) => ({ ...requests.query(arg), reserved: zeros(2) })],
    [api.VIDIOC_QUERYMENU, (arg) => requests.queryMenu(arg)],
    [api.VIDIOC_G_CTRL, (arg) => requests.get([arg])],
    [api.VIDIOC_S_CTRL, (arg) => requests.set([arg])],
    [api.VIDIOC_QUERY_EXT_CTRL, queryExtended],
    [api.VIDIOC_G_EXT_CTRLS, extended((entries, which) => requests.get(entries, which))],
    [api.VIDIOC_S_EXT_CTRLS, extended((entries, which) => requests.set(entries, which))],
    [api.VIDIOC_TRY_EXT_CTRLS, tryExtended],
  ];
}

// The controls that a C sensor offers, as `camera ctrl` and V4L2 see them.

import type { rk_camera_control_info, rk_camera_controls } from '../../../drivers/camera/api.js';
import { checkControlValue } from '../../../drivers/camera/controls.js';
import { DriverError } from '../../../drivers/errors.js';
import { hexDigits, oneOf, quote } from '../../../util/text.js';
import type { Bridge } from '../bridge.js';
import { U32, readArray } from '../layout.js';
import { type ControlRow, type Offer, Offers } from './offer.js';
import { AUTOMATIC_FOR, STANDARD_CONTROLS } from './standard-controls.js';

interface Control {
  readonly info: rk_camera_control_info;
  readonly address: number;
  /** Turns the driver's value into the user's, and the user's into the driver's. */
  readonly convert: (value: number) => number;
}

/** "Color bars w/ rolling bar" becomes a word that can be typed. */
const toWord = (text: string): string =>
  text
    .toLowerCase()
    .match(/[a-z\d]+/g)
    ?.join('_') ?? '';

function menuOf({ ram }: Bridge, { menu, max }: ControlRow): string[] | undefined {
  if (menu === 0) return undefined;

  return readArray(ram, U32, menu, max + 1).map(
    (text, value) => (text !== 0 && toWord(ram.text(text))) || String(value),
  );
}

function describe(c: Bridge, row: ControlRow): Control {
  const { ram } = c;
  const { v4l2Id: id } = row;
  const standard = STANDARD_CONTROLS.get(id);
  const convert = (value: number): number => (standard?.isInverted ? Number(value === 0) : value);

  const ownName = row.name === 0 ? '' : toWord(ram.text(row.name));
  const name = ownName || (standard?.name ?? `control_${hexDigits(id, 6)}`);
  const isKnownToV4l2 = id === 0 || (name === standard?.name && !standard.label);
  const [min, max] = standard?.isInverted ? [0, 1] : [row.min | 0, row.max | 0];
  const menu = standard?.menu?.slice(0, max + 1) ?? menuOf(c, row);

  const info: rk_camera_control_info = {
    name,
    summary: row.summary === 0 ? "in the driver's own units" : ram.text(row.summary),
    min,
    max,
    default: convert(row.initial | 0),
    ...(menu && menu.length > max && { menu }),
    ...(!isKnownToV4l2 && { v4l2: { id, name: standard?.label ?? name } }),
  };
  return { info, address: row.address, convert };
}

export class OfferedControls {
  readonly #c: Bridge;
  readonly #camera: number;

  /** What was set last, by name. */
  readonly #values = new Map<string, number>();

  constructor(c: Bridge, camera: number) {
    this.#c = c;
    this.#camera = camera;
  }

  describe(): rk_camera_control_info[] {
    return this.#controls.map(({ info }) => info);
  }

  async read(): Promise<rk_camera_controls> {
    const values: rk_camera_controls = {};

    for (const control of this.#controls) values[control.info.name] = await this.#get(control);
    return values;
  }

  /** Validates all changes before applying any. */
  async set(changes: Readonly<Record<string, unknown>>): Promise<void> {
    const names = new Set(this.describe().map(({ name }) => name));
    const automatics = Object.keys(changes)
      .flatMap((name) => AUTOMATIC_FOR[name] ?? [])
      .filter((name) => names.has(name));

    // The automatic ones come first, as a driver may refuse a manual value until they are off.
    const all = { ...Object.fromEntries(automatics.map((name) => [name, 0])), ...changes };
    const checked = Object.entries(all).map(([name, value]) => {
      const control = this.#find(name);
      return [control, checkControlValue(name, control.info, value)] as const;
    });

    for (const [control, value] of checked) await this.#set(control, value);
  }

  get #offer(): Offer {
    return this.#c.use(Offers).of(this.#camera);
  }

  get #controls(): Control[] {
    return this.#offer.controls.map((row) => describe(this.#c, row));
  }

  #find(name: string): Control {
    const controls = this.#controls;
    const control = controls.find(({ info }) => info.name === name);
    if (control) return control;

    const names = oneOf(controls.map(({ info }) => info.name));
    throw new DriverError(
      'EINVAL',
      controls.length > 0
        ? `its driver has no ${quote(name)}: use ${names}`
        : 'its driver is in C, and has no controls',
    );
  }

  async #get({ info, address, convert }: Control): Promise<number> {
    const { cpu, ram } = this.#c;
    const { getControl } = this.#offer;
    const known = this.#values.get(info.name) ?? info.default;
    if (getControl === 0) return known;

    return cpu.withStackSpace(U32.size, async (value) => {
      ram.set(value, convert(known));

      const code = await cpu.call(getControl, address, value);
      if (code === 0) return convert(ram.get(value) | 0);

      throw new DriverError(
        'EIO',
        `the driver has failed to read ${info.name}: it returned ${code}`,
      );
    });
  }

  async #set({ info, address, convert }: Control, value: number): Promise<void> {
    const { setControl } = this.#offer;
    if (setControl === 0) throw new DriverError('ENOSYS', 'its offer has no set_control');

    const code = await this.#c.cpu.call(setControl, address, convert(value));
    if (code !== 0) {
      throw new DriverError(
        'EINVAL',
        `the driver has failed to set ${info.name} to ${value}: it returned ${code}`,
      );
    }

    this.#values.set(info.name, value);
  }
}

// Picture controls: the names and ranges that all sensors share, and each camera's values.

import { oneOf, quote } from '../../adapter/index.js';
import { DriverError } from '../errors.js';
import type { rk_camera_control_info } from './api.js';
import type { SensorBus } from './sensor-bus.js';
import type { SensorSetup } from './sensor-driver.js';

export type Control = Readonly<Omit<rk_camera_control_info, 'name'>>;

/** Controls that share registers, and so are written together. */
export interface ControlGroup<Setup = SensorSetup, Bus = SensorBus, Name extends string = string> {
  readonly controls: Readonly<Record<Name, Control>>;
  write(bus: Bus, values: Readonly<Record<Name, number>>, setup: Setup): Promise<void>;
}

/** `write` gets the group's values as an object, keyed by the names of the controls. */
export function controlGroup<Name extends string, Setup = SensorSetup, Bus = SensorBus>(
  controls: Record<Name, Control>,
  write: ControlGroup<Setup, Bus, Name>['write'],
): ControlGroup<Setup, Bus> {
  return { controls, write };
}

export function rangeControl(summary: string, min: number, max: number, initial: number): Control {
  return { summary, min, max, default: initial };
}

/** The first choice is the default, unless another is given. */
export function menuControl(summary: string, menu: readonly string[], initial = 0): Control {
  return { summary, min: 0, max: menu.length - 1, default: initial, menu };
}

const OFF_ON = ['off', 'on'];

/** What a control means on every chip that has it. Each default leaves the picture as it is. */
export const CONTROL = {
  mirror: menuControl('left and right exchanged', OFF_ON),
  flip: menuControl('upside down', OFF_ON),
  auto_exposure: menuControl('setting exposure or gain turns it off', OFF_ON, 1),
  exposure_target: rangeControl('percent; what auto_exposure aims for', 25, 200, 100),
  brightness: rangeControl('added to luma', -127, 127, 0),
  contrast: rangeControl('percent', 0, 199, 100),
  saturation: rangeControl('percent', 0, 199, 100),
  hue: rangeControl('degrees', -180, 179, 0),

  exposure: (neutralUs: number): Control =>
    rangeControl('microseconds, up to one frame', 1, 1_000_000, neutralUs),
  gain: (max: number): Control => rangeControl('percent', 100, max, 100),

  white_balance: menuControl('the light to correct for', [
    'auto',
    'daylight',
    'cloudy',
    'fluorescent',
    'incandescent',
  ]),
};

/** Converts a percentage to a register value. `unity` is the value for 100%. */
export function fromPercent(percent: number, unity: number): number {
  return Math.round((percent * unity) / 100);
}

/** The entry of a table that a menu's value selects. */
export function menuEntry<Entry>(
  table: Readonly<Record<string, Entry>> | readonly Entry[],
  value: number,
): Entry {
  const entry = Object.values(table)[value];
  if (entry === undefined) throw new DriverError('EINVAL', `${value} is not on the menu`);
  return entry;
}

/** Returns the value, if the control takes it. */
export function checkControlValue(name: string, control: Control, value: unknown): number {
  const { min, max, menu } = control;
  if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max) {
    return value;
  }

  const accepted = menu
    ? oneOf(menu.map((choice, index) => `${choice} (${index})`))
    : `a whole number from ${min} to ${max}`;
  throw new DriverError('EINVAL', `${name} must be ${accepted}, but is ${quote(value)}`);
}

/** The values of one camera's controls. */
export class Controls<Setup = SensorSetup, Bus = SensorBus> {
  readonly #chip: string;
  readonly #groups: readonly ControlGroup<Setup, Bus>[];
  readonly #controls: Map<string, Control>;
  #values: Readonly<Record<string, number>>;

  constructor(chip: string, groups: readonly ControlGroup<Setup, Bus>[]) {
    this.#chip = chip;
    this.#groups = groups;
    this.#controls = new Map(groups.flatMap((group) => Object.entries(group.controls)));
    this.#values = Object.fromEntries(this.describe().map((each) => [each.name, each.default]));
  }

  get values(): Readonly<Record<string, number>> {
    return this.#values;
  }

  describe(): rk_camera_control_info[] {
    return [...this.#controls].map(([name, control]) => ({ name, ...control }));
  }

  async writeAll(bus: Bus, setup: Setup): Promise<void> {
    for (const group of this.#groups) await group.write(bus, this.#values, setup);
  }

  /** Validates all changes before applying any. If `chip` is given, they are written to it too. */
  async set(
    changes: Record<string, unknown>,
    chip: { bus: Bus; setup: Setup } | undefined,
  ): Promise<void> {
    const values = { ...this.#values };

    // A manual value would have no effect while the chip chooses its own.
    if ('auto_exposure' in values && ('exposure' in changes || 'gain' in changes)) {
      values.auto_exposure = 0;
    }
    for (const [name, value] of Object.entries(changes)) values[name] = this.#check(name, value);

    for (const group of this.#groups) {
      const isChanged = Object.keys(group.controls).some((name) => name in changes);
      if (chip && isChanged) await group.write(chip.bus, values, chip.setup);
    }
    this.#values = values;
  }

  #check(name: string, value: unknown): number {
    const control = this.#controls.get(name);
    if (!control) {
      const names = oneOf([...this.#controls.keys()]);
      throw new DriverError('EINVAL', `the ${this.#chip} has no ${quote(name)}: use ${names}`);
    }

    return checkControlValue(name, control, value);
  }
}

/** The effects that fix U and V at these values. */
export const TINTS = {
  grey: { tint: [0x80, 0x80] },
  sepia: { tint: [0x40, 0xa0] },
  red: { tint: [0x80, 0xc0] },
  green: { tint: [0x60, 0x60] },
  blue: { tint: [0xa0, 0x40] },
} as const;

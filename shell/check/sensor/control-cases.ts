// Each control must move the picture the right way, leave the others alone, and be undone.

import type { SensorRegisterEvent } from '../../../bsp/board-events.js';
import type { rk_camera_control_info as ControlInfo } from '../../../drivers/camera/api.js';
import { registerAt } from '../../../drivers/registers.js';
import { hex } from '../../../util/text.js';
import type { Bench } from '../bench.js';
import type { Case } from '../case.js';
import { EFFECTS, TURNS, valuesToTry } from './control-effects.js';
import {
  describeChange,
  describeTurn,
  distance,
  gridOfView,
  looksSame,
  requireSameAs,
  turnOf,
} from './judge.js';
import { type View, type Viewer, sensorCase } from './viewer.js';

/** A change below this counts as no effect. */
const NO_EFFECT = 1;

/** While one control is tried, these are away from their defaults, so that it shows if it undoes them. */
const BYSTANDERS = [
  ['mirror', 'flip'],
  ['saturation', 'brightness'],
];

class ControlTrial {
  readonly #viewer: Viewer;
  readonly #control: ControlInfo;
  readonly #all: readonly ControlInfo[];

  /** The registers that setting it has written. */
  readonly #written = new Set<number>();

  /** The bystanders, each with the value that it had and the one that it has now. */
  readonly #bystanders: { name: string; was: number; is: number }[] = [];

  constructor(viewer: Viewer, control: ControlInfo, all: readonly ControlInfo[]) {
    this.#viewer = viewer;
    this.#control = control;
    this.#all = all;
  }

  async run(): Promise<void> {
    const bench: Bench = this.#viewer.bench;
    const { name } = this.#control;

    await this.#viewer.look();
    await this.#prepare();

    const before = await this.#viewer.look();
    const present = (await this.#viewer.camera.controls())[name] ?? this.#control.default;
    const [low, high] = valuesToTry(this.#control, present);

    const atHigh = await this.#lookAt(high);
    const atLow = await this.#lookAt(low);
    if (!atHigh || !atLow) {
      bench.skip(`the driver refuses to set ${name} to ${atHigh ? low : high}`);
    }

    bench.show(`${name}=${low}`, atLow.picture);
    bench.show(`${name}=${high}`, atHigh.picture);
    this.#judgeOthers(before, [atLow, atHigh]);

    const undone =
      (await this.#lookAt(present)) ??
      bench.fail(`The driver refuses to set ${name} back to ${present}`);
    await this.#judgeUndoing({ before, undone, atHigh }, present);

    this.#judgeEffect(atLow, atHigh, `from ${low} to ${high}`);
  }

  async #prepare(): Promise<void> {
    const viewer = this.#viewer;
    const { name } = this.#control;
    const find = (wanted: string): ControlInfo | undefined =>
      this.#all.find((each) => each.name === wanted);

    for (const automatic of EFFECTS[name]?.against ?? []) {
      if (find(automatic)) await viewer.setControls({ [automatic]: 0 });
    }

    for (const names of BYSTANDERS) {
      const [other] = names.filter((each) => each !== name).flatMap((each) => find(each) ?? []);
      if (!other) continue;

      const is = valuesToTry(other, other.default)[1];
      if (await viewer.setControls({ [other.name]: is })) {
        this.#bystanders.push({ name: other.name, was: other.default, is });
      }
    }
  }

  /** Resolves to undefined if the driver refuses the value. */
  async #lookAt(value: number): Promise<View | undefined> {
    const { board } = this.#viewer.bench;
    const note = ({ address, write }: SensorRegisterEvent): unknown =>
      write && this.#written.add(address);

    board.on('sensorRegister', note);
    const isAccepted = await this.#viewer.setControls({ [this.#control.name]: value });
    board.off('sensorRegister', note);

    return isAccepted ? this.#viewer.look() : undefined;
  }

  #judgeOthers(before: View, views: readonly View[]): void {
    const { name } = this.#control;
    const othersTurn = (view: View): string =>
      turnOf(view)
        .filter((each) => each !== TURNS[name])
        .join();

    // A test pattern, for one, has no way up.
    const turned = views.find(
      (view) => view.comparison.similarity > 0.85 && othersTurn(view) !== othersTurn(before),
    );
    if (!turned) return;

    this.#viewer.bench.fail(
      `Setting ${name} turns the picture another way too: it ${describeTurn(turned)}, and before it ${describeTurn(before)}. Change only its own bits of the register`,
    );
  }

  async #judgeUndoing(
    { before, undone, atHigh }: Record<'before' | 'undone' | 'atHigh', View>,
    present: number,
  ): Promise<void> {
    const viewer = this.#viewer;
    const { name } = this.#control;
    const change = describeChange(undone, before);
    if (!change) return;

    if (looksSame(undone, atHigh)) {
      viewer.bench.fail(
        `Setting ${name} back to ${present} does not undo it: the picture ${change}`,
      );
    }

    for (const other of this.#bystanders) {
      await viewer.setControls({ [other.name]: other.was });
      await viewer.setControls({ [other.name]: other.is });

      if (looksSame(await viewer.look(), before)) {
        viewer.bench.fail(
          `Setting ${name} undoes ${other.name}. Change only its own bits of the register`,
        );
      }
    }

    viewer.bench.report(
      'warn',
      `${name} reads ${present} at first, but when it is set to that, the picture ${change}`,
    );
  }

  #judgeEffect(atLow: View, atHigh: View, range: string): void {
    const { bench } = this.#viewer;
    const { name } = this.#control;
    const [turn, effect] = [TURNS[name], EFFECTS[name]];

    if (turn) {
      if (turnOf(atLow).includes(turn) === turnOf(atHigh).includes(turn)) {
        bench.fail(
          `Changing ${name} ${range} does not make the picture ${turn}. ${this.#describeWrites()}`,
        );
      }
      return this.#judgeColours(atLow, atHigh);
    }

    const rise = effect
      ? effect.measure(gridOfView(atHigh)) - effect.measure(gridOfView(atLow))
      : 0;

    if (effect && rise < -NO_EFFECT) {
      bench.fail(
        `Raising ${name} ${range} makes the picture ${effect.opposite}. ${this.#describeWrites()}`,
      );
    }
    if (rise > NO_EFFECT || (!effect && distance(atLow, atHigh) > NO_EFFECT)) return;

    const storedOnly = [...this.#written].filter((address) => !this.#nameOf(address));
    if (storedOnly.length > 0) {
      bench.skip(
        `its effect is not modelled: the model only stores ${storedOnly.map((each) => hex(each, 2)).join(', ')}`,
      );
    }
    if (effect) {
      bench.report(
        'warn',
        `Changing ${name} ${range} does not do to the picture what it should. ${this.#describeWrites()}`,
      );
    } else if (this.#written.size === 0) {
      bench.report('warn', `Changing ${name} ${range} writes no register`);
    }
  }

  /** On a Bayer sensor, turning the picture moves the colour filter's pattern. */
  #judgeColours(atLow: View, atHigh: View): void {
    const colours = (view: View): string =>
      view.comparison.differences.filter((each) => !turnOf(view).includes(each)).join(' and ');
    if (colours(atLow) === colours(atHigh)) return;

    this.#viewer.bench.fail(
      `With ${this.#control.name} changed, the picture is spoilt: ${colours(atHigh) || colours(atLow)}`,
    );
  }

  #nameOf(address: number): string | undefined {
    const registers = this.#viewer.bench.board.instruments.sensorRegisters;
    return registers && registerAt(registers.map, address)?.name;
  }

  #describeWrites(): string {
    const names = [...this.#written].map(
      (address) =>
        `${this.#nameOf(address) ?? 'a register that is not modelled'} (${hex(address, 2)})`,
    );
    return names.length > 0 ? `It writes ${names.join(', ')}` : 'It writes no register';
  }
}

async function checkControlsAfterRestart(viewer: Viewer, control: ControlInfo): Promise<void> {
  const { bench, camera } = viewer;
  const { name } = control;
  const [, value] = valuesToTry(control, control.default);

  await viewer.look();
  if (!(await viewer.setControls({ [name]: value }))) {
    bench.skip(`the driver refuses to set ${name}`);
  }

  const before = await viewer.snapshot();
  const after = await viewer.look();

  if ((await camera.controls())[name] === value) {
    requireSameAs(bench, after, before, `After a restart, with ${name} still reading ${value}`);
  } else {
    bench.report('warn', `A restart puts ${name} back to its default`);
  }
}

export function controlCases(controls: readonly ControlInfo[]): Case[] {
  const visible =
    controls.find(({ name }) => name in TURNS) ??
    controls.find(({ name }) => name === 'brightness');

  return [
    ...controls.map((control) =>
      sensorCase(`sensor/control/${control.name}`, (viewer) =>
        new ControlTrial(viewer, control, controls).run(),
      ),
    ),
    ...(visible
      ? [
          sensorCase('sensor/controls-after-restart', (viewer) =>
            checkControlsAfterRestart(viewer, visible),
          ),
        ]
      : []),
  ];
}

// One side of a diff, once it has been read.

import { SENSORS, type SensorKit } from '../../bsp/board/sensors.js';
import { fpsOf } from '../../bsp/buses/dvp.js';
import type { SensorModel } from '../../bsp/chips/sensors/model.js';
import { nameOf } from '../../drivers/registers.js';
import { hex } from '../../util/text.js';
import { describedDriverOf } from '../tables/driver.js';
import type { RegisterRecord, TraceReader } from '../trace/reader.js';
import type { ReadDifference, SideReport } from './report.js';

type Mode = Pick<SideReport, 'mode' | 'whyNoMode'>;

export const UNKNOWN_MODE = { mode: null, whyNoMode: 'not known' };

export interface Side {
  readonly report: SideReport;
  /** Unset if it is not known. */
  readonly state: readonly RegisterRecord[] | undefined;
  readonly isCutShort: boolean;
  readonly reads: readonly ReadDifference[];
  readonly remarks: readonly string[];
}

export function kitNamed(name: string | null | undefined): SensorKit | undefined {
  return Object.entries(SENSORS).find(([each]) => each === name)?.[1];
}

export const cutShort = (name: string): string =>
  `${name} was cut short, so its last writes are not known.`;

/** Only a trace has the rate of MCLK. For the others it is that of our own driver. */
export function modeOf(kit: SensorKit, model: SensorModel, mclkHz?: number): Mode {
  const mode = model.mode(mclkHz ?? describedDriverOf(kit).power.mclkHz);

  if (!mode) {
    const unmet = model
      .unmetNeeds()
      .map(([field]) => `${nameOf(model.spec.registers, field)} is ${hex(model.peek(field))}`);

    // A video decoder needs a signal too, which a spare model does not have.
    if (unmet.length === 0 && model.connectVideo) return UNKNOWN_MODE;
    return {
      mode: null,
      whyNoMode: unmet.length > 0 ? `no picture, as ${unmet.join(', and ')}` : 'no picture',
    };
  }

  const { width, height, format, view } = mode;
  const fps = Number(fpsOf(mode).toFixed(2));
  return {
    mode: { width, height, busFormat: format.name, fps, mirror: view.mirror, flip: view.flip },
    whyNoMode: null,
  };
}

function modeOfDump({ sensor, state, mclkHz, hasWholeState, when }: TraceReader): Mode {
  const kit = kitNamed(sensor);
  const registers = state.filter(({ chip }) => chip === 'sensor');

  if (!hasWholeState || !kit || registers.length === 0) return UNKNOWN_MODE;

  const model = kit.createModel();
  const starts = new Map(
    model.spec.registers.registers.map((register) => [register.address, register]),
  );

  for (const { address, value } of registers) {
    const register = starts.get(address);

    if (register) model.registerFile.set(register, value);
    else model.registerFile.restore(address, value);
  }

  // A chip that has sent a frame had a mode, even if its registers alone do not give it.
  const found = modeOf(kit, model, mclkHz);
  return !found.mode && when === 'first frame' ? UNKNOWN_MODE : found;
}

function remarksOnTrace({ name, when, isCutShort, hasWholeState }: TraceReader): string[] {
  if (!hasWholeState) {
    return [`${name} was cut short before the end of its registers, so they are not known.`];
  }

  const moment = when === 'no frame' ? 'when the wait for one failed' : 'at its end';
  return [
    ...(isCutShort ? [cutShort(name)] : []),
    ...(when === 'first frame'
      ? []
      : [`${name} has no frame from VICAP, so its state is taken ${moment}.`]),
  ];
}

/** For a trace whose writes have been read. Its state is its own dump. */
export function sideOfTrace(trace: TraceReader): Side {
  const { name, sensor = null, state, hasWholeState, isCutShort } = trace;

  return {
    report: { name, kind: 'trace', sensor, ...modeOfDump(trace) },
    state: hasWholeState ? state : undefined,
    isCutShort,
    reads: [],
    remarks: remarksOnTrace(trace),
  };
}

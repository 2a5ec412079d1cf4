// Compares two traces, tables or captures.

import { SENSORS } from '../../bsp/board/sensors.js';
import { CamboardError } from '../../util/errors.js';
import { chooseName } from '../../util/options.js';
import { readTable } from '../tables/read.js';
import { chipOf } from '../tables/replay.js';
import { TraceReader } from '../trace/reader.js';
import type { DiffInput } from './input.js';
import { compareOrder } from './order.js';
import { compareRegisters } from './registers.js';
import { type Recording, recordingOfTable, recordingOfTrace } from './recording.js';
import { ReplayedSide } from './replayed-side.js';
import type { DiffReport, OrderDifference, Pair } from './report.js';
import { type Side, kitNamed, sideOfTrace } from './side.js';

type Compared = readonly [sides: Pair<Side>, order: OrderDifference[]];

async function compareTraces([a, b]: Pair<DiffInput>): Promise<Compared> {
  const traces = [
    new TraceReader(a.name, a.file.chunks),
    new TraceReader(b.name, b.file.chunks),
  ] as const;
  const order = await compareOrder([traces[0].writes(), traces[1].writes()]);

  // A layer corrects VICAP's polarities once it sees them on the bus, which is not its driver's doing.
  const hasLayer = traces.some((trace) => trace.hasLayer);
  const compared = order.filter(({ chip }) => !hasLayer || chip !== 'vicap');

  return [[sideOfTrace(traces[0]), sideOfTrace(traces[1])], compared];
}

/** A trace of a user's own driver in TypeScript does not name its chip. */
async function recordingOf(
  { name, spec, file, tracedSensor }: DiffInput,
  chosen: string | undefined,
): Promise<Recording> {
  const sensor = kitNamed(tracedSensor) ? tracedSensor : chosen;
  const kit = kitNamed(sensor);

  if (!sensor || !kit) {
    throw new CamboardError(`${name} does not say which chip it is for: name it with --sensor`);
  }

  const recorded =
    tracedSensor === undefined
      ? recordingOfTable(name, await readTable(file, spec, chipOf(sensor, kit.createModel())))
      : await recordingOfTrace(new TraceReader(name, file.chunks), kit);
  return { ...recorded, sensor, kit };
}

async function compareRecordings(
  [a, b]: Pair<DiffInput>,
  sensor: string | undefined,
): Promise<Compared> {
  const chosen = sensor ?? [a.tracedSensor, b.tracedSensor].find(kitNamed);
  const recordings = [await recordingOf(a, chosen), await recordingOf(b, chosen)] as const;

  // A table starts a stream, and never stops it.
  const comparesStop = recordings.every(({ kind }) => kind !== 'table');

  const [first, second] = [new ReplayedSide(recordings[0]), new ReplayedSide(recordings[1])];
  const order = await compareOrder([first.writes(comparesStop), second.writes(comparesStop)]);

  return [[first.side, second.side], order];
}

/** A side that was cut short may well have had more writes. */
function isKnown({ writes }: OrderDifference, sides: Pair<Side>): boolean {
  return writes.every((write, index) => write !== null || !sides[index]?.isCutShort);
}

function describeTwoChips([{ report: a }, { report: b }]: Pair<Side>): string[] {
  if (!kitNamed(a.sensor) || !kitNamed(b.sensor) || a.sensor === b.sensor) return [];

  return [
    `${a.name} is of the ${a.sensor}, and ${b.name} of the ${b.sensor}: they are different sensors, so their registers are not compared.`,
  ];
}

export async function compareInputs(inputs: Pair<DiffInput>, sensor?: string): Promise<DiffReport> {
  const chosen =
    sensor === undefined ? undefined : chooseName('sensor', Object.keys(SENSORS), sensor);
  const areTraces = inputs.every(({ tracedSensor }) => tracedSensor !== undefined);

  const [sides, allOrder] = areTraces
    ? await compareTraces(inputs)
    : await compareRecordings(inputs, chosen);
  const [a, b] = sides;

  const twoChips = describeTwoChips(sides);
  const isComparable = twoChips.length === 0;

  const order = allOrder.filter((each) => isComparable && isKnown(each, sides));
  const { registers, unnamed } =
    isComparable && a.state && b.state
      ? compareRegisters([a.state, b.state])
      : { registers: null, unnamed: [] };

  const isSame = registers?.length === 0 && unnamed.length === 0 && order.length === 0;

  return {
    format: 'camboard-diff',
    version: 1,
    equal: isSame && !a.isCutShort && !b.isCutShort,
    sides: [a.report, b.report],
    registers,
    unnamed,
    order,
    reads: [...a.reads, ...b.reads],
    remarks: [...new Set([...twoChips, ...a.remarks, ...b.remarks])],
  };
}

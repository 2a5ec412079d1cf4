// A table or a capture has no register dump, so its writes are run on a model. A trace that is
// compared with one is run likewise, so that both are taken at the same moment.

import type { SensorKit } from '../../bsp/board/sensors.js';
import { decodeAccess, readRegisters } from '../register-decoding.js';
import { Replay } from '../tables/replay.js';
import type { Read, Step, Table } from '../tables/table.js';
import type { TraceReader, TraceWrite } from '../trace/reader.js';
import type { ReadDifference, SideReport } from './report.js';
import { type Side, UNKNOWN_MODE, cutShort, modeOf } from './side.js';

/** A stop is a few writes. More than these, after the output has gone off, are setting a mode up. */
const MAX_STOP_WRITES = 8;

/** A trace also tells when the pins have reset the chip. */
type Event = Step | { readonly kind: 'reset' };

export interface Recording {
  readonly name: string;
  readonly kind: SideReport['kind'];
  readonly sensor: string;
  readonly kit: SensorKit;
  readonly events: readonly Event[];
  readonly mclkHz?: number;
  readonly isCutShort: boolean;
  /** False if it was cut short before it had set its mode up. */
  readonly hasState: boolean;
  readonly remarks: readonly string[];
}

type Recorded = Omit<Recording, 'sensor' | 'kit'>;

export function recordingOfTable(
  name: string,
  { file, isCapture, steps, remarks }: Table,
): Recorded {
  return {
    name,
    kind: isCapture ? 'capture' : 'table',
    events: steps,
    isCutShort: false,
    hasState: true,
    remarks: remarks.map(({ line, text }) => `${file}:${line}: ${text}.`),
  };
}

export async function recordingOfTrace(trace: TraceReader, kit: SensorKit): Promise<Recorded> {
  const numbers = 256 ** kit.createModel().spec.indexBytes;
  const events: Event[] = [];

  trace.onSensorReset = () => events.push({ kind: 'reset' });

  for await (const { chip, line, address, value } of trace.writes()) {
    if (chip === 'sensor') events.push({ kind: 'write', line, register: address % numbers, value });
  }

  const { name, mclkHz, isCutShort, when } = trace;
  const remarks = isCutShort ? [cutShort(name)] : [];
  return { name, kind: 'trace', events, mclkHz, isCutShort, hasState: when !== undefined, remarks };
}

/** How many events come before the last stop of the stream. */
function lengthBeforeStop({ kind, events, kit }: Recording): number {
  if (kind === 'table') return events.length;

  const replay = new Replay(kit.createModel());
  let length = events.length;
  let laterWrites = Infinity;

  events.forEach((event, index) => {
    if (event.kind === 'reset') replay.model.reset();
    if (event.kind !== 'write') return;

    replay.write(event);
    laterWrites = replay.isOutputOn ? 0 : laterWrites + 1;
    if (laterWrites === 0) length = index + 1;
  });
  return laterWrites <= MAX_STOP_WRITES
    ? length
    : events.findLastIndex((event) => event.kind === 'write') + 1;
}

/** `onWrite` gets each write, and whether it is a part of the stop. */
export function replayedSide(
  recording: Recording,
  onWrite: (write: TraceWrite, isStop: boolean) => void,
): Side {
  const { name, kind, sensor, kit, events, mclkHz, isCutShort, hasState, remarks } = recording;
  const replay = new Replay(kit.createModel());
  const { model } = replay;
  const { registers: map } = model.spec;

  const length = lengthBeforeStop(recording);
  const reads = new Map<number, ReadDifference>();

  function compareRead({ register, line, value: real }: Read): void {
    const { address, name: registerName } = decodeAccess(
      map,
      model.addressOfNumber(register),
      real,
    );
    const value = replay.read(register);

    if (value !== real && !reads.has(address)) {
      reads.set(address, { side: name, line, name: `sensor.${registerName}`, real, model: value });
    }
  }

  function carryOut(event: Event, isStop: boolean): void {
    if (event.kind === 'reset') model.reset();
    if (event.kind === 'read') compareRead(event);
    if (event.kind !== 'write') return;

    const { address, value } = replay.write(event);
    onWrite(
      {
        chip: 'sensor',
        line: event.line,
        isStreaming: isStop,
        ...decodeAccess(map, address, value),
      },
      isStop,
    );
  }

  for (const event of events.slice(0, length)) carryOut(event, false);

  const report = { name, kind, sensor, ...(hasState ? modeOf(kit, model, mclkHz) : UNKNOWN_MODE) };
  const readings = readRegisters({
    map,
    size: model.registerFile.size,
    peek: (where) => model.peek(where),
  });
  const state = readings
    .filter(({ isSetting }) => isSetting)
    .map((reading) => ({ chip: 'sensor', ...reading }));

  for (const event of events.slice(length)) carryOut(event, true);
  return {
    report,
    state: hasState ? state : undefined,
    isCutShort,
    reads: [...reads.values()],
    remarks,
  };
}

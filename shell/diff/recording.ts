// What a table, a capture or a trace has done to the sensor, in one form.

import type { SensorKit } from '../../bsp/board/sensors.js';
import type { Step, Table } from '../tables/table.js';
import type { TraceReader } from '../trace/reader.js';
import type { SideReport } from './report.js';
import { cutShort } from './side.js';

/** A trace also tells when the pins have reset the chip. */
export type Event = Step | { readonly kind: 'reset' };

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

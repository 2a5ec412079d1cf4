// A table or a capture has no register dump, so its writes are run on a model. A trace that is
// compared with one is run likewise, so that both are taken at the same moment.

import type { RegisterMap } from '../../drivers/registers.js';
import { decodeAccess, readRegisters } from '../register-decoding.js';
import { Replay } from '../tables/replay.js';
import type { Read } from '../tables/table.js';
import type { TraceWrite } from '../trace/reader.js';
import type { Recording } from './recording.js';
import type { ReadDifference } from './report.js';
import { type Side, UNKNOWN_MODE, modeOf } from './side.js';

/** A stop is a few writes. More than these, after the output has gone off, are setting a mode up. */
const MAX_STOP_WRITES = 8;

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

export class ReplayedSide {
  readonly #recording: Recording;
  readonly #replay: Replay;
  readonly #map: RegisterMap;

  /** The first difference of each register. */
  readonly #reads = new Map<number, ReadDifference>();

  #beforeStop: Pick<Side, 'report' | 'state'> | undefined;

  constructor(recording: Recording) {
    this.#recording = recording;
    this.#replay = new Replay(recording.kit.createModel());
    this.#map = this.#replay.model.spec.registers;
  }

  /** It is known once the writes have been read. */
  get side(): Side {
    const { isCutShort, remarks } = this.#recording;
    return {
      ...(this.#beforeStop ?? this.#look()),
      isCutShort,
      remarks,
      reads: [...this.#reads.values()],
    };
  }

  *writes(hasStop: boolean): Generator<TraceWrite> {
    const length = lengthBeforeStop(this.#recording);

    for (const [index, event] of this.#recording.events.entries()) {
      const isStop = index >= length;

      if (index === length) this.#beforeStop = this.#look();
      if (event.kind === 'reset') this.#replay.model.reset();
      if (event.kind === 'read') this.#compareRead(event);
      if (event.kind !== 'write') continue;

      const { address, value } = this.#replay.write(event);
      if (isStop && !hasStop) continue;

      yield {
        chip: 'sensor',
        line: event.line,
        isStreaming: isStop,
        ...decodeAccess(this.#map, address, value),
      };
    }
  }

  #compareRead({ register, line, value: real }: Read): void {
    const { address, name } = decodeAccess(
      this.#map,
      this.#replay.model.addressOfNumber(register),
      real,
    );
    const model = this.#replay.read(register);

    if (model !== real && !this.#reads.has(address)) {
      this.#reads.set(address, {
        side: this.#recording.name,
        line,
        name: `sensor.${name}`,
        real,
        model,
      });
    }
  }

  #look(): Pick<Side, 'report' | 'state'> {
    const { name, kind, sensor, kit, mclkHz, hasState } = this.#recording;
    const { model } = this.#replay;
    if (!hasState) return { report: { name, kind, sensor, ...UNKNOWN_MODE }, state: undefined };

    const readings = readRegisters({
      map: this.#map,
      size: model.registerFile.size,
      peek: (where) => model.peek(where),
    });

    return {
      report: { name, kind, sensor, ...modeOf(kit, model, mclkHz) },
      state: readings
        .filter(({ isSetting }) => isSetting)
        .map((reading) => ({ chip: 'sensor', ...reading })),
    };
  }
}

// The text that asks for a fault, such as `i2c-nack:rate=0.01,seed=7`.

import { MICROSECOND, MILLISECOND, SECOND } from '../../kernel/clock.js';
import { OptionError } from '../../util/errors.js';
import { UINT32_MAX } from '../../util/numbers.js';
import { choose } from '../../util/options.js';
import { oneOf } from '../../util/text.js';

interface FaultKind {
  /** A strike hits one opportunity, a state lasts, and a jump moves a counter. */
  readonly acts: 'strike' | 'state' | 'jump';
  /** The board that it needs. Default: any. */
  readonly on?: 'dvp' | 'usb';
  /** What has happened, and what a driver should do about it. */
  readonly cause: string;
  readonly fix: string;
}

const DROP_IT = 'Drop the frame, and take the next';
const RESTART = 'Time out, and program the sensor again';

export const FAULT_KINDS = {
  'i2c-nack': {
    acts: 'strike',
    on: 'dvp',
    cause: 'an I2C address got no ACK',
    fix: 'Try the transfer again',
  },
  'i2c-stuck': {
    acts: 'state',
    on: 'dvp',
    cause: 'SDA is held low, so no I2C transfer can start',
    fix: 'Report the timeout, and clock the bus free',
  },
  'sensor-absent': { acts: 'state', cause: 'the sensor is unplugged', fix: RESTART },
  'sensor-stall': {
    acts: 'state',
    cause: 'the sensor answers on its bus, but sends no frames',
    fix: RESTART,
  },
  'mclk-loss': { acts: 'state', cause: "the sensor's clock does not reach it", fix: RESTART },
  'drop-frame': {
    acts: 'strike',
    cause: 'the sensor left a frame out',
    fix: 'Go by timestamps, as the frame counter shows no gap',
  },
  'short-frame': {
    acts: 'strike',
    on: 'dvp',
    cause: 'a frame ended halfway down the window',
    fix: DROP_IT,
  },
  'short-line': {
    acts: 'strike',
    on: 'dvp',
    cause: 'a line ended halfway across the window',
    fix: DROP_IT,
  },
  'fifo-overflow': {
    acts: 'strike',
    on: 'dvp',
    cause: 'memory fell behind the pixel rate, and a line was lost',
    fix: 'Drop the frame; on a real board, lower PCLK',
  },
  'bus-error': {
    acts: 'strike',
    on: 'dvp',
    cause: 'the bus refused a DMA write, and a line was lost',
    fix: DROP_IT,
  },
  'irq-latency': {
    acts: 'strike',
    on: 'dvp',
    cause: 'a capture interrupt was held back',
    fix: 'Serve all that is pending, and drop what was overwritten',
  },
  'alloc-fail': {
    acts: 'strike',
    cause: 'an allocation was refused',
    fix: 'Free what was taken so far, or make do with it',
  },
  'usb-packet-loss': {
    acts: 'strike',
    on: 'usb',
    cause: 'an isochronous packet was lost',
    fix: DROP_IT,
  },
  'frame-wrap': {
    acts: 'jump',
    on: 'dvp',
    cause: "VICAP's frame counter is about to wrap",
    fix: 'Count in 16 bits',
  },
  'tick-wrap': {
    acts: 'jump',
    cause: 'the millisecond tick is about to wrap',
    fix: 'Subtract ticks in 32 bits',
  },
} as const satisfies Record<string, FaultKind>;

/** The lasting faults that silence a sensor, from the most basic on. */
export const SENSOR_TROUBLES = ['sensor-absent', 'mclk-loss', 'sensor-stall'] as const;

export type FaultName = keyof typeof FAULT_KINDS;

export const FAULT_NAMES = Object.keys(FAULT_KINDS) as FaultName[];

export interface FaultSpec {
  readonly text: string;
  readonly name: FaultName;
  readonly kind: FaultKind;
  /** It waits for both: nanoseconds since boot, and the sensor's frames from now on, counted from 0. */
  readonly time: number;
  readonly frame: number | undefined;
  /** The chance at each opportunity. */
  readonly rate: number | undefined;
  readonly seed: number;
  readonly count: number;
  /** How long a state lasts, or an interrupt is held back. */
  readonly durationNs: number;
}

const KEYS = ['time', 'frame', 'rate', 'seed', 'count', 'for'];
const UNITS = { us: MICROSECOND, ms: MILLISECOND, s: SECOND };
const MAX_TIME_NS = 1e6 * SECOND;

/** Longer than a frame at the usual rates. */
const USUAL_LATENCY_NS = 60 * MILLISECOND;

function parseTime(key: string, text: string): number {
  const [, number, unit = 'ms'] = /^(\d*\.?\d+)(us|ms|s)?$/.exec(text) ?? [];
  const ns = Math.round(Number(number) * UNITS[unit as keyof typeof UNITS]);
  if (ns <= MAX_TIME_NS) return ns;

  throw new OptionError(
    `a fault's ${key}`,
    'a time up to 1000000s, such as 500ms, 2s or 80us',
    text,
  );
}

function parseWhole(key: string, text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= UINT32_MAX) return Number(text);
  throw new OptionError(`a fault's ${key}`, `a whole number up to ${UINT32_MAX}`, text);
}

function parseChance(key: string, text: string): number {
  if (/^\d*\.?\d+(e-\d+)?$/.test(text) && Number(text) <= 1) return Number(text);
  throw new OptionError(`a fault's ${key}`, 'from 0 to 1, such as 0.01', text);
}

export function parseFaultSpec(spec: unknown): FaultSpec {
  if (typeof spec !== 'string')
    throw new OptionError('a fault', 'text, such as short-line:frame=3', spec);

  const text = spec.trim().toLowerCase();
  const [name = '', ...pairs] = text.split(/\s*[:,]\s*|\s+/);
  const kind = choose<FaultKind>('a fault', FAULT_KINDS, name);

  const lasts = kind.acts === 'state' || name === 'irq-latency';
  const keys = KEYS.filter(
    (key) => (key !== 'for' || lasts) && (key !== 'count' || kind.acts !== 'jump'),
  );
  const given = new Map<string, string>();

  for (const pair of pairs) {
    const [, key = '', value = ''] = /^(\w+)=(.*)$/.exec(pair) ?? [];
    if (!keys.includes(key))
      throw new OptionError(`a setting of ${name}`, oneOf(keys.map((each) => `${each}=`)), pair);
    given.set(key, value);
  }

  const read = (key: string, parse: (key: string, text: string) => number): number | undefined => {
    const value = given.get(key);
    return value === undefined ? undefined : parse(key, value);
  };
  const rate = read('rate', parseChance);

  return {
    text,
    name: name as FaultName,
    kind,
    rate,
    time: read('time', parseTime) ?? 0,
    frame: read('frame', parseWhole),
    seed: read('seed', parseWhole) ?? 1,

    // A counter that kept jumping to the same place would stand still.
    count:
      kind.acts === 'jump' ? 1 : (read('count', parseWhole) ?? (rate === undefined ? 1 : Infinity)),
    durationNs: read('for', parseTime) ?? (kind.acts === 'state' ? Infinity : USUAL_LATENCY_NS),
  };
}

// The text that asks for a fault, such as `i2c-nack:rate=0.01,seed=7`.

import { MICROSECOND, MILLISECOND, SECOND } from '../../kernel/clock.js';
import { OptionError } from '../../util/errors.js';
import { UINT32_MAX } from '../../util/numbers.js';
import { choose } from '../../util/options.js';
import { oneOf } from '../../util/text.js';

interface FaultKind {
  /**
   * `one-shot` hits a single operation, `lasting` stays active for a time, and `wrap` moves a
   * counter to just before its wrap.
   */
  readonly effect: 'one-shot' | 'lasting' | 'wrap';
  /** The camera bus that the board must have. Default: either. */
  readonly needsBus?: 'dvp' | 'usb';
  /** What has happened, and what a driver should do about it. */
  readonly cause: string;
  readonly fix: string;
}

const DROP_FRAME = 'Drop the frame, and take the next';
const RESTART_SENSOR = 'Time out, and program the sensor again with the capture stopped';

export const FAULT_KINDS = {
  'i2c-nack': {
    effect: 'one-shot',
    needsBus: 'dvp',
    cause: 'an I2C address got no ACK',
    fix: 'Try the transfer again',
  },
  'i2c-stuck': {
    effect: 'lasting',
    needsBus: 'dvp',
    cause: 'SDA is held low, so no I2C transfer can start',
    fix: 'Report the timeout, and try again; on a real board, clock the bus free first',
  },
  'sensor-absent': { effect: 'lasting', cause: 'the sensor is unplugged', fix: RESTART_SENSOR },
  'sensor-stall': {
    effect: 'lasting',
    cause: 'the sensor answers on its bus, but sends no frames',
    fix: RESTART_SENSOR,
  },
  'mclk-loss': {
    effect: 'lasting',
    cause: "the sensor's clock does not reach it",
    fix: RESTART_SENSOR,
  },
  'drop-frame': {
    effect: 'one-shot',
    cause: 'the sensor left a frame out',
    fix: 'Go by timestamps, as the frame counter shows no gap',
  },
  'short-frame': {
    effect: 'one-shot',
    needsBus: 'dvp',
    cause: 'a frame ended halfway down the window',
    fix: DROP_FRAME,
  },
  'short-line': {
    effect: 'one-shot',
    needsBus: 'dvp',
    cause: 'a line ended halfway across the window',
    fix: DROP_FRAME,
  },
  'fifo-overflow': {
    effect: 'one-shot',
    needsBus: 'dvp',
    cause: 'memory fell behind the pixel rate, and a line was lost',
    fix: 'Drop the frame; on a real board, lower PCLK',
  },
  'bus-error': {
    effect: 'one-shot',
    needsBus: 'dvp',
    cause: 'the bus refused a DMA write, and a line was lost',
    fix: DROP_FRAME,
  },
  'irq-latency': {
    effect: 'one-shot',
    needsBus: 'dvp',
    cause: 'a capture interrupt was held back',
    fix: 'Serve all that is pending, and drop what was overwritten',
  },
  'alloc-fail': {
    effect: 'one-shot',
    cause: 'an allocation was refused',
    fix: 'Free what was taken so far, or make do with it',
  },
  'usb-packet-loss': {
    effect: 'one-shot',
    needsBus: 'usb',
    cause: 'an isochronous packet was lost',
    fix: DROP_FRAME,
  },
  'frame-wrap': {
    effect: 'wrap',
    needsBus: 'dvp',
    cause: "VICAP's frame counter is about to wrap",
    fix: 'Count in 16 bits',
  },
  'tick-wrap': {
    effect: 'wrap',
    cause: 'the millisecond tick is about to wrap',
    fix: 'Subtract ticks in 32 bits',
  },
} as const satisfies Record<string, FaultKind>;

/**
 * The lasting faults that stop a sensor's frames, in the order in which the doctor reports them.
 */
export const SENSOR_FAULTS = ['sensor-absent', 'mclk-loss', 'sensor-stall'] as const;

export type FaultName = keyof typeof FAULT_KINDS;

export const FAULT_NAMES = Object.keys(FAULT_KINDS) as FaultName[];

export interface FaultSpec {
  readonly text: string;
  readonly name: FaultName;
  readonly kind: FaultKind;
  /** It does not trigger before this time, in nanoseconds since boot. */
  readonly time: number;
  /** Nor before this frame of the sensor. Frame 0 is the first after the injection. */
  readonly frame: number | undefined;
  /** How many opportunities it lets pass, once it is due. */
  readonly after: number;
  /** The chance at each opportunity. */
  readonly rate: number | undefined;
  readonly seed: number;
  readonly count: number;
  /** How long a lasting fault is active, or an interrupt is delayed. */
  readonly durationNs: number;
}

const UNITS = { us: MICROSECOND, ms: MILLISECOND, s: SECOND };
const MAX_TIME_NS = 1e6 * SECOND;

/** Longer than a frame at the usual rates. */
const DEFAULT_LATENCY_NS = 60 * MILLISECOND;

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

function parseInteger(key: string, text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= UINT32_MAX) return Number(text);
  throw new OptionError(`a fault's ${key}`, `a whole number up to ${UINT32_MAX}`, text);
}

function parseProbability(key: string, text: string): number {
  if (/^\d*\.?\d+(e-\d+)?$/.test(text) && Number(text) <= 1) return Number(text);
  throw new OptionError(`a fault's ${key}`, 'from 0 to 1, such as 0.01', text);
}

/** The settings that a fault takes. */
function keysOf(name: string, kind: FaultKind): string[] {
  const keys = ['time', 'frame', 'rate', 'seed'];

  // A counter that was moved to the same value again and again would never advance.
  if (kind.effect !== 'wrap') keys.push('count');
  if (kind.effect === 'one-shot') keys.push('after');
  if (kind.effect === 'lasting' || name === 'irq-latency') keys.push('for');
  return keys;
}

export function parseFaultSpec(spec: unknown): FaultSpec {
  if (typeof spec !== 'string') {
    throw new OptionError('a fault', 'text, such as short-line:frame=3', spec);
  }

  const text = spec.trim().toLowerCase();
  const [name = '', ...pairs] = text.split(/\s*[:,]\s*|\s+/);
  const kind = choose<FaultKind>('a fault', FAULT_KINDS, name);

  const keys = keysOf(name, kind);
  const given = new Map<string, string>();

  for (const pair of pairs) {
    const [, key = '', value = ''] = /^(\w+)=(.*)$/.exec(pair) ?? [];
    if (!keys.includes(key)) {
      throw new OptionError(`a setting of ${name}`, oneOf(keys.map((each) => `${each}=`)), pair);
    }
    given.set(key, value);
  }

  const read = (key: string, parse: (key: string, text: string) => number): number | undefined => {
    const value = given.get(key);
    return value === undefined ? undefined : parse(key, value);
  };
  const rate = read('rate', parseProbability);
  const repeatsForever = rate !== undefined && kind.effect !== 'wrap';

  return {
    text,
    name: name as FaultName,
    kind,
    rate,
    time: read('time', parseTime) ?? 0,
    frame: read('frame', parseInteger),
    after: read('after', parseInteger) ?? 0,
    seed: read('seed', parseInteger) ?? 1,
    count: read('count', parseInteger) ?? (repeatsForever ? Infinity : 1),
    durationNs:
      read('for', parseTime) ?? (kind.effect === 'lasting' ? Infinity : DEFAULT_LATENCY_NS),
  };
}

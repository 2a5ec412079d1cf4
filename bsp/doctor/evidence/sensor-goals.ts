// What a sensor should send: what its camera declares, or else what VICAP is set up to take.

import type { DeclaredBus } from '../../../adapter/monitor.js';
import { SECOND } from '../../../kernel/clock.js';
import type { DvpSignal } from '../../buses/dvp.js';
import type { SensorMode, SensorModel } from '../../chips/sensors/model.js';
import type { FrameSettings } from '../../chips/vicap/settings.js';
import { isDeclaredFormat } from '../declared-checks.js';
import { acceptsFormat, checkSync, sizeSeenBy } from '../picture-checks.js';
import { SLOW_FRAME_NS } from '../sensor-checks.js';
import { ASPECTS, type Aspect } from './mismatch.js';
import { type Result, Trials } from './trials.js';

export interface Expectation {
  readonly declared: DeclaredBus | undefined;
  readonly settings: FrameSettings | undefined;
}

/** How much longer than declared a frame may take. */
const RATE_TOLERANCE = 1.5;

const NOTHING_SENT: Result = { isMet: false, value: undefined };

function isRightFormat(signal: DvpSignal, { declared, settings }: Expectation): boolean {
  if (declared) return isDeclaredFormat(signal, declared, settings);
  return !settings || acceptsFormat(signal, settings);
}

function isRightSize(
  signal: DvpSignal,
  side: 'width' | 'height',
  { declared, settings }: Expectation,
): boolean {
  if (declared?.[side]) return signal[side] === declared[side];
  if (!settings || signal.format.encoding.kind === 'jpeg') return true;

  const { window } = settings;
  return sizeSeenBy(settings, signal)[side] >= window[side] + window[side === 'width' ? 'x' : 'y'];
}

function isRightRate({ timing }: DvpSignal, { declared }: Expectation): boolean {
  if (!declared?.fps) return timing.frameNs < SLOW_FRAME_NS;
  return timing.frameNs < (RATE_TOLERANCE * SECOND) / declared.fps;
}

/**
 * Many registers can give a size. Drivers want the one with square pixels, and mostly from the
 * middle of the array. A stretch of a tenth counts as much as one more wrong bit.
 */
function oddnessOf({ width, height, view, array }: SensorMode): number {
  const stretch = Math.abs(Math.log((view.width * height) / (view.height * width)));
  const offCentre =
    Math.abs(view.x + view.width / 2 - array.width / 2) / array.width +
    Math.abs(view.y + view.height / 2 - array.height / 2) / array.height;

  return 10 * stretch + offCentre || 0;
}

function judge(model: SensorModel, mclkHz: number, expected: Expectation): Result[] {
  const signal = model.mode(mclkHz);
  if (!signal) return ASPECTS.map(() => NOTHING_SENT);

  const syncMistake = expected.settings && checkSync(signal, expected.settings)?.cause;
  const flaw = model.flaw?.()?.cause;
  const results: Record<Aspect, Result> = {
    output: { isMet: true, value: true, penalty: oddnessOf(signal) },
    sync: { isMet: !syncMistake, value: syncMistake ?? '' },
    format: { isMet: isRightFormat(signal, expected), value: signal.format.name },
    width: { isMet: isRightSize(signal, 'width', expected), value: signal.width },
    height: { isMet: isRightSize(signal, 'height', expected), value: signal.height },
    rate: { isMet: isRightRate(signal, expected), value: signal.timing.frameNs },
    flaw: { isMet: !flaw, value: flaw ?? '' },
  };
  return ASPECTS.map((aspect) => results[aspect]);
}

export function trialsOfOutput(
  scratch: SensorModel,
  mclkHz: number,
  expected: Expectation,
  aspects: readonly Aspect[],
): Trials {
  return new Trials(
    scratch.registerFile,
    () => judge(scratch, mclkHz, expected),
    (goal) => aspects.some((aspect) => aspect === ASPECTS[goal]),
  );
}

/** The numbers that a size register would hold, if it held the size itself. */
export function expectedSizes({ declared, settings }: Expectation): number[] {
  if (declared?.width && declared.height) return [declared.width, declared.height];
  if (!settings) return [];

  const { x, y, width, height } = settings.window;
  return [x + width, (x + width) >> 1, y + height];
}

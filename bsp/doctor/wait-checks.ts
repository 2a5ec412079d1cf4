// The words for a wait that has failed.

import type { Finding } from '../../adapter/monitor.js';
import type { Stall } from '../../kernel/stall.js';
import { WAKE_ADVICE } from './interrupt-checks.js';
import type { ObservedBoard } from './observed-board.js';

const STALL_ADVICE: Record<Stall['kind'], string> = {
  starved: 'Let that thread wait or sleep, or give it a lower priority',
  deadlock: 'Take locks in one order everywhere, and hold none while waiting for another thread',
  'holder ended': 'Release it on every path before the thread ends',
  'holder not started': 'Start the thread before waiting for it',
  'not signalled': 'Give the wait a timeout, and find out who should end it',
};

/** The states in which software leaves a sensor that it has stopped. */
const SENSOR_STOPPED = ['sensor-output-off', 'mclk-off', 'pwdn-asserted', 'reset-asserted'];

/** `cause` is why no frames come. `wokeNobody` is about VICAP's handler. */
export function explainStall(
  stall: Stall,
  cause: Finding | undefined,
  wokeNobody: boolean,
): Finding {
  const isHandlerSuspect = wokeNobody && stall.kind === 'not signalled';

  return {
    code: 'stall',
    cause: stall.explanation,
    fix: cause?.fix ?? (isHandlerSuspect ? WAKE_ADVICE : STALL_ADVICE[stall.kind]),
  };
}

/**
 * `wasWorking`: frames had come, and no wait for one had failed. Only then can the order of the two
 * stops be the mistake. Otherwise the wait merely follows from `reason`, which has been reported.
 */
export function explainStopTimeout(
  timeoutMs: number,
  reason: Finding,
  wasWorking: boolean,
): Finding {
  const code = 'stop-without-frames';
  const cause = `the stop waited ${timeoutMs} ms for a frame end, where the vendor's driver would hang: ${reason.cause}`;

  return wasWorking && SENSOR_STOPPED.includes(reason.code)
    ? { code, severity: 'warning', cause, fix: 'Stop the receiver before the sensor' }
    : { code, severity: 'note', cause, fix: `This follows from ${reason.code}, and ends with it` };
}

/** The wait may have been for something other than a frame, so this is a note. */
export function explainTimeout(symptom: string, seen: readonly string[]): Finding {
  return {
    code: 'wait-timed-out',
    severity: 'note',
    cause: `${symptom}, while ${['frames reached memory', ...seen].join(', and ')}`,
    fix: WAKE_ADVICE,
  };
}

/** `tick-wrap` moves the tick, which ends any timeout that is counted by it. */
export function checkTickJump({ faults }: ObservedBoard, since: number): Finding | undefined {
  const jump = faults.lastTickJump;
  if (!jump || jump.time <= since) return undefined;

  return {
    code: 'tick-wrap',
    cause: `the tick jumped during the wait, so it timed out early (injected by ${jump.text})`,
    fix: 'Inject the fault before the wait begins',
  };
}

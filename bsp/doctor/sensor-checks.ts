// Checks of the sensor: its supplies, clock, pins, I2C address and output.

import type { Finding } from '../../adapter/monitor.js';
import { type Field, describeAddress, nameOf } from '../../drivers/registers.js';
import { MILLISECOND, describeDuration } from '../../kernel/clock.js';
import { hex } from '../../util/text.js';
import type { Sensor } from '../chips/sensors/sensor.js';
import type { Mismatch } from './evidence/mismatch.js';

/** No usual mode has frames this long. */
export const SLOW_FRAME_NS = 250 * MILLISECOND;

/** One to expose it, one that VICAP may have joined too late, and one to send it. */
const FRAME_TIMES_TO_FIRST_FRAME = 3;

const megahertz = (hz: number): string => `${Number((hz / 1e6).toFixed(3))} MHz`;
export const level = (isHigh: boolean): string => (isHigh ? 'high' : 'low');

export function checkSupplies({ pins }: Sensor): Finding | undefined {
  const off = Object.entries(pins.supplies).filter(([, rail]) => !rail.value);
  if (off.length === 0) return undefined;

  const names = off.map(([name]) => name.toUpperCase()).join(' and ');
  return {
    code: 'supply-off',
    cause: `${names} ${off.length > 1 ? 'are' : 'is'} off`,
    fix: 'Switch every supply on first',
  };
}

function checkClock({ isClocked }: Sensor): Finding | undefined {
  if (isClocked) return undefined;
  return {
    code: 'mclk-off',
    cause: 'MCLK is off',
    fix: 'Enable CLK_CIFOUT_GATE before the first access',
  };
}

/** The model works at any MCLK rate, but a real chip may not. */
export function checkClockRate({ pins, model }: Sensor, name: string): Finding | undefined {
  const [min, max] = model.spec.mclkRange ?? [0, Infinity];
  const hz = pins.mclk.value;
  if (hz >= min && hz <= max) return undefined;

  return {
    code: 'mclk-out-of-range',
    severity: 'warning',
    cause: `MCLK is ${megahertz(hz)}, and the ${name} takes ${megahertz(min)} to ${megahertz(max)}`,
    fix: 'Set the rate of CLK_CIFOUT',
  };
}

/**
 * If software has started the clock and driven a pin from right to wrong, it has probably got the
 * polarity wrong.
 */
function wrongLevel(code: string, pin: string, needsHigh: boolean, wasRight: boolean): Finding {
  const hint = wasRight
    ? ` (it was, until it was driven ${level(!needsHigh)}: is the polarity inverted?)`
    : '';

  return {
    code,
    cause: `${pin} is ${level(!needsHigh)}`,
    fix: `Drive ${pin} ${level(needsHigh)}${hint}`,
  };
}

function checkPowerDown({ pins, isClocked, isPoweredDown }: Sensor): Finding | undefined {
  if (!isPoweredDown) return undefined;
  return wrongLevel('pwdn-asserted', 'PWDN', !pins.pwdn.value, isClocked && pins.pwdn.hasChanged);
}

function checkReset({ pins, model, isClocked }: Sensor): Finding | undefined {
  if (pins.resetb.value || model.spec.powerDownResets) return undefined;
  return wrongLevel('reset-asserted', 'RESET', true, isClocked && pins.resetb.hasChanged);
}

/** One finding that lists every unmet power condition. It has the code of the first. */
export function checkPower(sensor: Sensor, name: string): Finding | undefined {
  const unmet = [checkSupplies, checkClock, checkPowerDown, checkReset].flatMap(
    (check) => check(sensor) ?? [],
  );
  const [first] = unmet;
  if (!first) return undefined;

  return {
    code: first.code,
    cause: `the ${name} is not running: ${unmet.map(({ cause }) => cause).join(', and ')}`,
    fix: unmet.map(({ fix }) => fix).join('. '),
  };
}

/** For an address that is not the sensor's. */
export function explainAddress(address: number, { model }: Sensor, name: string): Finding {
  const own = model.i2cAddress;
  const asked = hex(address, 2);
  const right = hex(own, 2);
  const cause = `nothing answers at ${asked}, but the ${name} is at ${right}`;

  // The 8-bit form may have lost its top bit to a 7-bit mask: 0xb8 then arrives as 0x38.
  const halved = address >> 1;
  if (halved % 0x40 === own % 0x40 && halved <= own) {
    return { code: 'i2c-8bit-address', cause, fix: `${asked} is the 8-bit form: pass ${right}` };
  }
  if (address === own >> 1) {
    return {
      code: 'i2c-shifted-address',
      cause,
      fix: `${right} is the 7-bit form already: do not shift it`,
    };
  }
  return { code: 'i2c-wrong-address', cause, fix: `Pass ${right}` };
}

export function checkOutput({ signal, model }: Sensor, name: string): Mismatch | undefined {
  if (signal) return undefined;

  const needs = model.unmetNeeds();
  const title = (field: Field): string => nameOf(model.spec.registers, field);
  const state = (field: Field): string =>
    `${title(field)} (${describeAddress(field.address, 256 ** model.spec.indexBytes)}) is ${hex(model.peek(field))}`;

  if (needs.length > 0) {
    return {
      code: 'sensor-output-off',
      cause: `the ${name} is powered, but its output is off: ${needs.map(([field]) => state(field)).join(', and ')}`,
      fix: `Set ${needs.map(([field, value]) => `${title(field)} to ${hex(value)}`).join(', and ')}`,
      needs,
    };
  }

  const unmodelled = model.unmodelledSetting?.();
  return {
    code: 'sensor-no-picture',
    cause: unmodelled
      ? `${state(unmodelled)}, which is not modelled, so the ${name} sends no picture here`
      : `the ${name} is powered, but its registers give no picture`,
    fix: 'Check its output format, its window and its clocks, with regs sensor',
    aspects: ['output'],
    sensorAdvice: 'only',
  };
}

/** For a wait that has failed. A slow sensor is no mistake in itself. */
export function checkFrameTime(
  { signal }: Sensor,
  name: string,
  waitedNs: number,
): Mismatch | undefined {
  const frameNs = signal?.timing.frameNs ?? 0;
  if (frameNs < SLOW_FRAME_NS || FRAME_TIMES_TO_FIRST_FRAME * frameNs < waitedNs) return undefined;

  return {
    code: 'frames-too-slow',
    cause: `the ${name} takes ${describeDuration(frameNs)} for each frame, so the wait ended before one had come`,
    fix: `Wait ${describeDuration(FRAME_TIMES_TO_FIRST_FRAME * frameNs)}`,
    aspects: ['rate'],
    sensorAdvice: 'first',
  };
}

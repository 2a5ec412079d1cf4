// The links from the supplies to the buffers, each judged by the state that it is in now.

import type { Finding } from '../../adapter/monitor.js';
import { sampleSettings } from '../chips/vicap/settings.js';
import { type FaultName, SENSOR_TROUBLES } from '../faults/spec.js';
import type { CaptureWatch } from './capture-watch.js';
import type { Patient } from './observed-board.js';
import { checkSync } from './picture-checks.js';
import * as checks from './sensor-checks.js';
import { checkAcknowledged, checkInterrupt, checkSetup } from './vicap-checks.js';

export interface Link {
  readonly name: string;
  /** `idle`: nothing is asked of it at present. */
  readonly state: 'ok' | 'idle' | 'broken';
  readonly finding?: Finding;
}

/** A link's name, whether it is in use, and what is wrong with it. */
type Step = readonly [name: string, isInUse: boolean, check: () => Finding | undefined];

/** `lastNack` is why the last I2C access failed, if it did. */
function stepsOf(patient: Patient, watch: CaptureWatch, lastNack: Finding | undefined): Step[] {
  const { sensor, sensorName, vicap, faults } = patient;
  const injected = (...names: FaultName[]): Finding | undefined =>
    names.map((name) => faults.inForce(name)).find(Boolean);

  if (!sensor) return [['sensor', true, () => injected(...SENSOR_TROUBLES)]];

  const { pins, signal } = sensor;
  const isCapturing = watch.isCapturing || (vicap.isInReset && signal !== undefined);

  // Drivers park a sensor with its clock off and RESET low. Anything else is an attempt to use it.
  const isWanted =
    isCapturing || lastNack !== undefined || pins.mclk.value > 0 || pins.resetb.value;
  const ifUnmet = (finding: Finding | undefined): Finding | undefined =>
    finding && checks.checkPower(sensor, sensorName);

  const settings = sampleSettings(vicap.registers);
  const lines =
    watch.lines ??
    (signal && { width: signal.width * signal.format.samplesPerPixel, height: signal.height });
  const picture = (): Finding | undefined =>
    signal && settings && lines && watch.checkPicture(signal, lines, settings);

  const isAddress = lastNack?.code.endsWith('-address') ?? false;
  const hasFault = (name: FaultName): boolean => injected(name) !== undefined;

  return [
    ['supplies', true, () => injected('sensor-absent') ?? checks.checkSupplies(sensor)],
    [
      'MCLK',
      isWanted || hasFault('mclk-loss'),
      () =>
        injected('mclk-loss') ??
        ifUnmet(checks.checkClock(sensor)) ??
        checks.checkClockRate(sensor, sensorName),
    ],
    ['PWDN and RESET', isWanted, () => checks.checkPower(sensor, sensorName)],
    [
      'I2C',
      isWanted || hasFault('i2c-stuck'),
      () => injected('i2c-stuck') ?? (isAddress ? lastNack : undefined),
    ],
    [
      'sensor output',
      isCapturing || signal !== undefined || hasFault('sensor-stall'),
      () => injected('sensor-stall') ?? checks.checkOutput(sensor, sensorName),
    ],
    ['sync', isCapturing, () => signal && settings && checkSync(signal, settings)],
    ['VICAP set-up', isCapturing, () => checkSetup(vicap) ?? picture()],
    [
      'interrupts',
      isCapturing,
      () => checkInterrupt(patient) ?? watch.checkLateness() ?? checkAcknowledged(vicap),
    ],
    ['buffers', isCapturing, () => watch.dma.finding ?? watch.checkStarvation()],
  ];
}

/** The links in order, up to the first that is broken. */
export function walkChain(
  patient: Patient,
  watch: CaptureWatch,
  lastNack: Finding | undefined,
): Link[] {
  const links: Link[] = [];

  for (const [name, isInUse, check] of stepsOf(patient, watch, lastNack)) {
    const finding = isInUse ? check() : undefined;
    if (finding) return [...links, { name, state: 'broken', finding }];

    links.push({ name, state: isInUse ? 'ok' : 'idle' });
  }
  return links;
}

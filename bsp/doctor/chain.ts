// The capture chain, from the supplies to the buffers. Each link is checked in its present state.

import type { Finding } from '../../adapter/monitor.js';
import { sampleSettings } from '../chips/vicap/settings.js';
import { type FaultName, SENSOR_FAULTS } from '../faults/spec.js';
import type { CaptureWatch } from './capture-watch.js';
import { canStopFrames, hasErrorSeverity } from './causes.js';
import { checkAcknowledged, checkInterrupt } from './interrupt-checks.js';
import type { ObservedBoard } from './observed-board.js';
import { checkSync } from './picture-checks.js';
import * as checks from './sensor-checks.js';
import { checkSetup } from './vicap-checks.js';

export interface Link {
  readonly name: string;
  /** `idle`: it is not in use at present. */
  readonly state: 'ok' | 'idle' | 'broken';
  readonly finding?: Finding;
}

/** A link's name, whether it is in use, and what is wrong with it. */
type LinkCheck = readonly [name: string, isInUse: boolean, check: () => Finding | undefined];

function gravestOf(...findings: (Finding | undefined)[]): Finding | undefined {
  const found = findings.filter((each) => each !== undefined);
  return found.find(canStopFrames) ?? found.find(hasErrorSeverity) ?? found[0];
}

/** `lastNack` is why the last I2C access failed, if it did. */
function linkChecksOf(
  board: ObservedBoard,
  watch: CaptureWatch,
  lastNack: Finding | undefined,
): LinkCheck[] {
  const { sensor, sensorName, vicap, faults } = board;
  const injected = (...names: FaultName[]): Finding | undefined =>
    names.map((name) => faults.activeFinding(name)).find(Boolean);

  if (!sensor) return [['sensor', true, () => injected(...SENSOR_FAULTS)]];

  const { pins, signal } = sensor;
  const isCapturing = watch.isCapturing || (vicap.isInReset && signal !== undefined);

  // Drivers leave an unused sensor with its clock off and RESET low. Any other state means it is in
  // use.
  const isSensorInUse =
    isCapturing ||
    watch.isScalerOn ||
    lastNack !== undefined ||
    pins.mclk.value > 0 ||
    pins.resetb.value;

  // With MCLK off, the message lists every unmet power condition, not only the clock.
  const checkMclkOn = (): Finding | undefined =>
    sensor.isClocked ? undefined : checks.checkPower(sensor, sensorName);

  const settings = sampleSettings(vicap.registers);
  const lines =
    watch.lines ??
    (signal && { width: signal.width * signal.format.samplesPerPixel, height: signal.height });
  const checkPicture = (): Finding | undefined =>
    signal && settings && lines && watch.checkPicture(signal, lines, settings);

  const wasWrongAddress = lastNack?.code.endsWith('-address') ?? false;
  const hasFault = (name: FaultName): boolean => injected(name) !== undefined;

  return [
    ['supplies', true, () => injected('sensor-absent') ?? checks.checkSupplies(sensor)],
    [
      'MCLK',
      isSensorInUse || hasFault('mclk-loss'),
      () => injected('mclk-loss') ?? checkMclkOn() ?? checks.checkClockRate(sensor, sensorName),
    ],
    ['PWDN and RESET', isSensorInUse, () => checks.checkPower(sensor, sensorName)],
    [
      'I2C',
      isSensorInUse || hasFault('i2c-stuck'),
      () => injected('i2c-stuck') ?? (wasWrongAddress ? lastNack : undefined),
    ],
    [
      'sensor output',
      isCapturing || watch.isScalerOn || signal !== undefined || hasFault('sensor-stall'),
      () =>
        injected('sensor-stall') ??
        checks.checkOutput(sensor, sensorName) ??
        (isCapturing ? watch.bus.outputFinding : undefined),
    ],
    [
      'sync',
      isCapturing,
      () => signal && settings && checkSync(signal, settings, board.evidence.declared.bus),
    ],
    [
      'VICAP set-up',
      isCapturing,
      () => checkSetup(vicap) ?? watch.bus.finding ?? checkPicture() ?? watch.bus.checkDropped(),
    ],
    [
      'interrupts',
      isCapturing,
      () =>
        checkInterrupt(board) ??
        watch.checkLateInterrupt() ??
        faults.heldInterrupt ??
        checkAcknowledged(vicap),
    ],
    ['buffers', isCapturing, () => gravestOf(watch.dma.finding, watch.checkStarvation())],
  ];
}

/**
 * The links in order, up to the first that stops the frames. A link with a lesser mistake is broken
 * too, but the walk goes on, so that it does not hide a graver one. A note breaks no link.
 */
export function walkChain(
  board: ObservedBoard,
  watch: CaptureWatch,
  lastNack: Finding | undefined,
): Link[] {
  const links: Link[] = [];

  for (const [name, isInUse, check] of linkChecksOf(board, watch, lastNack)) {
    const finding = isInUse ? check() : undefined;

    if (finding && finding.severity !== 'note') {
      links.push({ name, state: 'broken', finding: board.evidence.advise(finding) });
      if (canStopFrames(finding)) break;
    } else {
      links.push({ name, state: isInUse ? 'ok' : 'idle' });
    }
  }

  const lastBroken = links.findLastIndex(({ state }) => state === 'broken');
  return lastBroken < 0 ? links : links.slice(0, lastBroken + 1);
}

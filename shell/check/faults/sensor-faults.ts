// A sensor driver under faults: it reports an error or gives the right picture, leaks nothing, and
// works afterwards.

import { SENSOR_FAULTS } from '../../../bsp/faults/spec.js';
import * as api from '../../../drivers/camera/api.js';
import { MILLISECOND } from '../../../kernel/clock.js';
import { type Bench, isCrash } from '../bench.js';
import type { Case, Lab } from '../case.js';
import { type Inventory, checkForLeaks, takeInventory } from '../leaks.js';
import type { Run } from '../outcome.js';
import { describeChange, requireSameAs } from '../sensor/judge.js';
import { keepsStreaming } from '../sensor/stream-cases.js';
import { type View, Viewer, runOnSensorBench } from '../sensor/viewer.js';
import { type Opportunity, nameOf, provoke, recordOpportunities, sample } from './opportunities.js';

const MAX_TRANSFERS = 300;
const MAX_ALLOCATIONS = 60;

/** A driver that ignores a stuck bus waits a second for each of its writes. */
const STUCK_BUS_LIMIT_S = 3600;

const ERROR_DROPPED = 'an error is dropped';

const LASTING_FAULTS = ['i2c-stuck', ...SENSOR_FAULTS];

/** What a run with no fault does. */
export interface SensorReference {
  readonly opportunities: readonly Opportunity[];
  readonly view: View;
  readonly inventory: Inventory;
}

export function surveySensor(lab: Lab): Promise<Run<SensorReference>> {
  return runOnSensorBench(lab, {}, async (bench) => {
    const viewer = new Viewer(bench);
    const recorded = recordOpportunities(bench);

    await viewer.init();
    const view = await viewer.snapshot();

    // With C, those that have no line are our VICAP driver's.
    const opportunities = recorded.filter(({ place }) => place || !bench.subject.api);
    return { opportunities, view, inventory: takeInventory(bench) };
  });
}

/** The doctor's account of what the fault has led to, if it has one. */
function consequence({ diagnoses }: Bench): string {
  const found = diagnoses.find(
    ({ severity, cause }) => severity === 'error' && !cause.includes('injected'),
  );
  return found ? `: ${found.message}` : '';
}

/** Captures if the driver lets it. A start that reports success must give the right picture. */
async function captureOrError(viewer: Viewer, reference: View): Promise<void> {
  const { bench, device } = viewer;
  if ((await device.init()) !== 0) return;

  let hasStarted = false;
  const stopWatching = bench.board.instruments.watchTestPoint(
    'captureEnabled',
    () => (hasStarted = true),
  );

  try {
    const change = describeChange(await viewer.snapshot(), reference);
    if (change) {
      bench.fail(
        `The driver has reported success, but the picture ${change}${consequence(bench)}`,
        ERROR_DROPPED,
      );
    }
  } catch (error) {
    if (isCrash(error)) throw error;

    const hasWaitedInVain = hasStarted && bench.board.doctor.hasFrameWaitFailed;
    if (hasWaitedInVain) {
      bench.fail(
        `The driver has reported success, but no frame comes${consequence(bench)}`,
        ERROR_DROPPED,
      );
    }
  } finally {
    stopWatching();
  }
}

async function requireRecovery(
  viewer: Viewer,
  { view, inventory }: SensorReference,
): Promise<void> {
  const { bench } = viewer;

  bench.board.faults.clear();
  bench.steps.add('the fault is over');

  await viewer.init();
  requireSameAs(bench, await viewer.snapshot(), view, 'Once the fault is over');
  checkForLeaks(bench, inventory, 'Once the fault is over');
}

function faultCase(name: string, body: (viewer: Viewer) => Promise<void>): Case {
  return {
    name: `faults/sensor/${name}`,
    run: (lab) => runOnSensorBench(lab, {}, (bench) => body(new Viewer(bench))),
  };
}

/** It comes after the init, and lasts over a start and a stop. */
async function checkLastingFault(
  viewer: Viewer,
  fault: string,
  reference: SensorReference,
): Promise<void> {
  const { bench, device } = viewer;

  await viewer.init();
  await viewer.snapshot();

  bench.timeLimitS = fault === 'i2c-stuck' ? STUCK_BUS_LIMIT_S : bench.timeLimitS;
  bench.inject(fault, fault);

  const hasStarted = (await device.control(api.RK_DEVICE_CTRL_CAMERA_STREAM_ON)) === 0;
  if (hasStarted) await device.control(api.RK_DEVICE_CTRL_CAMERA_STREAM_OFF);

  // A chip that has been unplugged has lost the table that many drivers load only once.
  if (fault === 'sensor-absent') return;

  await bench.board.kernel.sleepNs(100 * MILLISECOND);
  await requireRecovery(viewer, reference);
}

/** It only warns, as the SDK's VICAP driver ignores the result of the sensor's stop. */
async function checkFailedStop(viewer: Viewer): Promise<void> {
  const { bench, device } = viewer;
  const { faults } = bench.board;

  await viewer.init();
  await device.require(api.RK_DEVICE_CTRL_CAMERA_STREAM_ON);

  bench.inject('i2c-nack:rate=1');
  const code = await device.control(api.RK_DEVICE_CTRL_CAMERA_STREAM_OFF);
  const hasTransferFailed = faults.list().some(({ hits }) => hits > 0);
  faults.clear();

  if (code === 0 && hasTransferFailed && (await keepsStreaming(viewer))) {
    bench.report(
      'warn',
      "STREAM_OFF has reported success, but its I2C transfer got no ACK, and the sensor still sends frames. Return the transfer's error, or power the sensor down",
    );
  }
}

export function sensorFaultCases(reference: SensorReference): Case[] {
  const swept = [
    ...sample(reference.opportunities, 'i2c-nack', MAX_TRANSFERS),
    ...sample(reference.opportunities, 'alloc-fail', MAX_ALLOCATIONS),
  ];

  return [
    ...swept.map((opportunity) =>
      faultCase(nameOf(opportunity), async (viewer) => {
        provoke(viewer.bench, opportunity);
        await captureOrError(viewer, reference.view);
        await requireRecovery(viewer, reference);
      }),
    ),

    ...LASTING_FAULTS.map((fault) =>
      faultCase(fault, (viewer) => checkLastingFault(viewer, fault, reference)),
    ),
    faultCase('failed-stop', checkFailedStop),
  ];
}

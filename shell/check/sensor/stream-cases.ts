// A stop must stop, a restart must give the same picture, and a command must do what it reports.

import * as api from '../../../drivers/camera/api.js';
import { MILLISECOND } from '../../../kernel/clock.js';
import type { Case } from '../case.js';
import { checkForLeaks, takeInventory } from '../leaks.js';
import { requireSameAs } from './judge.js';
import { type Viewer, describeMode, sensorCase } from './viewer.js';

/** A chip may finish the frame that it is sending. */
const TIME_TO_STOP_MS = 500;

/** No SDK has it. */
const UNKNOWN_COMMAND = 99;

/** Resolves to how many frames start on the bus in this time. */
async function countFrames({ bench }: Viewer, ms: number): Promise<number> {
  const { instruments, kernel } = bench.board;
  let frames = 0;

  const stopWatching = instruments.watchDvp({ frameStarted: () => frames++, frameEnded: () => {} });
  await kernel.sleepNs(ms * MILLISECOND);

  stopWatching();
  return frames;
}

/** Whether frames still come well after a stop. */
export async function keepsStreaming(viewer: Viewer): Promise<boolean> {
  await countFrames(viewer, TIME_TO_STOP_MS);
  return (await countFrames(viewer, 1000)) > 0;
}

async function checkStop(viewer: Viewer): Promise<void> {
  const { bench } = viewer;
  if (bench.subject.api === 'esp32') {
    bench.skip('esp32-camera has no stop: its chips stream from their init on');
  }

  await viewer.snapshot();

  if (await keepsStreaming(viewer)) {
    bench.fail(
      'After STREAM_OFF the sensor still sends frames. Turn its output off, or power it down',
    );
  }
}

async function checkRestart(viewer: Viewer): Promise<void> {
  const { bench } = viewer;
  const first = await viewer.snapshot();
  const inventory = takeInventory(bench);

  // Linux's drivers power the chip down only after a second.
  for (const pauseMs of [0, 0, 2000]) {
    await bench.sleep(pauseMs);

    bench.provocation = { text: 'The first start had worked, and this was a later one.' };
    const again = await viewer.snapshot();

    bench.provocation = undefined;
    requireSameAs(bench, again, first, 'After a restart');
  }
  checkForLeaks(bench, inventory, 'After three more starts and stops');
}

/** A driver may refuse each of these, but none may disturb it. */
async function checkRepeats(viewer: Viewer): Promise<void> {
  const { bench, device } = viewer;
  const first = await viewer.snapshot();

  // The chip may be powered down, so that a write to it fails.
  bench.expectsTrouble = true;
  await device.control(api.RK_DEVICE_CTRL_CAMERA_STREAM_OFF);
  bench.expectsTrouble = false;

  requireSameAs(bench, await viewer.look(), first, 'After a second STREAM_OFF and a start');

  bench.provocation = {
    text: 'sensor_0 was opened while it was streaming. RKOS then asks for its init again.',
  };
  if ((await device.open()) === 0) await device.close();

  requireSameAs(bench, await viewer.look(), first, 'After an open and a close of sensor_0');
}

async function checkUnknownCommand({ bench, device }: Viewer): Promise<void> {
  if ((await device.control<unknown>(UNKNOWN_COMMAND, new Uint8Array(256))) !== 0) return;

  bench.fail(
    `The driver reports success for the unknown command ${UNKNOWN_COMMAND}. Return ENOSYS`,
  );
}

async function checkGetFormat({ bench, device, camera }: Viewer): Promise<void> {
  const answer = { width: 0, height: 0, pixelcode: 0 };

  await device.skipUnlessOffered(api.RK_DEVICE_CTRL_CAMERA_GET_FORMAT, answer);
  if (answer.width === 0) {
    bench.fail('GET_FORMAT reports success, but fills in nothing. Fill it in, or return ENOSYS');
  }

  const declared = camera.declaredMode;
  if (describeMode(answer) !== describeMode(declared)) {
    bench.fail(
      `GET_FORMAT gives ${describeMode(answer)}, but the camera's info has ${describeMode(declared)}`,
    );
  }
}

export function streamCases(): Case[] {
  return [
    sensorCase('sensor/stop', checkStop),
    sensorCase('sensor/restart', checkRestart),
    sensorCase('sensor/repeated-calls', checkRepeats),
    sensorCase('sensor/unknown-command', checkUnknownCommand),
    sensorCase('sensor/get-format', checkGetFormat),
  ];
}

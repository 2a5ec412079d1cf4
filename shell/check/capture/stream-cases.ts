// A stream from its start to its end: ids, restarts, a second user, and a sensor that lets it down.

import { SENSOR_DEVICE_NAME } from '../../../drivers/camera/camera.js';
import * as vicap from '../../../drivers/vicap/api.js';
import type { Application } from './application.js';
import { type CaptureCases, requireStandstill } from './capture-case.js';
import { FRAME_MS } from './test-sensor.js';

/** No table of formats has it. */
const UNKNOWN_PIXELCODE = 0x7ffe;

async function checkIds(app: Application, fault?: string): Promise<void> {
  app.deliveries.judgesIds = true;
  app.require(await app.startWithBuffers());
  await app.takeFrames(2);

  if (fault) {
    app.bench.steps.add("VICAP's frame counter is moved to just before its wrap");
    app.bench.board.faults.inject(fault);
  }
  await app.takeFrames(8);
  app.deliveries.judgesIds = false;
}

async function restart(app: Application): Promise<void> {
  for (let round = 0; round < 3; round++) {
    app.require(await app.startWithBuffers());
    await app.takeFrames(1);

    // The stop finds buffers that are done, and one that the application holds.
    await app.dequeue();
    await app.bench.sleep((round + 0.5) * FRAME_MS);
    app.require(await app.streamOff());

    app.bench.provocation = {
      text: 'The stream had been stopped and started again, with no close in between.',
    };
  }
}

/** Leaves the hardware its two buffers, and the driver none to spare. */
async function holdAllBuffers(app: Application): Promise<void> {
  while (app.queued.size > 2) app.require((await app.dequeue()) !== undefined);
}

async function starve(app: Application): Promise<void> {
  app.require(await app.startWithBuffers());
  await holdAllBuffers(app);
  await app.bench.sleep(6.5 * FRAME_MS);

  app.require(await app.queueAll());
  await app.requireAllBuffersInUse();
}

async function stopBesideWaiter(app: Application): Promise<void> {
  const { bench, device } = app;
  const { os } = bench;

  app.require(await app.startWithBuffers());
  await holdAllBuffers(app);
  await app.bench.sleep(FRAME_MS);

  async function waitForBuffer(): Promise<void> {
    // A driver with a spare of its own may deliver the last two as well.
    while ((await device.control(vicap.RK_DEVICE_CTRL_VICAP_DQBUF, vicap.createVideoBuf())) === 0) {
      if (!app.isEnding) continue;

      bench.fail(
        'A DQBUF that was waiting at STREAM_OFF has reported success, with a buffer that the stop frees. Wake waiters with an error',
      );
    }
  }

  const waiter = os.rk_thread_create('waiter', waitForBuffer, os.RK_PRIORITY_HIGH);
  os.rk_thread_startup(waiter);
  await app.bench.sleep(4 * FRAME_MS);

  app.isEnding = true;
  app.require(await app.streamOff());
  await os.rk_thread_join(waiter);
  app.isEnding = false;
}

async function openTwice(app: Application): Promise<void> {
  app.require(await app.startWithBuffers());
  await app.takeFrames(1);

  app.bench.provocation = {
    text: 'The device was opened a second time while it was streaming, which must change nothing.',
    cause: 'a second open',
  };
  const isAccepted = await app.open();
  await app.requireAllBuffersInUse();

  if (isAccepted) await app.close();
  await app.requireAllBuffersInUse();
}

async function closeWhileStreaming(app: Application): Promise<void> {
  app.require(await app.startWithBuffers());
  await app.takeFrames(1);

  app.bench.provocation = {
    text: 'The device was closed while it was streaming. The last close must stop the stream, and free its buffers.',
    cause: 'a close while streaming',
  };
  await app.close();
}

async function waitOnSilentSensor(app: Application, call: 'dequeue' | 'streamOff'): Promise<void> {
  const { bench } = app;

  app.require(await app.startWithBuffers());
  await app.takeFrames(1);

  bench.expectsTrouble = true;
  bench.steps.add('the sensor stops sending');
  bench.board.faults.inject('sensor-stall');

  // Buffers that were filled before may still come.
  if (call === 'dequeue') while ((await app.dequeue()) !== undefined);

  await app.streamOff();
  bench.board.faults.clear();
  bench.expectsTrouble = false;
}

async function failToStart(app: Application): Promise<void> {
  app.sensor.failing = 'start';
  app.bench.expectsTrouble = true;

  if (await app.startWithBuffers()) {
    app.bench.fail(
      "STREAM_ON reports success, although the sensor's STREAM_ON has failed. Undo the start, and return the sensor's error",
    );
  }

  app.sensor.failing = undefined;
  app.bench.expectsTrouble = false;
}

async function requireOpenToFail(app: Application, why: string): Promise<void> {
  app.bench.expectsTrouble = true;
  if (await app.open()) app.bench.fail(`The open of vicap_0 reports success, although ${why}`);
}

function addSensorCases(cases: CaptureCases): void {
  cases.addFromBoot('sensor/missing', {}, async (app) => {
    const { os } = app.bench;

    os.rk_device_unregister(os.rk_device_find(SENSOR_DEVICE_NAME));
    await requireOpenToFail(app, 'there is no sensor_0');
  });

  cases.addFromBoot('sensor/init-fails', {}, async (app) => {
    app.sensor.failing = 'init';
    await requireOpenToFail(app, "the sensor's init has failed");

    app.sensor.failing = undefined;
    await app.capture();
  });

  cases.addFromBoot(
    'sensor/unknown-format',
    { signal: { pixelcode: UNKNOWN_PIXELCODE } },
    async (app) => {
      app.bench.provocation = {
        text: 'The sensor declares a bus format that does not exist. Refuse it with EINVAL.',
      };
      if (await app.start()) app.bench.fail('The driver starts a capture');

      await app.finish();
      await requireStandstill(app);
    },
  );

  cases.add('sensor/start-fails', failToStart);
  cases.add('sensor/silent-at-DQBUF', (app) => waitOnSilentSensor(app, 'dequeue'));
  cases.add('sensor/silent-at-STREAM_OFF', (app) => waitOnSilentSensor(app, 'streamOff'));
}

export function addStreamCases(cases: CaptureCases): void {
  cases.addForEachMode('ids', (app) => checkIds(app));
  cases.addForEachMode('ids-over-the-wrap', (app) => checkIds(app, 'frame-wrap'));
  cases.addForEachMode('starvation', starve);

  cases.add('restart', restart);
  cases.add('stop-wakes-DQBUF', stopBesideWaiter);
  cases.add('second-open', openTwice);
  cases.add('close-while-streaming', closeWhileStreaming);
  cases.add('close-with-buffers', async (app) =>
    app.require((await app.request()) && (await app.queueAll())),
  );

  addSensorCases(cases);
}

// Calls in the wrong order. A driver may refuse them, or cope, but must stay in working order.

import * as vicap from '../../../drivers/vicap/api.js';
import type { Application } from './application.js';
import type { CaptureCases } from './capture-case.js';
import type { WorkMode } from './settings.js';
import { FRAME_MS, TEST_SIZE } from './test-sensor.js';

const CROP = { x: 32, y: 16, width: 64, height: 64 };

type Change = (app: Application) => Promise<boolean>;

/** Each one needs larger buffers than the settings before it. */
function changesFor(
  workModes: readonly WorkMode[],
): Record<string, [before: Change, change: Change]> {
  const nothing: Change = () => Promise.resolve(true);
  const inBlocks: Change = (app) => app.configure({ workMode: 'block' });
  const frameMode = workModes.find((mode) => mode !== 'block');
  const hasBlocks = workModes.includes('block');

  return {
    SET_FMT: [nothing, (app) => app.setFormat(app.usual.fourcc, TEST_SIZE)],
    CROP_IMAGE: [nothing, (app) => app.setCrop({ x: 0, y: 0, ...TEST_SIZE })],
    ...(hasBlocks && { SET_BLOCK_NUM: [inBlocks, (app) => app.setBlocks(2)] }),
    ...(hasBlocks &&
      frameMode && { SET_WORKMODE: [inBlocks, (app) => app.setWorkMode(frameMode)] }),
  };
}

async function changeAfterRequest(app: Application, name: string, change: Change): Promise<void> {
  app.require(await app.request());

  const isAccepted = await change(app);
  if (isAccepted) {
    app.bench.provocation = {
      text: `${name} was accepted after REQBUF, when the buffers had their size already. Refuse it with EBUSY while buffers exist.`,
      cause: 'a change after REQBUF',
    };
  }

  const hasStarted = (await app.queueAll()) && (await app.streamOn());

  if (!isAccepted) app.require(hasStarted);
  if (hasStarted) await app.takeFrames();
}

async function changeWhileStreaming(app: Application, name: string, change: Change): Promise<void> {
  app.require(await app.startWithBuffers());
  await app.takeFrames(1);

  if (await change(app)) {
    app.bench.fail(`${name} is accepted while streaming. Refuse it with EBUSY`);
  }

  await app.requireAllBuffersInUse();
}

async function startWithQueued(app: Application, count: number): Promise<void> {
  app.require(await app.request());
  for (let index = 0; index < count; index++) app.require(await app.queue(index));

  if (await app.streamOn()) {
    app.bench.provocation = {
      text: `STREAM_ON was accepted with a queue of ${count}, and the hardware needs 2 buffers. Refuse it with EINVAL.`,
      cause: 'too few buffers queued',
    };
    await app.bench.sleep(3 * FRAME_MS);
  }

  app.require((await app.queueAll()) && (app.isStreaming || (await app.streamOn())));
  await app.requireAllBuffersInUse();
}

/** None of these has anything to work on. */
async function requireNoBuffers(app: Application, when: string): Promise<void> {
  const { bench, device } = app;

  for (const cmd of [
    vicap.RK_DEVICE_CTRL_VICAP_QUERYBUF,
    vicap.RK_DEVICE_CTRL_VICAP_QBUF,
    vicap.RK_DEVICE_CTRL_VICAP_DQBUF,
  ]) {
    const code = await device.control(cmd as number, vicap.createVideoBuf());
    if (code === 0) {
      bench.fail(`${device.nameOf(cmd)} reports success ${when}, when there is no buffer`);
    }
  }
  if (await app.streamOn()) {
    bench.fail(`STREAM_ON reports success ${when}, when there is no buffer`);
  }
}

async function requestNone(app: Application): Promise<void> {
  app.require((await app.request()) && (await app.queueAll()));
  if (!(await app.request(0))) {
    app.bench.skip(`REQBUF with a count of 0 is not offered: ${app.refusal}`);
  }

  if (app.bufferCount > 0) {
    app.bench.report(
      'warn',
      'REQBUF with a count of 0 does not free the buffers, but grants new ones',
    );
  } else {
    await requireNoBuffers(app, 'after REQBUF has freed the buffers');
  }

  app.require(await app.startWithBuffers());
  await app.requireAllBuffersInUse();
}

async function requestAgain(app: Application): Promise<void> {
  app.require((await app.request(8)) && (await app.queueAll()));

  const isReplaced = await app.request(3);
  app.require((!isReplaced || (await app.queueAll())) && (await app.streamOn()));
  await app.requireAllBuffersInUse();
}

async function queueTwice(app: Application): Promise<void> {
  app.require((await app.request()) && (await app.queueAll()));
  app.bench.provocation = {
    text: 'A buffer was queued twice. Refuse the second QBUF with EINVAL.',
    cause: 'QBUF twice',
  };

  await app.queue(1);
  app.require(await app.streamOn());
  await app.queue(2);

  // Holding buffers back shows one that the driver has in its queue twice.
  const held = [await app.dequeue(), await app.dequeue()];

  await app.takeFrames(2 * app.bufferCount);
  for (const index of held) app.require(index !== undefined && (await app.queue(index)));
  await app.requireAllBuffersInUse();
}

async function dequeueWhenStopped(app: Application): Promise<void> {
  app.require((await app.request()) && (await app.queueAll()));

  const code = await app.device.control(vicap.RK_DEVICE_CTRL_VICAP_DQBUF, vicap.createVideoBuf());
  if (code === 0) app.bench.fail('DQBUF reports success before STREAM_ON');

  app.require(await app.streamOn());
  await app.takeFrames();
}

async function repeatWhileStreaming(app: Application, call: 'request' | 'streamOn'): Promise<void> {
  app.require(await app.startWithBuffers());
  await app.takeFrames(1);

  if ((await app[call]()) && call === 'request') {
    app.bench.fail('REQBUF is accepted while streaming. Refuse it with EBUSY');
  }
  await app.requireAllBuffersInUse();
}

async function stopWhenStopped(app: Application): Promise<void> {
  await app.streamOff();

  app.require(await app.startWithBuffers());
  await app.takeFrames(1);
  app.require(await app.streamOff());
  await app.streamOff();
}

async function checkCropEnds(app: Application, closes: boolean): Promise<void> {
  if (!(await app.setCrop(CROP))) app.bench.skip(`it has no crop: ${app.refusal}`);
  if (closes) await app.close();

  app.require(await app.start());
  await app.takeFrames();
}

export function addOrderCases(cases: CaptureCases): void {
  for (const [name, [before, change]] of Object.entries(changesFor(cases.facts.workModes))) {
    for (const [when, check] of Object.entries({
      'after-REQBUF': changeAfterRequest,
      'while-streaming': changeWhileStreaming,
    })) {
      cases.add(`order/${name}-${when}`, async (app) => {
        app.require(await before(app));
        await check(app, name, change);
      });
    }
  }

  cases.add('order/no-REQBUF', (app) => requireNoBuffers(app, 'before REQBUF'));
  cases.add('order/REQBUF-0', requestNone);
  cases.add('order/REQBUF-twice', requestAgain);
  cases.add('order/REQBUF-while-streaming', (app) => repeatWhileStreaming(app, 'request'));
  cases.add('order/QBUF-twice', queueTwice);
  cases.add('order/DQBUF-before-STREAM_ON', dequeueWhenStopped);
  cases.add('order/STREAM_ON-with-0-queued', (app) => startWithQueued(app, 0));
  cases.add('order/STREAM_ON-with-1-queued', (app) => startWithQueued(app, 1));
  cases.add('order/STREAM_ON-twice', (app) => repeatWhileStreaming(app, 'streamOn'));
  cases.add('order/STREAM_OFF-when-stopped', stopWhenStopped);

  cases.add('order/SET_FMT-after-crop', (app) => checkCropEnds(app, false));
  cases.add('order/close-after-crop', (app) => checkCropEnds(app, true));
}

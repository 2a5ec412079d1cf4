// A more urgent thread dequeues, stops or closes, while a seeded schedule holds the main thread up.

import { Random } from '../../../util/random.js';
import type { Application } from '../capture/application.js';
import { FRAME_MS } from '../capture/test-sensor.js';

const BUFFERS_IN_A_ROUND = 40;
const ROUNDS = 12;

async function beside(
  app: Application,
  second: () => Promise<void>,
  first: () => Promise<void>,
): Promise<void> {
  const { os } = app.bench;
  const thread = os.rk_thread_create('second', second, os.RK_PRIORITY_HIGH);

  os.rk_thread_startup(thread);
  await first();
  await os.rk_thread_join(thread);
}

export async function dequeueInTwoThreads(app: Application, seed: number): Promise<void> {
  const random = new Random(seed);

  async function dequeueNowAndThen(): Promise<void> {
    for (let count = 0; count < BUFFERS_IN_A_ROUND; count++) {
      await app.bench.sleep(2 * FRAME_MS * random.fraction());
      await app.cycle(1);
    }
  }

  app.deliveries.judgesOrder = false;
  app.require(await app.startWithBuffers(8));

  await beside(app, dequeueNowAndThen, async () => void (await app.cycle(2 * BUFFERS_IN_A_ROUND)));
  await app.requireAllBuffersInUse();
}

/** The main thread makes no new call once the end has begun. The one under way may fail. */
async function cycleUntilEnded(app: Application): Promise<void> {
  while (!app.isEnding) {
    const index = await app.dequeue();
    if (app.isEnding) return;

    app.require(index !== undefined);
    const isQueued = await app.queue(index ?? 0);
    if (!app.isEnding) app.require(isQueued);
  }
}

export async function endFromSecondThread(
  app: Application,
  seed: number,
  how: 'streamOff' | 'close',
): Promise<void> {
  const random = new Random(seed);

  async function endSoon(): Promise<void> {
    await app.bench.sleep(FRAME_MS * (1 + 5 * random.fraction()));

    app.isEnding = true;
    await app[how]();
  }

  for (let round = 0; round < ROUNDS; round++) {
    app.require(await app.start(app.settings));
    await beside(app, endSoon, () => cycleUntilEnded(app));

    app.isEnding = false;
    app.queued.clear();
  }
}

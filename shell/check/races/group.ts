// `races/`: threads are held up where a real one could be, while handlers and other threads run.

import { seededSchedule } from '../../../bsp/faults/races.js';
import type { Application } from '../capture/application.js';
import { CaptureCases, surveyCapture } from '../capture/capture-case.js';
import type { CaptureFacts } from '../capture/settings.js';
import { type Case, type Group, type Subject, seedsOf } from '../case.js';
import { requireSameAs } from '../sensor/judge.js';
import { runWithSensor } from '../sensor/viewer.js';
import { NOTHING_FOUND } from '../outcome.js';
import { holdAtEachAccess } from './each-access.js';
import { dequeueInTwoThreads, endFromSecondThread } from './second-thread.js';

/** Small, since thousands of buffers go round. */
const SMALL = { width: 64, height: 64 };
const SIGNAL = { width: 96, height: 80 };

/** With four, the queue of spares holds one buffer, which a thread and the handler both change. */
const BUFFERS = 4;

const BUFFERS_UNDER_A_SEED = 150;

type Race = (app: Application, seed: number) => Promise<void>;

async function streamUnderSeed(app: Application): Promise<void> {
  app.require(await app.startWithBuffers(BUFFERS));
  await app.cycle(BUFFERS_UNDER_A_SEED);
  await app.requireAllBuffersInUse();
}

const SEEDED: Readonly<Record<string, [race: Race, text: string]>> = {
  stream: [streamUnderSeed, "while VICAP's handler ran"],
  'second-thread-dequeues': [dequeueInTwoThreads, 'while a second thread dequeued too'],
  'second-thread-stops': [
    (app, seed) => endFromSecondThread(app, seed, 'streamOff'),
    'while a second thread sent STREAM_OFF',
  ],
  'second-thread-closes': [
    (app, seed) => endFromSecondThread(app, seed, 'close'),
    'while a second thread closed the device',
  ],
};

async function holdWhileStreaming(app: Application, buffers: number): Promise<void> {
  app.require(await app.startWithBuffers(buffers));
  await app.takeFrames();

  await holdAtEachAccess(
    app,
    () => app.cycle(1),
    () => app.requireAllBuffersInUse(),
  );
}

async function holdWhileStartingAndStopping(app: Application): Promise<void> {
  async function startAndStop(): Promise<void> {
    app.require(await app.startWithBuffers(BUFFERS));
    await app.requireAllBuffersInUse();
    app.require(await app.streamOff());
  }

  await holdAtEachAccess(app, startAndStop, () => Promise.resolve());
}

function captureRaces(facts: CaptureFacts, subject: Subject): Case[] {
  const list = new CaptureCases('races', { ...facts, usual: { ...facts.usual, ...SMALL } });
  const setup = { signal: SIGNAL, hasRaces: true };

  if (subject.api) {
    list.addForEachMode('each-access/stream', (app) => holdWhileStreaming(app, BUFFERS), setup);

    // With no buffer to spare, a wake-up that is lost is the last one.
    list.add('each-access/3-buffers', (app) => holdWhileStreaming(app, 3), setup);
    list.addForEachMode('each-access/start-and-stop', holdWhileStartingAndStopping, setup);
  }

  for (const [name, [race, text]] of Object.entries(SEEDED)) {
    for (const seed of seedsOf(subject)) {
      const workMode = facts.workModes[seed % facts.workModes.length];

      const run = async (app: Application): Promise<void> => {
        const { bench } = app;
        const { races } = bench.board;

        app.require(await app.configure({ workMode }));
        bench.expectsTrouble = true;
        bench.provocation = { text: `Threads were being held up ${text}.` };

        if (races) races.schedule = seededSchedule(seed);
        await race(app, seed);
        if (races) races.schedule = undefined;
      };

      list.add(`${name}/${seed}`, run, setup);
    }
  }
  return list.cases;
}

export const captureRacesGroup: Group<CaptureFacts> = {
  name: 'races',
  appliesTo: ({ vicap }) => vicap,
  survey: surveyCapture,
  cases: captureRaces,
};

function sensorRace(seed: number): Case {
  return {
    name: `races/sensor/${seed}`,
    run: (lab) =>
      runWithSensor(
        lab,
        async (viewer) => {
          const { races } = viewer.bench.board;
          const heldUp = await viewer.snapshot();

          if (races) races.schedule = undefined;
          requireSameAs(
            viewer.bench,
            heldUp,
            await viewer.snapshot(),
            "With the driver's threads held up",
          );
        },
        { seed },
      ),
  };
}

/** It matters to a sensor driver that has a timer or a thread of its own. */
export const sensorRacesGroup: Group<object> = {
  name: 'races/sensor',
  appliesTo: ({ sensor, api }) => sensor && api !== undefined,
  survey: () => Promise.resolve({ ...NOTHING_FOUND, result: {} }),
  cases: (_facts, subject) => seedsOf(subject).map(sensorRace),
};

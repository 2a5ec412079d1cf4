// The frame of every case that puts a VICAP driver on the test sensor.

import { stillScene } from '../../../bsp/scenes/scene.js';
import { SENSOR_DEVICE_NAME } from '../../../drivers/camera/camera.js';
import { Bench } from '../bench.js';
import type { Case, Lab } from '../case.js';
import { checkForLeaks, takeInventory } from '../leaks.js';
import type { Run } from '../outcome.js';
import { Application } from './application.js';
import {
  type CaptureFacts,
  PREFERRED_MODES,
  type Settings,
  USUAL_BLOCKS,
  USUAL_SIZE,
  type WorkMode,
} from './settings.js';
import { FRAME_MS, type TestSignal, TestSensor } from './test-sensor.js';

/** The test sensor does not look at it. */
const NO_SCENE = stillScene({ width: 1, height: 1, data: new Uint8Array(4) });

/** In the order in which one is sought for the usual settings. */
const USUAL_FOURCCS = ['NV12', 'NV16', 'NV21', 'NV61', 'GREY', 'UYVY'];

const FIRST_GUESS: Settings = {
  workMode: 'pingpong',
  fourcc: 'NV12',
  blocks: USUAL_BLOCKS,
  ...USUAL_SIZE,
};

export interface CaptureSetup {
  readonly signal?: TestSignal;
  /** Gives the board the means to hold threads up. The case itself sets a schedule. */
  readonly hasRaces?: boolean;
}

type Body<Result> = (app: Application) => Promise<Result>;

export function runCapture<Result>(
  lab: Lab,
  usual: Settings,
  { signal, hasRaces }: CaptureSetup,
  body: Body<Result>,
): Promise<Run<Result>> {
  const sensor = new TestSensor(signal);
  const board = {
    sensor: sensor.kitBeside(lab.kit),
    signal: undefined,
    scene: NO_SCENE,
    ...(hasRaces && { seed: 0 }),
  };

  return Bench.run(lab, { board, builtIn: SENSOR_DEVICE_NAME }, (bench) => {
    const { races } = bench.board;

    if (races && hasRaces) races.schedule = undefined;
    return body(new Application(bench, sensor, usual));
  });
}

/** After the last close, neither VICAP nor the sensor may go on. */
export async function requireStandstill(app: Application): Promise<void> {
  const { bench, sensor } = app;
  await app.bench.sleep(2 * FRAME_MS);

  if (sensor.isStreaming && bench.board.instruments.isVicapEnabled) {
    bench.fail(
      'After the last close VICAP is still capturing. Close must stop a stream, and free its buffers',
    );
  }
  if (sensor.isStreaming) {
    bench.report('warn', 'After the last close the sensor has not been sent STREAM_OFF');
  }
}

/**
 * Runs `body` between two ordinary captures. The first lets the driver make what it keeps, and the
 * second shows that `body` has left it in working order.
 */
export async function betweenCaptures(app: Application, body: Body<unknown>): Promise<void> {
  const { bench } = app;

  await app.capture();
  const inventory = takeInventory(bench);

  await body(app);
  await app.finish();
  await requireStandstill(app);
  checkForLeaks(bench, inventory, 'After the last close');

  await app.capture();
}

/** Makes the cases of one list, whose names start alike. */
export class CaptureCases {
  readonly cases: Case[] = [];
  readonly facts: CaptureFacts;

  readonly #prefix: string;

  constructor(prefix: string, facts: CaptureFacts) {
    this.#prefix = prefix;
    this.facts = facts;
  }

  /** `body` gets a driver that has never been opened. */
  addFromBoot(name: string, setup: CaptureSetup, body: Body<unknown>): void {
    this.cases.push({
      name: `${this.#prefix}/${name}`,
      run: (lab) => runCapture(lab, this.facts.usual, setup, body),
    });
  }

  /** `body` gets an open device with the usual settings, which has captured before. */
  add(name: string, body: Body<unknown>, setup: CaptureSetup = {}): void {
    this.addFromBoot(name, setup, (app) =>
      betweenCaptures(app, async () => {
        app.require((await app.open()) && (await app.configure()));
        await body(app);
      }),
    );
  }

  /** One case for each work mode that the driver has. `body` gets a device that is set to it. */
  addForEachMode(name: string, body: Body<unknown>, setup?: CaptureSetup): void {
    for (const workMode of this.facts.workModes) {
      const inMode = async (app: Application): Promise<void> => {
        app.require(await app.configure({ workMode }));
        await body(app);
      };

      this.add(`${name}/${workMode}`, inMode, setup);
    }
  }
}

async function findFacts(app: Application): Promise<CaptureFacts> {
  const workModes: WorkMode[] = [];

  app.require(await app.open());
  for (const mode of PREFERRED_MODES) {
    if (await app.setWorkMode(mode)) workModes.push(mode);
  }

  const [workMode = app.bench.fail(`The driver takes no work mode: ${app.refusal}`)] = workModes;

  for (const fourcc of USUAL_FOURCCS) {
    if (await app.setFormat(fourcc, USUAL_SIZE)) {
      return { workModes, usual: { ...FIRST_GUESS, workMode, fourcc } };
    }
  }
  return app.bench.fail(`The driver takes no format from a sensor that sends UYVY: ${app.refusal}`);
}

export function surveyCapture(lab: Lab): Promise<Run<CaptureFacts>> {
  return runCapture(lab, FIRST_GUESS, {}, findFacts);
}

// Seeded sequences of calls. One that fails is shrunk to the shortest that fails in the same way.

import { Random } from '../../../util/random.js';
import { type Case, type Lab, type Subject, seedsOf } from '../case.js';
import { type Outcome, mainProblem, verdictOf } from '../outcome.js';
import type { Application } from './application.js';
import { betweenCaptures, runCapture } from './capture-case.js';
import type { CaptureFacts } from './settings.js';
import { FRAME_MS, TEST_SIZE } from './test-sensor.js';

const LENGTH = 40;
const MAX_SHRINK_RUNS = 80;

const SIZES = [{ width: 64, height: 64 }, { width: 128, height: 96 }, TEST_SIZE];
const CROPS = [
  { x: 16, y: 8, width: 64, height: 48 },
  { x: 64, y: 64, width: 192, height: 128 },
];

interface Action {
  readonly name: string;
  run(app: Application): Promise<unknown>;
}

const action = (name: string, run: Action['run']): Action => ({ name, run });

/** A driver may forget its settings at an open, so they are sent again unless buffers depend on them. */
async function open(app: Application): Promise<void> {
  const wasOpen = app.isOpen;

  if (!wasOpen) app.require((await app.open()) && (await app.configure()));
  else if (app.isStreaming) await app.open();
}

/** With fewer than three buffers in the driver, no frame can be delivered. */
async function dequeue(app: Application): Promise<void> {
  if (!app.isStreaming) await app.dequeue();
  else if (app.queued.size >= 3) app.require((await app.dequeue()) !== undefined);
}

async function start(app: Application): Promise<void> {
  if (!app.isStreaming) await app.startWithBuffers();
}

function randomAction(random: Random, { workModes, usual }: CaptureFacts): Action {
  const workMode = random.pick(workModes);
  const size = random.pick(SIZES);
  const crop = random.pick(CROPS);
  const blocks = random.pick([2, 4, 8]);
  const count = random.pick([0, 3, 4, 6]);
  const index = random.between(0, 6);
  const ms = Math.round(3 * FRAME_MS * random.fraction());

  const rare = [
    action('open', open),
    action('close', (app) => app.close()),
    action(
      `SET_WORKMODE ${workMode}`,
      async (app) => (await app.setWorkMode(workMode)) && app.setBlocks(app.settings.blocks),
    ),
    action(`SET_FMT ${size.width}x${size.height}`, (app) => app.setFormat(usual.fourcc, size)),
    action(`CROP_IMAGE ${crop.width}x${crop.height}`, (app) => app.setCrop(crop)),
    action(`SET_BLOCK_NUM ${blocks}`, (app) => app.setBlocks(blocks)),
    action(`REQBUF ${count}`, (app) => app.request(count)),
    action('STREAM_ON', (app) => app.streamOn()),
    action('STREAM_OFF', (app) => app.streamOff()),
  ];
  const common = [
    action('REQBUF, QBUF and STREAM_ON', start),
    action(`QBUF ${index}`, (app) => app.queue(index)),
    action('QBUF all', (app) => app.queueAll()),
    action('DQBUF', dequeue),
    action('DQBUF', dequeue),
    action(`wait ${ms} ms`, (app) => app.bench.sleep(ms)),
  ];

  return random.pick(random.fraction() < 0.5 ? rare : common);
}

function runSequence(
  lab: Lab,
  { usual }: CaptureFacts,
  actions: readonly Action[],
): Promise<Outcome> {
  return runCapture(lab, usual, {}, (app) =>
    betweenCaptures(app, async () => {
      for (const each of actions) {
        // A call on a closed device is the application's mistake.
        if (!app.isOpen) await open(app);
        await each.run(app);
      }
    }),
  );
}

/** Takes out ever smaller runs of actions, for as long as the same failure remains. */
async function shrink(
  actions: readonly Action[],
  outcome: Outcome,
  run: (actions: readonly Action[]) => Promise<Outcome>,
): Promise<{ actions: readonly Action[]; outcome: Outcome }> {
  const cause = mainProblem(outcome)?.cause;
  let shortest = { actions, outcome };
  let runs = 0;

  for (let size = actions.length; size >= 1; size >>= 1) {
    for (let end = shortest.actions.length; end > 0 && runs < MAX_SHRINK_RUNS; end -= size) {
      const fewer = shortest.actions.toSpliced(Math.max(0, end - size), Math.min(size, end));
      const result = await run(fewer);

      runs++;
      if (mainProblem(result)?.cause === cause) shortest = { actions: fewer, outcome: result };
    }
  }
  return shortest;
}

async function checkSeed(lab: Lab, facts: CaptureFacts, seed: number): Promise<Outcome> {
  const random = new Random(seed);
  const run = (actions: readonly Action[]): Promise<Outcome> => runSequence(lab, facts, actions);

  const all = Array.from({ length: LENGTH }, () => randomAction(random, facts));
  const first = await run(all);
  if (verdictOf(first) !== 'fail') return first;

  const { actions, outcome } = await shrink(all, first, run);
  const sequence = actions.map(({ name }) => name).join('; ') || 'an ordinary capture';

  const problems = outcome.problems.map((problem) => ({
    ...problem,
    message: `${problem.message}\n  The shortest sequence that shows it, on an open device: ${sequence}.`,
  }));
  return { ...outcome, problems };
}

export function randomCases(facts: CaptureFacts, subject: Subject): Case[] {
  return seedsOf(subject).map((seed) => ({
    name: `capture/random/${seed}`,
    run: (lab) => checkSeed(lab, facts, seed),
  }));
}

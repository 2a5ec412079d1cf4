// A VICAP driver under faults: it reports an error or delivers right bytes, leaks nothing, and
// works afterwards.

import { FRAME_FAULTS } from '../../../bsp/buses/dvp.js';
import type { Application } from '../capture/application.js';
import { CaptureCases, runCapture, surveyCapture } from '../capture/capture-case.js';
import { type CaptureFacts, layoutOf } from '../capture/settings.js';
import { FRAME_MS } from '../capture/test-sensor.js';
import type { Case, Lab } from '../case.js';
import { type Inventory, checkForLeaks, takeInventory } from '../leaks.js';
import type { Run } from '../outcome.js';
import { type Opportunity, nameOf, provoke, recordOpportunities, sample } from './opportunities.js';

const MAX_ALLOCATIONS = 100;

/** How late an interrupt comes, in the times that it takes to fill a buffer. */
const LATENCIES = [0.5, 1.3, 2.3, 3.3];

/** The part of a frame's time in which the test sensor sends rows of the usual window. */
const WINDOW_SHARE = 0.4;

export interface CaptureReference extends CaptureFacts {
  readonly opportunities: readonly Opportunity[];
  readonly inventory: Inventory;
}

export async function surveyCaptureFaults(lab: Lab): Promise<Run<CaptureReference>> {
  const survey = await surveyCapture(lab);
  const facts = survey.result;
  if (!facts) return { ...survey, result: undefined };

  return runCapture(lab, facts.usual, {}, async (app) => {
    const opportunities = recordOpportunities(app.bench);

    await app.capture();
    return { ...facts, opportunities, inventory: takeInventory(app.bench) };
  });
}

async function failAllocation(
  app: Application,
  opportunity: Opportunity,
  inventory: Inventory,
): Promise<void> {
  const { bench } = app;

  provoke(bench, opportunity);
  if (await app.start()) await app.requireAllBuffersInUse();
  await app.finish();

  bench.board.faults.clear();
  await app.capture();
  checkForLeaks(bench, inventory, 'After the last close');
}

async function streamThrough(app: Application, fault: string): Promise<void> {
  const { bench } = app;

  app.require(await app.startWithBuffers());
  await app.takeFrames();

  bench.inject(fault);

  // The jump of the tick may end the wait of that moment.
  if (fault === 'tick-wrap') await app.bench.sleep(FRAME_MS);

  await app.takeFrames(fault === 'tick-wrap' ? 16 : 4);
  await app.requireAllBuffersInUse();
}

/** Each interrupt of a frame comes late in turn. */
async function streamWithLateInterrupts(app: Application): Promise<void> {
  const { bench, deliveries } = app;
  const { blocks } = layoutOf(app.settings);
  const bufferMs = blocks > 1 ? (WINDOW_SHARE * FRAME_MS) / blocks : FRAME_MS;

  app.require(await app.startWithBuffers());
  await app.takeFrames();

  bench.expectsTrouble = true;
  deliveries.judgesIds = blocks > 1;

  for (const latency of LATENCIES) {
    for (let after = 0; after < blocks + 2; after++) {
      const ms = (latency * bufferMs).toFixed(1);

      bench.steps.add(`an interrupt is made ${ms} ms late`);
      bench.provocation = {
        text: `An interrupt had come ${ms} ms late.`,
        cause: `a late interrupt, with ${blocks} blocks`,
      };
      bench.board.faults.inject(`irq-latency:after=${after},for=${ms}ms`);

      await app.takeFrames(3);
      await app.requireAllBuffersInUse();
      bench.board.faults.clear();
    }
  }
  deliveries.judgesIds = false;
}

export function captureFaultCases(reference: CaptureReference): Case[] {
  const list = new CaptureCases('faults/capture', reference);

  for (const opportunity of sample(reference.opportunities, 'alloc-fail', MAX_ALLOCATIONS)) {
    list.addFromBoot(nameOf(opportunity), {}, (app) =>
      failAllocation(app, opportunity, reference.inventory),
    );
  }

  for (const fault of [...FRAME_FAULTS, 'drop-frame']) {
    list.addForEachMode(fault, (app) => streamThrough(app, fault));
  }
  list.addForEachMode('sensor-stall', (app) => streamThrough(app, 'sensor-stall:for=150ms'));
  list.addForEachMode('irq-latency', streamWithLateInterrupts);
  list.add('tick-wrap', (app) => streamThrough(app, 'tick-wrap'));

  return list.cases;
}

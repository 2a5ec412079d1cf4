// `scripts/`: the user's own scripts, and so the user's application, under the same faults and seeds.

import { FRAME_FAULTS } from '../../../bsp/buses/dvp.js';
import { SENSOR_FAULTS } from '../../../bsp/faults/spec.js';
import { Bench } from '../bench.js';
import { type Case, type Group, type Lab, type Script, type Subject, seedsOf } from '../case.js';
import {
  type Opportunity,
  nameOf,
  provoke,
  recordOpportunities,
  sample,
} from '../faults/opportunities.js';
import { type Inventory, checkForLeaks, takeInventory } from '../leaks.js';
import type { Run } from '../outcome.js';
import { type SavedPictures, requireSamePictures, runScript, savedPictures } from './script-run.js';

const MAX_TRANSFERS = 40;
const MAX_ALLOCATIONS = 60;

/** Frame 2 is the first that most scripts keep. */
const FAULTS = [
  ...[...FRAME_FAULTS, 'drop-frame', 'irq-latency'].map((name) => `${name}:frame=2`),
  ...SENSOR_FAULTS.map((name) => `${name}:frame=1`),
  'frame-wrap',
  'tick-wrap',
];

/** What a run with no fault does. */
interface Reference {
  readonly opportunities: readonly Opportunity[];
  readonly pictures: SavedPictures;
  readonly inventory: Inventory;
  /** Whether it also succeeds a second time on the same board. */
  readonly isRepeatable: boolean;
}

/** On RKOS it is the script that creates the devices. */
const onBench = <Result>(
  lab: Lab,
  body: (bench: Bench) => Promise<Result>,
  seed?: number,
): Promise<Run<Result>> =>
  Bench.run(lab, { probes: false, board: seed === undefined ? {} : { seed } }, body);

async function runPlainly(bench: Bench, script: Script): Promise<Reference> {
  const recorded = recordOpportunities(bench);
  const failure = await runScript(bench, script);
  if (failure) bench.fail(`With no fault, the script fails at ${failure}`);

  const reference = {
    opportunities: [...recorded],
    pictures: savedPictures(bench),
    inventory: takeInventory(bench),
  };

  bench.expectsTrouble = true;
  const isRepeatable = (await runScript(bench, script)) === undefined;

  if (isRepeatable) checkForLeaks(bench, reference.inventory, 'After a second run');
  return { ...reference, isRepeatable };
}

/** The script may fail, but only by saying so. */
async function runInTrouble(
  bench: Bench,
  script: Script,
  reference: Reference,
  recovers = true,
): Promise<void> {
  const failure = await runScript(bench, script);

  if (!failure) requireSamePictures(bench, reference.pictures);
  bench.board.faults.clear();
  if (!reference.isRepeatable || !recovers) return;

  const again = await runScript(bench, script);
  if (again) bench.fail(`Once the fault is over, the script still fails, at ${again}`);

  checkForLeaks(bench, reference.inventory, 'Once the fault is over');
}

async function runWithFault(
  bench: Bench,
  script: Script,
  reference: Reference,
  fault: string,
): Promise<void> {
  bench.inject(fault);

  // A chip that has been unplugged has lost the table that many drivers load only once.
  await runInTrouble(bench, script, reference, !fault.startsWith('sensor-absent'));
}

async function runWithSeed(bench: Bench, script: Script, reference: Reference): Promise<void> {
  bench.expectsTrouble = true;
  bench.provocation = { text: 'Threads were being held up, as more urgent work would do.' };

  const failure = await runScript(bench, script);
  if (failure) bench.fail(`The script fails at ${failure}`);

  requireSamePictures(bench, reference.pictures);
}

function casesOf(script: Script, reference: Reference, subject: Subject): Case[] {
  const scriptCase = (
    name: string,
    body: (bench: Bench) => Promise<unknown>,
    seed?: number,
  ): Case => ({
    name: `scripts/${script.name}/${name}`,
    run: (lab) => onBench(lab, body, seed),
  });

  const swept = [
    ...sample(reference.opportunities, 'i2c-nack', MAX_TRANSFERS),
    ...sample(reference.opportunities, 'alloc-fail', MAX_ALLOCATIONS),
  ];

  return [
    scriptCase('plain', (bench) => runPlainly(bench, script)),

    ...swept.map((opportunity) =>
      scriptCase(nameOf(opportunity), (bench) => {
        provoke(bench, opportunity);
        return runInTrouble(bench, script, reference);
      }),
    ),

    ...FAULTS.map((fault) =>
      scriptCase(fault.replace(/:.*/, ''), (bench) =>
        runWithFault(bench, script, reference, fault),
      ),
    ),

    ...(subject.api ? seedsOf(subject) : []).map((seed) =>
      scriptCase(`seed/${seed}`, (bench) => runWithSeed(bench, script, reference), seed),
    ),
  ];
}

export function scriptGroup(script: Script): Group<Reference> {
  return {
    name: `scripts/${script.name}`,
    appliesTo: () => true,
    survey: (lab) => onBench(lab, (bench) => runPlainly(bench, script)),
    cases: (reference, subject) => casesOf(script, reference, subject),
  };
}

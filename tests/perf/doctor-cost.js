// The share of a capture's CPU samples that is spent in the doctor, the faults and the events, with no listener.

import { Session } from 'node:inspector/promises';

import * as rk from 'camboard';

const FRAMES = 30_000;
const OBSERVERS = /\/bsp\/(doctor|faults)\/|eventemitter3/;

/** Counts what those functions call too. */
function shareOf({ nodes }) {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const samples = { all: 0, observing: 0 };

  function walk({ callFrame, hitCount, children = [] }, isInside) {
    const observes =
      isInside || OBSERVERS.test(callFrame.url) || callFrame.functionName === '#trace';

    samples.all += hitCount;
    if (observes) samples.observing += hitCount;
    for (const id of children) walk(byId.get(id), observes);
  }

  walk(nodes[0], false);
  return samples.observing / samples.all;
}

const profiler = new Session();
profiler.connect();
await profiler.post('Profiler.enable');

for (const mode of ['pingpong', 'block']) {
  const shell = rk.createShell(await rk.createBoard());
  await shell.exec(
    `vicap_test dev_set --set-workmode=${mode} --set-blocks=6 --stream-count=${FRAMES}`,
  );

  await profiler.post('Profiler.start');
  const { status, output } = await shell.exec('vicap_test dev_streamon');
  const { profile } = await profiler.post('Profiler.stop');

  if (status !== 0) throw new Error(output);
  console.log(`${mode}: ${(100 * shareOf(profile)).toFixed(1)}%`);
}

// The buffer queue, as a lane for each buffer over the last second.

import type { JSX } from 'preact';

import type { BufferEvent } from '../../../bsp/board-events.js';
import { SECOND } from '../../../kernel/clock.js';
import { hex } from '../../../util/text.js';
import type { Snapshot } from '../protocol.js';
import { useEventState } from './hooks.js';
import type { WorkerClient } from './worker-client.js';

const SPAN_NS = SECOND;
const WIDTH = 1000;

/** A state that lasts no virtual time is still drawn this wide. */
const MIN_WIDTH = 5;

const LEGEND = {
  queued: 'queued',
  active: 'with VICAP',
  done: 'filled',
  dequeued: 'with the application',
};

interface Queue {
  readonly time: number;
  /** By index: the changes that are in view, and the one before them. */
  readonly lanes: ReadonlyMap<number, readonly BufferEvent[]>;
}

function withSnapshot(queue: Queue, { time, buffers }: Snapshot): Queue {
  const lanes = new Map(queue.lanes);

  for (const event of buffers) {
    if (event.state === 'freed') lanes.delete(event.index);
    else lanes.set(event.index, [...(lanes.get(event.index) ?? []), event]);
  }

  for (const [index, events] of lanes) {
    const lastBeforeView = events.findLastIndex((event) => event.time < time - SPAN_NS);
    lanes.set(index, events.slice(Math.max(0, lastBeforeView)));
  }
  return { time, lanes };
}

function Lane({ events, now }: { events: readonly BufferEvent[]; now: number }): JSX.Element {
  const xOf = (time: number): number => Math.max(0, WIDTH * (1 - (now - time) / SPAN_NS));

  const pathOf = (state: string): string =>
    events
      .flatMap((event, index) => {
        if (event.state !== state) return [];

        const left = xOf(event.time);
        const right = xOf(events[index + 1]?.time ?? now);
        const minWidth = state === 'done' && left > 0 ? MIN_WIDTH : 0;
        return `M${left} 0h${Math.max(right - left, minWidth)}v1H${left}z`;
      })
      .join('');

  return (
    <svg viewBox={`0 0 ${WIDTH} 1`} preserveAspectRatio="none" aria-hidden="true">
      {['queued', 'active', 'dequeued', 'done'].map((state) => (
        <path class={state} d={pathOf(state)} />
      ))}
    </svg>
  );
}

export function BuffersPane({ worker }: { worker: WorkerClient }): JSX.Element {
  const [{ time, lanes }] = useEventState<'snapshot', Queue>(
    worker,
    'snapshot',
    { time: 0, lanes: new Map() },
    withSnapshot,
  );

  return (
    <section class="pane buffers" aria-label="Buffers">
      <header>
        <h2>Buffers</h2>
        {Object.entries(LEGEND).map(([state, label]) => (
          <span class={`key ${state}`}>{label}</span>
        ))}
      </header>

      <div class="body lanes" tabIndex={0} aria-label="The last second of each buffer">
        {lanes.size === 0 && <p class="empty">No buffer is allocated.</p>}
        {[...lanes].map(([index, events]) => (
          <div key={index} class="lane">
            <span>
              {index} {hex(events.at(-1)?.address ?? 0, 8)}
            </span>
            <Lane events={events} now={time} />
          </div>
        ))}
      </div>
    </section>
  );
}

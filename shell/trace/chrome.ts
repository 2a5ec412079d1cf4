// The timeline of threads, interrupts and buffers, in the Chrome trace format that Perfetto opens.

import type { Board } from '../../bsp/board/board.js';
import { labelOf } from '../../bsp/doctor/reporter.js';
import { MICROSECOND } from '../../kernel/clock.js';
import type { KernelObserver } from '../../kernel/kernel.js';
import { type Thread, removeFrom } from '../../kernel/thread.js';
import type { Tracer } from './tracer.js';

/** Perfetto shows each as a process, with its tracks as threads. */
const GROUPS = ['threads', 'interrupts', 'hardware', 'buffers'] as const;

type Group = (typeof GROUPS)[number];

interface Track {
  readonly pid: number;
  readonly tid: number;
  slice?: { readonly name: string; readonly start: number; readonly args?: object };
}

/** Tracks that each show one thing at a time. */
class Timeline {
  readonly #board: Board;
  readonly #write: (text: string) => void;
  readonly #tracks = new Map<unknown, Track>();
  #trackCount = 0;
  #separator = '';

  constructor(board: Board, write: (text: string) => void) {
    this.#board = board;
    this.#write = write;

    write('{"displayTimeUnit":"ms","traceEvents":[');
    GROUPS.forEach((name, index) =>
      this.#emit({ ph: 'M', name: 'process_name', pid: index + 1, args: { name } }),
    );
  }

  /** `key` tells apart tracks of the same name. */
  track(group: Group, name: string, key: unknown = name): Track {
    const known = this.#tracks.get(key);
    if (known) return known;

    this.#trackCount++;
    const track = { pid: GROUPS.indexOf(group) + 1, tid: GROUPS.length + this.#trackCount };
    this.#tracks.set(key, track);
    this.#emit({ ph: 'M', name: 'thread_name', ...track, args: { name } });
    return track;
  }

  forget(key: unknown): void {
    this.#tracks.delete(key);
  }

  /** Ends the track's current slice, and starts a new one if `name` is given. */
  show(track: Track, name?: string, args?: object): void {
    const { pid, tid, slice } = track;
    const { now } = this.#board;

    if (slice) {
      this.#emit({
        ph: 'X',
        name: slice.name,
        pid,
        tid,
        ts: slice.start / MICROSECOND,
        dur: (now - slice.start) / MICROSECOND,
        args: slice.args,
      });
    }
    track.slice = name === undefined ? undefined : { name, start: now, args };
  }

  mark({ pid, tid }: Track, name: string, args: object): void {
    this.#emit({ ph: 'i', s: 't', name, pid, tid, ts: this.#board.now / MICROSECOND, args });
  }

  end(): void {
    for (const track of this.#tracks.values()) this.show(track);
    this.#write('\n]}\n');
  }

  #emit(event: object): void {
    this.#write(`${this.#separator}\n${JSON.stringify(event)}`);
    this.#separator = ',';
  }
}

export const traceChrome: Tracer = (board, write, subscriptions) => {
  const timeline = new Timeline(board, write);
  const interrupt = (irq: number): Track => timeline.track('interrupts', `IRQ ${irq}`);
  const trackOf = (thread: Thread): Track => timeline.track('threads', thread.name, thread);

  // A thread also pauses to yield to the host. A real board has no such pause, so it is not shown.
  let running: Thread | undefined;

  function threadRuns(thread: Thread): void {
    if (thread === running) return;
    if (running) timeline.show(trackOf(running), 'is preempted');

    running = thread;
    timeline.show(trackOf(thread), 'runs');
  }

  function threadStops(thread: Thread): void {
    if (thread.state === 'ready') return;

    running = undefined;
    timeline.show(trackOf(thread), thread.wait && `waits for ${thread.wait.awaited.description}`);
    if (thread.state === 'closed') timeline.forget(thread);
  }

  const { scheduler, observers } = board.kernel;
  if (scheduler.current) threadRuns(scheduler.current);

  const observer: KernelObserver = {
    threadRuns,
    threadStops,
    handlerReturns: (irq) => timeline.show(interrupt(irq)),
  };
  observers.push(observer);
  subscriptions.add(() => removeFrom(observers, observer));

  subscriptions.onEvent('irq', ({ irq }) => timeline.show(interrupt(irq), `IRQ ${irq}`));
  subscriptions.onEvent('diagnostic', (diagnosis) => {
    const { severity, message } = diagnosis;
    timeline.mark(timeline.track('hardware', 'doctor'), labelOf(diagnosis), { severity, message });
  });

  subscriptions.onEvent('buffer', ({ device, index, state, address, size }) => {
    const track = timeline.track('buffers', `${device} buffer ${index}`);
    timeline.show(track, state === 'freed' ? undefined : state, { address, size });
  });

  const detach = board.instruments.watchDvp({
    frameStarted: ({ signal: { width, height }, field }) =>
      timeline.show(timeline.track('hardware', 'sensor'), field === undefined ? 'frame' : 'field', {
        width,
        height,
      }),
    frameEnded: () => timeline.show(timeline.track('hardware', 'sensor')),
  });
  subscriptions.add(detach);

  return () => timeline.end();
};

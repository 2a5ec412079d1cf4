import { useLayoutEffect, useState } from 'preact/hooks';

import type { WorkerEvents } from '../protocol.js';
import type { WorkerClient } from './worker-client.js';

/** Subscribes once, at the first render. Listeners passed in later renders are ignored. */
export function useListener<Kind extends keyof WorkerEvents>(
  worker: WorkerClient,
  kind: Kind,
  listener: (body: WorkerEvents[Kind]) => void,
): void {
  useLayoutEffect(() => {
    worker.on(kind, listener as never);
    return () => {
      worker.off(kind, listener as never);
    };
  }, [worker]);
}

/** State that `reduce` updates on each event of one kind. */
export function useEventState<Kind extends keyof WorkerEvents, State>(
  worker: WorkerClient,
  kind: Kind,
  initial: State,
  reduce: (state: State, body: WorkerEvents[Kind]) => State,
): [State, (state: State) => void] {
  const [state, setState] = useState(initial);

  useListener(worker, kind, (body) => setState((before) => reduce(before, body)));
  return [state, setState];
}

export function useLatest<Kind extends keyof WorkerEvents>(
  worker: WorkerClient,
  kind: Kind,
): WorkerEvents[Kind] | undefined {
  return useEventState<Kind, WorkerEvents[Kind] | undefined>(
    worker,
    kind,
    undefined,
    (_before, body) => body,
  )[0];
}

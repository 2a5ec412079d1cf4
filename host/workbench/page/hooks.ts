import { useLayoutEffect, useState } from 'preact/hooks';

import type { News } from '../protocol.js';
import type { Link } from './worker-client.js';

/** Listens from the first render on. The listener is the one of that render. */
export function useListener<Kind extends keyof News>(
  link: Link,
  kind: Kind,
  listener: (body: News[Kind]) => void,
): void {
  useLayoutEffect(() => {
    link.on(kind, listener as never);
    return () => void link.off(kind, listener as never);
  }, [link]);
}

/** State that each piece of news moves on. */
export function useNews<Kind extends keyof News, State>(
  link: Link,
  kind: Kind,
  initial: State,
  advance: (state: State, body: News[Kind]) => State,
): [State, (state: State) => void] {
  const [state, setState] = useState(initial);

  useListener(link, kind, (body) => setState((before) => advance(before, body)));
  return [state, setState];
}

export function useLatest<Kind extends keyof News>(link: Link, kind: Kind): News[Kind] | undefined {
  return useNews<Kind, News[Kind] | undefined>(link, kind, undefined, (_before, body) => body)[0];
}

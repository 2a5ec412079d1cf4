// Faults to inject, and the diagnoses as they come.

import type { JSX } from 'preact';

import type { Diagnostic } from '../../../bsp/board-events.js';
import { FAULT_KINDS, type FaultName } from '../../../bsp/faults/spec.js';
import { formatTime } from './format-time.js';
import { useEventState, useLatest } from './hooks.js';
import type { WorkerClient } from './worker-client.js';

const MAX_DIAGNOSES = 100;

/** The faults that affect a running stream. The `fault` command can inject the others. */
const FAULTS: readonly FaultName[] = [
  'drop-frame',
  'short-frame',
  'short-line',
  'fifo-overflow',
  'bus-error',
  'irq-latency',
  'sensor-stall',
  'mclk-loss',
];

interface Entry extends Diagnostic {
  readonly times: number;
}

/** Puts a diagnosis first in the list. A repeated one is counted, and not listed twice. */
function add(entries: readonly Entry[], diagnosis: Diagnostic): Entry[] {
  const same = entries.find(({ message }) => message === diagnosis.message);
  const others = entries.filter((entry) => entry !== same);

  return [{ ...diagnosis, times: (same?.times ?? 0) + 1 }, ...others].slice(0, MAX_DIAGNOSES);
}

export function DoctorPane({
  worker,
  run,
}: {
  worker: WorkerClient;
  run: (line: string) => void;
}): JSX.Element {
  const faults = useLatest(worker, 'snapshot')?.faults ?? [];
  const [entries, setEntries] = useEventState<'snapshot', readonly Entry[]>(
    worker,
    'snapshot',
    [],
    (older, { diagnoses }) => diagnoses.reduce(add, older),
  );

  const isActive = (name: string): boolean =>
    faults.some(({ spec, active }) => active && spec.startsWith(name));

  function clear(): void {
    setEntries([]);
    run('fault clear');
  }

  return (
    <section class="pane doctor" aria-label="Faults and diagnoses">
      <header>
        <h2>Faults and diagnoses</h2>
        <button class="apart" onClick={clear}>
          Clear
        </button>
      </header>

      <div class="faults">
        {FAULTS.map((name) => (
          <button
            class={isActive(name) ? 'in-force' : undefined}
            title={FAULT_KINDS[name].cause}
            onClick={() => run(`fault ${name}`)}
          >
            {name}
          </button>
        ))}
      </div>

      <div class="body" role="log" aria-label="Diagnoses" tabIndex={0}>
        {entries.length === 0 && <p class="empty">The doctor has found nothing.</p>}
        {entries.map(({ time, code, severity, message, times }) => (
          <p key={message} class={severity === 'note' ? 'diagnosis note' : 'diagnosis'}>
            <b>{code}</b>
            {severity === 'note' ? ' (note) ' : ' '}
            <span class="quiet">{`at ${formatTime(time)} s${times > 1 ? `, ${times} times` : ''}`}</span>
            <br />
            {message}
          </p>
        ))}
      </div>
    </section>
  );
}

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';

import type { RegisterReading } from '../../../shell/register-decoding.js';
import { hex } from '../../../util/text.js';
import { useEventState } from './hooks.js';
import type { WorkerClient } from './worker-client.js';

const HIGHLIGHT_MS = 3000;

interface RegisterState {
  readonly readings: readonly RegisterReading[];
  /** When each register, and each `REGISTER.FIELD`, last changed. */
  readonly changes: ReadonlyMap<string, number>;
}

function withReadings(state: RegisterState, readings: readonly RegisterReading[]): RegisterState {
  const now = performance.now();
  const before = new Map(state.readings.map((reading) => [reading.name, reading]));
  const changes = new Map([...state.changes].filter(([, time]) => now - time < HIGHLIGHT_MS));

  // The first readings are not changes.
  if (before.size === 0) return { readings, changes };

  for (const { name, value, fields = {} } of readings) {
    const old = before.get(name);
    if (old?.value !== value) changes.set(name, now);

    for (const [field, each] of Object.entries(fields)) {
      if (old?.fields?.[field] !== each) changes.set(`${name}.${field}`, now);
    }
  }
  return { readings, changes };
}

/** A value that can be typed over. Enter writes it, and Escape leaves it. */
function RegisterValue({
  name,
  text,
  onEnter,
}: {
  name: string;
  text: string;
  onEnter: (typed: string) => void;
}): JSX.Element {
  const [typed, setTyped] = useState<string>();

  function onKeyDown({ key }: KeyboardEvent): void {
    if (key === 'Enter' && typed?.trim()) onEnter(typed.trim());
    if (key === 'Enter' || key === 'Escape') setTyped(undefined);
  }

  return (
    <input
      class="register-value"
      aria-label={`The value of ${name}`}
      spellcheck={false}
      value={typed ?? text}
      onInput={({ currentTarget }) => setTyped(currentTarget.value)}
      onKeyDown={onKeyDown}
      onBlur={() => setTyped(undefined)}
    />
  );
}

/** It tracks changes while hidden too, so that they are highlighted when its tab is opened. */
export function Registers({
  worker,
  chip,
  isShown,
  run,
}: {
  worker: WorkerClient;
  chip: string;
  isShown: boolean;
  run: (line: string) => void;
}): JSX.Element | null {
  const [filter, setFilter] = useState('');
  const [{ readings, changes }] = useEventState<'snapshot', RegisterState>(
    worker,
    'snapshot',
    { readings: [], changes: new Map() },
    (state, { registers }) => withReadings(state, registers[chip] ?? []),
  );
  if (!isShown) return null;

  const matches = ({ address, name, fields = {} }: RegisterReading): boolean =>
    [hex(address, 4), hex(address), name, ...Object.keys(fields)]
      .join(' ')
      .toLowerCase()
      .includes(filter.trim().toLowerCase());
  const mark = (key: string): string | undefined => (changes.has(key) ? 'fresh' : undefined);

  return (
    <>
      <input
        type="search"
        class="filter"
        placeholder="Filter by name or address"
        aria-label="Filter the registers"
        value={filter}
        onInput={({ currentTarget }) => setFilter(currentTarget.value)}
      />
      <table class="listing">
        <tbody>
          {readings
            .filter(matches)
            .map(({ address, name, value, bits, isSetting, fields = {} }) => (
              <tr key={address}>
                <td class="quiet">{hex(address, 4)}</td>
                <td class="wide">
                  {name}
                  <div class="fields">
                    {Object.entries(fields).map(([field, each]) => (
                      <span class={mark(`${name}.${field}`)}>
                        {field}={each}
                      </span>
                    ))}
                  </div>
                </td>
                <td class="number">
                  <span class={mark(name)}>
                    {isSetting ? (
                      <RegisterValue
                        name={name}
                        text={hex(value, bits / 4)}
                        onEnter={(typed) => run(`regset ${chip} ${name} ${typed}`)}
                      />
                    ) : (
                      hex(value, bits / 4)
                    )}
                  </span>
                </td>
              </tr>
            ))}
        </tbody>
      </table>
    </>
  );
}

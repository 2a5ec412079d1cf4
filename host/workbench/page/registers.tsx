import type { JSX } from 'preact';
import { useState } from 'preact/hooks';

import type { RegisterReading } from '../../../shell/register-decoding.js';
import { hex } from '../../../util/text.js';
import { useNews } from './hooks.js';
import type { Link } from './worker-client.js';

const FRESH_MS = 3000;

interface Watch {
  readonly readings: readonly RegisterReading[];
  /** When each register, and each `REGISTER.FIELD`, last changed. */
  readonly changes: ReadonlyMap<string, number>;
}

function advance(watch: Watch, readings: readonly RegisterReading[]): Watch {
  const now = performance.now();
  const before = new Map(watch.readings.map((reading) => [reading.name, reading]));
  const changes = new Map([...watch.changes].filter(([, time]) => now - time < FRESH_MS));

  for (const { name, value, fields = {} } of before.size > 0 ? readings : []) {
    const old = before.get(name);
    if (old?.value !== value) changes.set(name, now);

    for (const [field, each] of Object.entries(fields)) {
      if (old?.fields?.[field] !== each) changes.set(`${name}.${field}`, now);
    }
  }
  return { readings, changes };
}

/** It keeps watch while it is hidden, so that a change is still marked when the user comes to look. */
export function Registers({
  link,
  chip,
  isShown,
}: {
  link: Link;
  chip: string;
  isShown: boolean;
}): JSX.Element | null {
  const [filter, setFilter] = useState('');
  const [{ readings, changes }] = useNews<'snapshot', Watch>(
    link,
    'snapshot',
    { readings: [], changes: new Map() },
    (watch, { registers }) => advance(watch, registers[chip] ?? []),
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
          {readings.filter(matches).map(({ address, name, value, bits, fields = {} }) => (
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
                <span class={mark(name)}>{hex(value, bits / 4)}</span>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

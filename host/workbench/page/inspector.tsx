import type { JSX, TargetedKeyboardEvent } from 'preact';
import { useState } from 'preact/hooks';

import { Controls } from './controls.js';
import { download } from './download.js';
import { useLatest } from './hooks.js';
import { I2cLog } from './i2c-log.js';
import { Registers } from './registers.js';
import type { WorkerClient } from './worker-client.js';

const TABS = ['Controls', 'Sensor', 'VICAP', 'I2C', 'Files'];

function Files({ worker }: { worker: WorkerClient }): JSX.Element | null {
  const files = useLatest(worker, 'snapshot')?.files;
  if (!files) return null;

  const plain = files.filter(({ isDirectory }) => !isDirectory);
  if (plain.length === 0) {
    return (
      <p class="empty">What a command saves, as with --stream-to=shot.png, can be fetched here.</p>
    );
  }

  return (
    <table class="listing">
      <tbody>
        {plain.map(({ name, size }) => (
          <tr key={name}>
            <td class="wide">
              <button
                onClick={() =>
                  void worker.call('readFile', name).then((blob) => download(name, blob))
                }
              >
                {name}
              </button>
            </td>
            <td class="number">{size} bytes</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function InspectorPane({
  worker,
  run,
}: {
  worker: WorkerClient;
  run: (line: string) => void;
}): JSX.Element {
  const settings = useLatest(worker, 'settings');
  const [tab, setTab] = useState('Controls');

  function moveTab({ key, currentTarget }: TargetedKeyboardEvent<HTMLElement>): void {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key] ?? 0;
    const next = currentTarget.children[(TABS.indexOf(tab) + step + TABS.length) % TABS.length];
    if (step === 0 || !(next instanceof HTMLElement)) return;

    next.click();
    next.focus();
  }

  return (
    <section class="pane inspector" aria-label="Inspector">
      <div class="tabs" role="tablist" onKeyDown={moveTab}>
        {TABS.map((name) => (
          <button
            role="tab"
            aria-selected={name === tab}
            tabIndex={name === tab ? 0 : -1}
            onClick={() => setTab(name)}
          >
            {name}
          </button>
        ))}
      </div>

      <div class="body" role="tabpanel" aria-label={tab} tabIndex={0}>
        {tab === 'Controls' && settings && <Controls settings={settings} run={run} />}
        <Registers worker={worker} chip="sensor" isShown={tab === 'Sensor'} run={run} />
        <Registers worker={worker} chip="vicap" isShown={tab === 'VICAP'} run={run} />
        <I2cLog worker={worker} isShown={tab === 'I2C'} />
        {tab === 'Files' && <Files worker={worker} />}
      </div>
    </section>
  );
}

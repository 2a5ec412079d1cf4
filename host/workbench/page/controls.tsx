// The sensor's mode and controls.
// Each change is a shell line, so the terminal shows how to script it.

import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

import type { rk_camera_control_info, rk_camera_mode } from '../../../drivers/camera/api.js';
import { findBusFormat } from '../../../drivers/formats.js';
import type { Settings } from '../protocol.js';
import { Choice } from './choice.js';

type Run = (line: string) => void;

const EXPOSURE_STEP_US = 100;

/** A control's summary starts with its unit, if it has one. */
const UNITS: Readonly<Record<string, string>> = {
  percent: ' %',
  microseconds: ' µs',
  degrees: '°',
};

const unitOf = (summary: string): string => UNITS[/^\w+/.exec(summary)?.[0] ?? ''] ?? '';

const sizeOf = ({ width, height }: rk_camera_mode): string => `${width}x${height}`;
const formatOf = (pixelcode: number): string => findBusFormat(pixelcode)?.name ?? '';

/** An exposure may be asked for up to a second, but no more than a frame's time has any effect. */
function rangeOf(
  { name, min, max }: rk_camera_control_info,
  { fps }: rk_camera_mode,
): { min: number; max: number; step: number } {
  if (name !== 'exposure' || !fps) return { min, max, step: 1 };
  return { min: EXPOSURE_STEP_US, max: Math.floor(1e6 / fps), step: EXPOSURE_STEP_US };
}

function Control({
  control,
  settings,
  run,
}: {
  control: rk_camera_control_info;
  settings: Settings;
  run: Run;
}): JSX.Element {
  const { name, summary, menu } = control;
  const value = settings.controls[name] ?? control.default;
  const label = name.replaceAll('_', ' ');
  const set = (text: string): void => run(`camera ctrl ${name}=${text}`);

  // A slider shows where it is dragged to, until the driver says what it has taken.
  const [dragged, setDragged] = useState<number>();
  useLayoutEffect(() => setDragged(undefined), [settings]);

  if (menu) {
    return (
      <Choice
        label={label}
        summary={summary}
        choices={menu}
        value={menu[value] ?? ''}
        onChoose={set}
      />
    );
  }

  const reading = `${dragged ?? value}${unitOf(summary)}`;

  return (
    <label title={summary}>
      <span>{label}</span>
      <input
        type="range"
        {...rangeOf(control, settings.mode)}
        value={dragged ?? value}
        aria-valuetext={reading}
        onInput={({ currentTarget }) => setDragged(currentTarget.valueAsNumber)}
        onChange={({ currentTarget }) => set(currentTarget.value)}
      />
      <span class="number" aria-hidden="true">
        {reading}
      </span>
    </label>
  );
}

export function Controls({ settings, run }: { settings: Settings; run: Run }): JSX.Element {
  const { caps, mode } = settings;
  const sizes = caps.modes.filter(({ pixelcode }) => pixelcode === mode.pixelcode).map(sizeOf);

  return (
    <div class="controls">
      <Choice
        label="size"
        choices={sizes}
        value={sizeOf(mode)}
        onChoose={(size) => run(`camera set --size=${size}`)}
      />
      <Choice
        label="bus format"
        choices={caps.pixelcodes.map(formatOf)}
        value={formatOf(mode.pixelcode)}
        onChoose={(name) => run(`camera set --format=${name}`)}
      />
      {caps.controls.map((control) => (
        <Control key={control.name} control={control} settings={settings} run={run} />
      ))}
    </div>
  );
}

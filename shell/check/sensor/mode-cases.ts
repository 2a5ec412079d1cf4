// In each mode the bus must carry what was declared, and the picture must be the scene. It is the
// doctor who compares size, format and polarity, since it can name the registers behind them.

import * as api from '../../../drivers/camera/api.js';
import { findBusFormat } from '../../../drivers/formats.js';
import type { Case } from '../case.js';
import type { SensorFacts } from './group.js';
import {
  INEXACT_RATE,
  WRONG_RATE,
  describeTurn,
  requireSameAs,
  requireScene,
  turnOf,
} from './judge.js';
import { type View, type Viewer, describeMode, sensorCase } from './viewer.js';

const OTHER_RATES = [15, 30, 60];

function checkRate({ bench }: Viewer, mode: api.rk_camera_mode, { fps }: View): void {
  const error = mode.fps ? Math.abs(fps / mode.fps - 1) : 0;
  if (error <= INEXACT_RATE) return;

  bench.report(
    error > WRONG_RATE ? 'fail' : 'warn',
    `The driver declares ${describeMode(mode)} at ${Number(mode.fps?.toFixed(2))} fps, but the sensor sends ${fps.toFixed(1)}. ` +
      'Check its clock dividers, and the lengths of its lines and frames',
    `a rate of ${(fps / (mode.fps ?? 1)).toFixed(1)} times the declared one`,
  );
}

/** Looks at the present mode. */
async function checkPresentMode(viewer: Viewer): Promise<View> {
  const { bench } = viewer;
  const mode = await viewer.camera.mode();
  const view = await viewer.look();
  const hasColour = findBusFormat(mode.pixelcode)?.encoding.kind !== 'grey';

  bench.show(describeMode(mode), view.picture);
  if (bench.hasFailed) bench.end();

  requireScene(bench, view, `In ${describeMode(mode)}, the picture`, hasColour);
  checkRate(viewer, mode, view);
  return view;
}

async function checkDefaultMode(viewer: Viewer): Promise<void> {
  const view = await checkPresentMode(viewer);
  if (turnOf(view).length === 0) return;

  viewer.bench.report(
    'warn',
    `By default the picture ${describeTurn(view)}. That is right only if the sensor is mounted so`,
  );
}

/** The default mode has streamed before, so that a register which only it sets is left behind. */
async function checkMode(viewer: Viewer, request: api.rk_camera_mode): Promise<void> {
  const { bench } = viewer;
  const first = await viewer.snapshot();
  const mode = await viewer.setMode(request);

  if (describeMode(mode) !== describeMode(request)) {
    bench.fail(
      `The driver lists ${describeMode(request)}, but sets ${describeMode(mode)} when it is asked for that`,
    );
  }

  const view = await checkPresentMode(viewer);
  if (describeTurn(view) === describeTurn(first)) return;

  bench.fail(
    `In ${describeMode(mode)} the picture ${describeTurn(view)}, but in the default mode it ${describeTurn(first)}`,
    'a mode turns the picture',
  );
}

async function checkOtherRate(viewer: Viewer, fps: number): Promise<void> {
  const request = { ...(await viewer.camera.mode()), fps };
  const isOffered = await viewer.camera.tryControl(api.RK_DEVICE_CTRL_CAMERA_TRY_FORMAT, {
    ...request,
  });

  if (!isOffered) viewer.bench.skip(`${describeMode(request)} is not offered at ${fps} fps`);
  await checkMode(viewer, request);
}

/** Registers that the other modes set must not spoil the default mode. */
async function checkReturn(viewer: Viewer, modes: readonly api.rk_camera_mode[]): Promise<void> {
  const original = await viewer.camera.mode();
  const before = await viewer.snapshot();

  for (const mode of modes) {
    await viewer.setMode(mode);
    await viewer.snapshot();
    await viewer.setMode(original);

    viewer.bench.provocation = { text: `The mode before was ${describeMode(mode)}.` };
    requireSameAs(viewer.bench, await viewer.snapshot(), before, 'Back in the default mode');
    viewer.bench.provocation = undefined;
  }
}

/** One mode of each format, and the largest. */
function unlikeModes(modes: readonly api.rk_camera_mode[]): api.rk_camera_mode[] {
  const bySize = modes.toSorted((a, b) => a.width * a.height - b.width * b.height);
  const smallest = bySize.filter(
    (mode) => bySize.find(({ pixelcode }) => pixelcode === mode.pixelcode) === mode,
  );

  return [...new Set([...smallest, ...bySize.slice(-1)])];
}

export function modeCases({ modes }: SensorFacts): Case[] {
  const named = new Map(modes.map((mode) => [describeMode(mode).replace(' ', '-'), mode]));

  return [
    sensorCase('sensor/default-mode', checkDefaultMode),

    ...[...named].map(([name, mode]) =>
      sensorCase(`sensor/mode/${name}`, (viewer) => checkMode(viewer, mode)),
    ),

    ...(modes.length > 0 ? OTHER_RATES : []).map((fps) =>
      sensorCase(`sensor/rate/${fps}`, (viewer) => checkOtherRate(viewer, fps)),
    ),
    ...(modes.length > 1
      ? [
          sensorCase('sensor/back-to-default-mode', (viewer) =>
            checkReturn(viewer, unlikeModes(modes)),
          ),
        ]
      : []),
  ];
}

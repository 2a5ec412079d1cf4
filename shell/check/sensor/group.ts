// `sensor/`: the probe, each mode, each control, and starting and stopping.

import * as api from '../../../drivers/camera/api.js';
import type { Group } from '../case.js';
import { controlCases } from './control-cases.js';
import { modeCases } from './mode-cases.js';
import { probeCases } from './probe-cases.js';
import { streamCases } from './stream-cases.js';
import { type Viewer, runWithSensor } from './viewer.js';

export type SensorFacts = Pick<api.rk_camera_caps, 'modes' | 'controls'>;

/** A driver with only the SDK's commands lists nothing. */
async function findFacts({ camera }: Viewer): Promise<SensorFacts> {
  const caps = { modes: [], controls: [] };

  await camera.tryControl(api.RK_DEVICE_CTRL_CAMERA_GET_CAPS, caps);
  return { modes: caps.modes, controls: caps.controls };
}

export const sensorGroup: Group<SensorFacts> = {
  name: 'sensor',
  appliesTo: ({ sensor }) => sensor,
  survey: (lab) => runWithSensor(lab, findFacts),
  cases: (facts) => [
    ...probeCases(),
    ...modeCases(facts),
    ...controlCases(facts.controls),
    ...streamCases(),
  ],
};

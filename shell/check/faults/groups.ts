// `faults/`: each transfer and each allocation fails in turn, and each fault is injected.

import type { Group } from '../case.js';
import { type CaptureReference, captureFaultCases, surveyCaptureFaults } from './capture-faults.js';
import { type SensorReference, sensorFaultCases, surveySensor } from './sensor-faults.js';

export const sensorFaultsGroup: Group<SensorReference> = {
  name: 'faults/sensor',
  appliesTo: ({ sensor }) => sensor,
  survey: surveySensor,
  cases: sensorFaultCases,
};

export const captureFaultsGroup: Group<CaptureReference> = {
  name: 'faults/capture',
  appliesTo: ({ vicap }) => vicap,
  survey: surveyCaptureFaults,
  cases: captureFaultCases,
};

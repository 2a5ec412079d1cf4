// `capture/`: the contract of vicap_0.

import type { Group } from '../case.js';
import { CaptureCases, surveyCapture } from './capture-case.js';
import { addFormatCases } from './format-cases.js';
import { addLimitCases } from './limit-cases.js';
import { addOrderCases } from './order-cases.js';
import { addQueryCases } from './query-cases.js';
import { randomCases } from './random-cases.js';
import type { CaptureFacts } from './settings.js';
import { addStreamCases } from './stream-cases.js';
import { withSensorCase } from './with-sensor.js';

export const captureGroup: Group<CaptureFacts> = {
  name: 'capture',
  appliesTo: ({ vicap }) => vicap,
  survey: surveyCapture,

  cases(facts, subject) {
    const list = new CaptureCases('capture', facts);

    for (const add of [
      addFormatCases,
      addStreamCases,
      addOrderCases,
      addLimitCases,
      addQueryCases,
    ]) {
      add(list);
    }
    return [withSensorCase, ...list.cases, ...randomCases(facts, subject)];
  },
};

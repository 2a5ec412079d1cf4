import { captureGroup } from './capture/group.js';
import type { Group, Subject } from './case.js';
import { captureFaultsGroup, sensorFaultsGroup } from './faults/groups.js';
import { captureRacesGroup, sensorRacesGroup } from './races/group.js';
import { scriptGroup } from './scripts/group.js';
import { sensorGroup } from './sensor/group.js';

const DRIVER_GROUPS: readonly Group[] = [
  sensorGroup,
  captureGroup,
  sensorFaultsGroup,
  captureFaultsGroup,
  sensorRacesGroup,
  captureRacesGroup,
];

/** In the order of the report. */
export function groupsFor(subject: Subject): Group[] {
  return [...DRIVER_GROUPS, ...subject.scripts.map(scriptGroup)].filter((group) =>
    group.appliesTo(subject),
  );
}

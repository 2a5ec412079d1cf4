import type { Heap } from '../../kernel/heap.js';
import type { Kernel } from '../../kernel/kernel.js';
import type { Sensor } from '../chips/sensors/sensor.js';
import type { Vicap } from '../chips/vicap/vicap.js';
import type { Faults } from '../faults/faults.js';
import type { Memory } from '../ram.js';
import type { TestPoints } from '../test-points.js';

/** What the doctor may look at. It changes none of it. */
export interface Patient {
  readonly kernel: Kernel;
  readonly heap: Heap;
  readonly memory: Memory;
  readonly probes: TestPoints;
  readonly faults: Faults;
  readonly vicap: Vicap;
  readonly vicapIrq: number;
  /** Unset if it sits behind a USB coprocessor. */
  readonly sensor: Sensor | undefined;
  readonly sensorName: string;
}

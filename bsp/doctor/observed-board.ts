import type { Heap } from '../../kernel/heap.js';
import type { Kernel } from '../../kernel/kernel.js';
import type { PclkInput } from '../buses/pclk-input.js';
import type { Sensor } from '../chips/sensors/sensor.js';
import type { Vicap } from '../chips/vicap/vicap.js';
import type { Faults } from '../faults/faults.js';
import type { Memory } from '../memory/ram.js';
import type { TestPoints } from '../test-points.js';
import type { Evidence } from './evidence/evidence.js';

/** The parts of the board that the doctor reads. It changes only their records for diagnosis. */
export interface ObservedBoard {
  readonly kernel: Kernel;
  readonly heap: Heap;
  readonly memory: Memory;
  readonly testPoints: TestPoints;
  readonly faults: Faults;
  readonly pclkInput: PclkInput;
  readonly vicap: Vicap;
  readonly vicapIrq: number;
  /** Unset if the sensor is behind a USB coprocessor. */
  readonly sensor: Sensor | undefined;
  readonly sensorName: string;
  readonly evidence: Evidence;
  /** What a control command has to do with capture, if anything. */
  kindOfCommand(device: string, cmd: number | undefined): 'start' | 'dequeue' | undefined;
  writeConsole(text: string, prefix: string): void;
  /** Whether a seed keeps threads from the CPU, so that they cannot keep up with the frames. */
  readonly holdsThreadsUp: boolean;
}

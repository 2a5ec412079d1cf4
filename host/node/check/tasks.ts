// The pieces of work of a check. A worker does them, or this thread for a driver in TypeScript.

import type { Board } from '../../../bsp/board/board.js';
import { BOARD_DEFAULTS, checkSensor } from '../../../bsp/board/options.js';
import type { CProgram } from '../../../c/bridge/program.js';
import { SENSOR_DEVICE_NAME } from '../../../drivers/camera/camera.js';
import { RK_VICAP_DEVICE_NAME } from '../../../drivers/vicap/api.js';
import { Bench } from '../../../shell/check/bench.js';
import type { Lab, Subject } from '../../../shell/check/case.js';
import { groupsFor } from '../../../shell/check/groups.js';
import type { Run } from '../../../shell/check/outcome.js';
import { checkTablesInUse } from '../../../shell/tables/in-use.js';
import {
  type NodeBoardOptions,
  assembleNodeBoard,
  nodeHost,
  withTablesRead,
} from '../create-board.js';

/** What every board of a check is made from. */
export interface Workshop {
  readonly options: Omit<NodeBoardOptions, 'csrc'>;
  readonly program: CProgram | undefined;
  readonly setUp?: (board: Board) => unknown;
}

export type Task =
  | { readonly kind: 'identify'; readonly subject: Subject }
  | { readonly kind: 'survey'; readonly subject: Subject; readonly group: string }
  | {
      readonly kind: 'case';
      readonly subject: Subject;
      readonly group: string;
      readonly facts: unknown;
      readonly name: string;
    };

export interface TaskResult extends Run<unknown> {
  /** How often each line of C has run, by the number of its site. */
  readonly lineCounts: ReadonlyMap<number, number>;
}

/** Which of the two devices have the user's C for a driver. */
export type Identity = Pick<Subject, 'sensor' | 'vicap'>;

export function addCounts(to: Map<number, number>, counts: ReadonlyMap<number, number>): void {
  for (const [site, count] of counts) to.set(site, (to.get(site) ?? 0) + count);
}

/** With no C and no table, both of camboard's own drivers are under test. */
function identify(lab: Lab, options: Workshop['options']): Promise<Run<Identity>> {
  const hasTable = [options.table ?? []].flat().length > 0;

  return Bench.run(lab, { probes: false, expectsTrouble: true }, ({ board }) => {
    const { firmware } = board;
    checkTablesInUse(board, options.table);

    return Promise.resolve({
      sensor: hasTable || (firmware?.drives(SENSOR_DEVICE_NAME) ?? true),
      vicap: firmware?.drives(RK_VICAP_DEVICE_NAME) ?? !hasTable,
    });
  });
}

function runOn(lab: Lab, task: Task, options: Workshop['options']): Promise<Run<unknown>> {
  if (task.kind === 'identify') return identify(lab, options);

  const group = groupsFor(task.subject).find(({ name }) => name === task.group);
  if (!group) throw new RangeError(`there is no group ${task.group}`);
  if (task.kind === 'survey') return group.survey(lab);

  const found = group.cases(task.facts, task.subject).find(({ name }) => name === task.name);
  if (!found) throw new RangeError(`there is no case ${task.name}`);
  return found.run(lab);
}

/** A thread reads the tables once, and not for each of its boards. */
const optionsRead = new WeakMap<Workshop, Workshop['options']>();

export async function runTask(workshop: Workshop, task: Task): Promise<TaskResult> {
  const { program, setUp } = workshop;
  const options = optionsRead.get(workshop) ?? (await withTablesRead(workshop.options));
  const lineCounts = new Map<number, number>();

  optionsRead.set(workshop, options);

  const lab: Lab = {
    subject: task.subject,
    kit: checkSensor(options.sensor ?? BOARD_DEFAULTS.sensor),

    async createBoard(changes) {
      // A trace is of the case alone.
      const trace = task.kind === 'case' ? options.trace : undefined;
      const board = await assembleNodeBoard(nodeHost, { ...options, ...changes, trace }, program);

      board.onClosed(() => addCounts(lineCounts, board.firmware?.lineCounts ?? new Map()));
      return board;
    },

    async setUp(board) {
      await setUp?.(board);
    },
  };

  const { result, ...outcome } = await runOn(lab, task, workshop.options);
  return { ...outcome, result: task.kind === 'case' ? undefined : result, lineCounts };
}

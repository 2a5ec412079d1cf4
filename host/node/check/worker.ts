// A thread that does the tasks of a check, one at a time. `TaskThread` starts it.

import { parentPort, workerData } from 'node:worker_threads';

import { type CImage, CProgram } from '../../../c/bridge/program.js';
import { describeError } from '../../../shell/suggestions.js';
import { isExpected } from '../../../util/errors.js';
import { type Task, type TaskResult, type Workshop, runTask } from './tasks.js';

export interface WorkerData {
  readonly options: Workshop['options'];
  readonly program: { readonly image: CImage; readonly module: WebAssembly.Module } | undefined;
}

/** An error is one that keeps any board from being made, such as a missing scene. */
export type Answer = { result: TaskResult } | { error: string };

const { options, program } = workerData as WorkerData;
const workshop = { options, program: program && new CProgram(program.image, program.module) };

async function answer(task: Task): Promise<Answer> {
  try {
    return { result: await runTask(workshop, task) };
  } catch (error) {
    if (!isExpected(error)) throw error;
    return { error: describeError(error) };
  }
}

parentPort?.on('message', (task: Task) => {
  void answer(task).then((message) => parentPort?.postMessage(message));
});

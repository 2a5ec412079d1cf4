// Where the tasks of a check run: on every core, or in this thread if a driver is an object of its own.

import { Worker } from 'node:worker_threads';

import pLimit from 'p-limit';

import { failedOutcome } from '../../../shell/check/outcome.js';
import { CamboardError, toError } from '../../../util/errors.js';
import { startTimer } from '../real-time.js';
import { packagePath } from '../package.js';
import { type Task, type TaskResult, type Workshop, runTask } from './tasks.js';
import type { Answer, WorkerData } from './worker.js';

/** The board's own limits are in virtual time, and end a hang long before this. */
const TASK_LIMIT_S = 300;

export interface Runner {
  run(task: Task): Promise<TaskResult>;
  close(): void;
}

const lost = (cause: string): TaskResult => ({ ...failedOutcome(cause), lineCounts: new Map() });

/** Is started by its first task, and again by the next one if it has had to be stopped. */
class TaskThread {
  readonly #data: WorkerData;
  #worker: Worker | undefined;

  constructor(data: WorkerData) {
    this.#data = data;
  }

  run(task: Task): Promise<TaskResult> {
    const path = packagePath('dist/host/node/check/worker.js');
    const worker = (this.#worker ??= new Worker(path, { workerData: this.#data, execArgv: [] }));
    let cancelTimer = (): void => {};

    return new Promise<TaskResult>((resolve, reject) => {
      const giveUp = (cause: string): void => {
        this.close();
        resolve(lost(cause));
      };

      worker.on('message', (answer: Answer) => {
        if ('result' in answer) resolve(answer.result);
        else reject(new CamboardError(answer.error));
      });
      worker.on('error', (error) => giveUp(`The board has crashed: ${toError(error).message}`));
      worker.on('exit', () => giveUp('The board has stopped before the end of the case'));

      cancelTimer = startTimer(1000 * TASK_LIMIT_S, () =>
        giveUp(`The case has not ended in ${TASK_LIMIT_S} real seconds`),
      );
      worker.postMessage(task);
    }).finally(() => {
      cancelTimer();
      for (const event of ['message', 'error', 'exit']) worker.removeAllListeners(event);
    });
  }

  close(): void {
    void this.#worker?.terminate();
    this.#worker = undefined;
  }
}

function onWorkers({ options, program }: Workshop, count: number): Runner {
  const data = { options, program: program && { image: program.image, module: program.module } };
  const limit = pLimit(count);
  const all = Array.from({ length: count }, () => new TaskThread(data));
  const idle = [...all];

  return {
    run: (task) =>
      limit(() => {
        const thread = idle.pop() as TaskThread;
        return thread.run(task).finally(() => idle.push(thread));
      }),

    close() {
      limit.clearQueue();
      for (const thread of all) thread.close();
    },
  };
}

function inThisThread(workshop: Workshop): Runner {
  const limit = pLimit(1);
  return { run: (task) => limit(() => runTask(workshop, task)), close: () => limit.clearQueue() };
}

export function createRunner(workshop: Workshop, jobs: number): Runner {
  const { options, setUp } = workshop;
  const hasFunctions = [setUp, options.sensor, options.scene, options.on].some(
    (option) => typeof option === 'function' || typeof option === 'object',
  );

  return hasFunctions ? inThisThread(workshop) : onWorkers(workshop, jobs);
}

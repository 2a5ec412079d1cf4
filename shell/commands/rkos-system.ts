// The RKOS shell's `dev` and `task` packages, without the columns that a simulation cannot know.

import type { Thread } from '../../kernel/thread.js';
import type { Command, CommandContext } from '../command.js';

function printTable(context: CommandContext, header: string[], rows: (string | number)[][]): void {
  context.print(header.join('\t'));
  context.print('-'.repeat(64));
  for (const row of rows) context.print(row.join('\t'));
}

function listDevices(context: CommandContext): void {
  const devices = context.board.os.rk_device_list();
  const rows = devices.map(({ ref_count, dev_class_id, dev_object_id, name }) => {
    return ['working', ref_count, dev_class_id, dev_object_id, name];
  });

  printTable(context, ['State', 'UserCnt', 'ClassID', 'ObjectID', 'Name'], rows);
  context.print(`total dev cnt = ${devices.length}, total suspend dev cnt = 0`);
}

/** FreeRTOS calls a wait without a timeout "suspended". */
function stateOf(thread: Thread, running: Thread | undefined): string {
  if (thread === running) return 'Running';
  if (thread.state === 'ready') return 'Ready';
  return thread.wait?.timeout ? 'Blocked' : 'Suspend';
}

function listTasks(context: CommandContext): void {
  const { system, kernel } = context.board;
  const { threads, current } = kernel.scheduler;

  const rows = threads.map((thread) => [
    stateOf(thread, current),
    system.convertPriority(thread.priority),
    thread.name.padEnd(16),
    thread.wait?.awaited.description ?? '-',
  ]);
  const suspended = rows.filter(([state]) => state === 'Suspend').length;

  printTable(context, ['State', 'Priority', 'Name'.padEnd(16), 'Event'], rows);
  context.print(`total task cnt = ${threads.length}, total suspend cnt = ${suspended}`);
}

export const RKOS_SYSTEM_COMMANDS: readonly Command[] = [
  { name: 'dev.list', summary: 'List the devices.', run: listDevices },
  { name: 'task.list', summary: 'List the tasks.', run: listTasks },
];

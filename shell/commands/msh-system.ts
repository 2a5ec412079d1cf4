// msh's listings of kernel objects, in RT-Thread's layout: newest first, names cut to 8 characters.

import { EventFlags } from '../../kernel/event-flags.js';
import { MemoryPool } from '../../kernel/memory-pool.js';
import { Mailbox, MessageQueue } from '../../kernel/queues.js';
import { RT_NAME_MAX } from '../../kernel/rt-device.js';
import type { Thread, ThreadState } from '../../kernel/thread.js';
import { hex } from '../../util/text.js';
import type { Command, CommandContext } from '../command.js';
import { VERSION } from '../version.js';

export const RT_THREAD_BANNER = [
  '',
  ' \\ | /',
  '- RT -     Thread Operating System',
  ` / | \\     3.1.3 build camboard ${VERSION}`,
  ' A simulation of RT-Thread on the RK2108',
].join('\n');

const STATE_NAMES: Record<ThreadState, string> = {
  init: 'init',
  ready: 'ready',
  blocked: 'suspend',
  closed: 'close',
};

interface Table {
  readonly title: string;
  readonly header: string;
  readonly rule: string;
  readonly rows: readonly (readonly [name: string, columns: string])[];
}

const shortName = (name: string): string => name.slice(0, RT_NAME_MAX);
const zeroPadded = (value: number, digits: number): string => String(value).padStart(digits, '0');

/** How many threads wait, and their names. */
function describeWaiters(waiters: readonly Thread[], digits = 1): string {
  if (waiters.length === 0) return '0';

  const names = waiters.map((thread) => shortName(thread.name));
  return `${zeroPadded(waiters.length, digits)}:${names.join('/')}`;
}

function newestFirst<T>(context: CommandContext, kind: new (...args: never[]) => T): T[] {
  const all: unknown[] = [...context.board.kernel.liveObjects];
  return all.filter((object): object is T => object instanceof kind).reverse();
}

function printTable(context: CommandContext, { title, header, rule, rows }: Table): void {
  const longest = Math.max(title.length, ...rows.map(([name]) => name.length));
  const width = Math.min(longest, RT_NAME_MAX);

  context.print(title.padEnd(width) + header);
  context.print('-'.repeat(width) + rule);
  for (const [name, columns] of rows) context.print(shortName(name).padEnd(width) + columns);
}

/** A simulation cannot know stack use or errno, so those columns show a dash. */
function threadColumns({ priority, listedState: state, sliceLeft }: Thread): string {
  const unknown = `${'-'.padEnd(10)} ${'-'.padEnd(10)}    ${'-'.padEnd(3)}  `;
  const slice = Number.isFinite(sliceLeft) ? hex(sliceLeft, 8) : '-'.padEnd(10);
  return ` ${String(priority).padStart(3)}  ${STATE_NAMES[state].padEnd(7)} ${unknown} ${slice} -`;
}

function listThreads(context: CommandContext): void {
  const { threads } = context.board.kernel.scheduler;

  printTable(context, {
    title: 'thread',
    header: ' pri  status      sp     stack size max used left tick  error',
    rule: ' ---  ------- ---------- ----------  ------  ---------- ---',
    rows: threads.toReversed().map((thread) => [thread.name, threadColumns(thread)]),
  });
}

/** Indexed by `RT_Device_Class_*`. */
const CLASS_NAMES = (
  'Character Device,Block Device,Network Interface,MTD Device,CAN Device,RTC,Sound Device,' +
  'Graphic Device,I2C Bus,USB Slave Device,USB Host Bus,SPI Bus,SPI Device,SDIO Bus,' +
  'PM Pseudo Device,Pipe,Portal Device,Timer Device,Miscellaneous Device,Sensor Device,Touch Device'
).split(',');

function listDevices(context: CommandContext): void {
  printTable(context, {
    title: 'device',
    header: '         type         ref count',
    rule: ' -------------------- ----------',
    rows: context.board.os.rk_device_list().map(({ name, type, ref_count }) => {
      const kind = CLASS_NAMES[type] ?? 'Unknown';
      return [name, ` ${kind.padEnd(20)} ${String(ref_count).padEnd(8)}`];
    }),
  });
}

function listSemaphores(context: CommandContext): void {
  const { semaphores } = context.board.kernel.objects;

  printTable(context, {
    title: 'semaphore',
    header: ' v   suspend thread',
    rule: ' --- --------------',
    rows: semaphores
      .toReversed()
      .map(({ name, value, waiters }) => [
        name,
        ` ${zeroPadded(value, 3)} ${describeWaiters(waiters)}`,
      ]),
  });
}

function listMutexes(context: CommandContext): void {
  const { mutexes } = context.board.kernel.objects;

  printTable(context, {
    title: 'mutex',
    header: '   owner  hold suspend thread',
    rule: ' -------- ---- --------------',
    rows: mutexes.toReversed().map(({ name, owner, holdCount, waiters }) => {
      const ownerName = shortName(owner?.name ?? '(NULL)').padEnd(RT_NAME_MAX);
      return [name, ` ${ownerName} ${zeroPadded(holdCount, 4)} ${waiters.length}`];
    }),
  });
}

function listEvents(context: CommandContext): void {
  printTable(context, {
    title: 'event',
    header: '      set    suspend thread',
    rule: '  ---------- --------------',
    rows: newestFirst(context, EventFlags).map(({ name, bits, waiters }) => [
      name,
      `  ${hex(bits, 8)} ${describeWaiters(waiters, 3)}`,
    ]),
  });
}

function listMailboxes(context: CommandContext): void {
  printTable(context, {
    title: 'mailbox',
    header: ' entry size suspend thread',
    rule: ' ----  ---- --------------',
    rows: newestFirst(context, Mailbox).map(({ name, length, capacity, waiters }) => [
      name,
      ` ${zeroPadded(length, 4)}  ${zeroPadded(capacity, 4)} ${describeWaiters(waiters)}`,
    ]),
  });
}

function listMessageQueues(context: CommandContext): void {
  printTable(context, {
    title: 'msgqueue',
    header: ' entry suspend thread',
    rule: ' ----  --------------',
    rows: newestFirst(context, MessageQueue).map(({ name, length, waiters }) => [
      name,
      ` ${zeroPadded(length, 4)}  ${describeWaiters(waiters)}`,
    ]),
  });
}

function listMemoryPools(context: CommandContext): void {
  printTable(context, {
    title: 'mempool',
    header: ' block total free suspend thread',
    rule: ' ----  ----  ---- --------------',
    rows: newestFirst(context, MemoryPool).map((pool) => {
      const counts = [pool.blockSize, pool.blockCount, pool.freeCount];
      const columns = counts.map((count) => zeroPadded(count, 4)).join('  ');
      return [pool.name, ` ${columns} ${describeWaiters(pool.waiters)}`];
    }),
  });
}

function listTimers(context: CommandContext): void {
  const { objects, scheduler, tickNs, ticks } = context.board.kernel;
  const columns = (period: number, deadline: number, active: boolean): string =>
    ` ${hex(period, 8)} ${hex(deadline, 8)} ${active ? 'activated' : 'deactivated'}`;

  const timers = objects.timers.map(
    (timer) => [timer.name, columns(timer.ticks, timer.deadlineTick, timer.active)] as const,
  );

  // Every thread owns a timer of its own name, for its delays and timeouts.
  const threadTimers = scheduler.threads.map(({ name, wait }) => {
    if (!wait?.timeout) return [name, columns(0, 0, false)] as const;

    const deadline = Math.ceil(wait.timeout.time / tickNs);
    return [name, columns(deadline - Math.floor(wait.since / tickNs), deadline, true)] as const;
  });

  printTable(context, {
    title: 'timer',
    header: '  periodic   timeout       flag',
    rule: ' ---------- ---------- -----------',
    rows: [...threadTimers, ...timers].reverse(),
  });
  context.print(`current tick:${hex(ticks, 8)}`);
}

function showMemory(context: CommandContext): void {
  const { total, used, peak } = context.board.os.rk_memory_info();

  context.print(`total memory: ${total}`);
  context.print(`used memory : ${used}`);
  context.print(`maximum allocated memory: ${peak}`);
}

export const MSH_SYSTEM_COMMANDS: readonly Command[] = [
  {
    name: 'version',
    summary: 'Show the banner.',
    run: (context) => context.print(RT_THREAD_BANNER),
  },
  { name: 'ps', summary: 'List the threads.', run: listThreads },
  { name: 'list_thread', summary: 'List the threads.', run: listThreads },
  { name: 'free', summary: "Show the heap's use.", run: showMemory },
  { name: 'list_device', summary: 'List the devices.', run: listDevices },
  { name: 'list_sem', summary: 'List the semaphores.', run: listSemaphores },
  { name: 'list_mutex', summary: 'List the mutexes.', run: listMutexes },
  { name: 'list_event', summary: 'List the events.', run: listEvents },
  { name: 'list_mailbox', summary: 'List the mailboxes.', run: listMailboxes },
  { name: 'list_msgqueue', summary: 'List the message queues.', run: listMessageQueues },
  { name: 'list_mempool', summary: 'List the memory pools.', run: listMemoryPools },
  { name: 'list_timer', summary: 'List the timers.', run: listTimers },
];

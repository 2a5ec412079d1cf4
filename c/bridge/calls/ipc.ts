// Semaphores, mutexes and events.

import { mutexOptions, semaphoreOptions, toTimeout } from '../../../adapter/ipc.js';
import { EventFlags } from '../../../kernel/event-flags.js';
import { Mutex } from '../../../kernel/mutex.js';
import { Semaphore } from '../../../kernel/semaphore.js';
import { blocking } from '../blocking.js';
import type { Bridge, Calls } from '../bridge.js';
import { Trap } from '../errors.js';
import type { Maker } from '../objects.js';
import { ThreadHandles } from '../threads.js';
import { codeOf, named, removals } from './common.js';
import { controlCall, ipcKind, ipcMaker, objectCall, pollOrWait } from './ipc-common.js';

const EVENT = { AND: 1, OR: 2, CLEAR: 4 };

/** The `original_priority` of a mutex that has no owner. */
const NO_PRIORITY = 0xff;

const SEMAPHORE = ipcKind<Semaphore>({
  noun: 'semaphore',
  type: 1,
  struct: 'rt_semaphore',
  writeState: (c, address, { value }) => c.structs.rt_semaphore.set(address, { value }),
});

const MUTEX = ipcKind<Mutex>({
  noun: 'mutex',
  type: 2,
  struct: 'rt_mutex',
  writeState: (c, address, { owner, ownerPriority, holdCount }) =>
    c.structs.rt_mutex.set(address, {
      value: Number(!owner),
      original_priority:
        ownerPriority === undefined ? NO_PRIORITY : c.system.convertPriority(ownerPriority),
      hold: holdCount,
      owner: owner?.state === 'closed' ? 0 : c.use(ThreadHandles).addressOf(owner),
    }),
});

const EVENT_FLAGS = ipcKind<EventFlags>({
  noun: 'event',
  type: 3,
  struct: 'rt_event',
  writeState: (c, address, { bits }) => c.structs.rt_event.set(address, { set: bits }),
});

const semaphoreMaker = (c: Bridge, value: number, flag: number): Maker<Semaphore> =>
  ipcMaker(c, SEMAPHORE, flag, (options) => {
    const rules = semaphoreOptions(c.system, options.name, flag);
    return new Semaphore(c.kernel, { ...options, ...rules, value });
  });

const takeSemaphore = objectCall(SEMAPHORE, (c, semaphore, ticks) => {
  // A take that does not wait leaves `errno` alone.
  if (semaphore.tryTake()) {
    c.noteProgress();
    return c.reschedule();
  }

  return pollOrWait(
    c,
    ticks,
    () => false,
    (timeout) => semaphore.take(timeout),
  );
});

export const SEMAPHORE_CALLS: Calls = {
  rt_sem_create: (c, name, value, flag) =>
    c.objects.create(SEMAPHORE, name, semaphoreMaker(c, value, flag)),
  rk_semaphore_create: (c, name, value) =>
    c.objects.create(SEMAPHORE, name, semaphoreMaker(c, value, 0)),
  rt_sem_init: (c, address, name, value, flag) =>
    c.objects.init(SEMAPHORE, address, name, semaphoreMaker(c, value, flag)),

  ...named('rt_sem_take rk_semaphore_take', takeSemaphore),
  rt_sem_trytake: (c, address) => takeSemaphore(c, address, 0),
  ...named(
    'rt_sem_release rk_semaphore_release',
    objectCall(SEMAPHORE, (c, semaphore) => c.reschedule(c.os.rk_semaphore_release(semaphore))),
  ),

  rt_sem_control: controlCall(SEMAPHORE),
  ...removals('rt_sem', SEMAPHORE),
  rk_semaphore_delete: (c, address) => c.objects.remove(SEMAPHORE, address, 'delete'),
};

const mutexMaker = (c: Bridge, flag: number): Maker<Mutex> =>
  ipcMaker(
    c,
    MUTEX,
    flag,
    (options) => new Mutex(c.kernel, { ...options, ...mutexOptions(c.system, options.name, flag) }),
  );

const takeMutex = objectCall(MUTEX, (c, mutex, ticks) =>
  blocking(async () => c.setErrno(await c.os.rk_mutex_take(mutex, ticks))),
);

export const MUTEX_CALLS: Calls = {
  ...named('rt_mutex_create rk_mutex_create', (c, name, flag) =>
    c.objects.create(MUTEX, name, mutexMaker(c, flag)),
  ),
  rt_mutex_init: (c, address, name, flag) =>
    c.objects.init(MUTEX, address, name, mutexMaker(c, flag)),

  ...named('rt_mutex_take rk_mutex_take', takeMutex),
  rt_mutex_trytake: (c, address) => takeMutex(c, address, 0),
  ...named(
    'rt_mutex_release rk_mutex_release',
    objectCall(MUTEX, (c, mutex) => (mutex.release() ? c.reschedule() : c.os.RET_SYS_ERROR)),
  ),

  // A mutex has no commands.
  rt_mutex_control: objectCall(MUTEX, (c) => c.os.RET_SYS_ERROR),

  ...removals('rt_mutex', MUTEX),
  rk_mutex_delete: (c, address) => c.objects.remove(MUTEX, address, 'delete'),
};

const eventMaker = (c: Bridge, flag: number): Maker<EventFlags> =>
  ipcMaker(c, EVENT_FLAGS, flag, (options) => new EventFlags(c.kernel, options));

export const EVENT_CALLS: Calls = {
  rt_event_create: (c, name, flag) => c.objects.create(EVENT_FLAGS, name, eventMaker(c, flag)),
  rt_event_init: (c, address, name, flag) =>
    c.objects.init(EVENT_FLAGS, address, name, eventMaker(c, flag)),

  rt_event_send: objectCall(EVENT_FLAGS, (c, event, bits) => {
    if (bits === 0) return c.os.RET_SYS_ERROR;

    event.send(bits);
    return c.reschedule();
  }),

  rt_event_recv: objectCall(EVENT_FLAGS, (c, event, bits, option, ticks, received) =>
    blocking(async () => {
      if (bits === 0) return c.os.RET_SYS_ERROR;
      if (!(option & (EVENT.AND | EVENT.OR))) {
        throw new Trap('rt_event_recv needs RT_EVENT_FLAG_AND or RT_EVENT_FLAG_OR');
      }

      const match = option & EVENT.AND ? 'all' : 'any';
      const receipt = await event.receive(
        { bits, match, clear: (option & EVENT.CLEAR) !== 0 },
        toTimeout(ticks),
      );

      if (receipt.result === 'ok') c.ram.setUnlessNull(received, receipt.bits);
      return codeOf(c, receipt.result);
    }),
  ),

  rt_event_control: controlCall(EVENT_FLAGS),
  ...removals('rt_event', EVENT_FLAGS),
};

// RKOS's semaphores, mutexes and queues.

import { toTimeout, waitCode, waitOrder } from '../../../adapter/ipc.js';
import { Mutex } from '../../../kernel/mutex.js';
import { MessageQueue } from '../../../kernel/queues.js';
import { RK_ERROR, RK_SUCCESS } from '../../../kernel/rkdev.js';
import { Semaphore } from '../../../kernel/semaphore.js';
import type { WaitResult } from '../../../kernel/thread.js';
import { hex } from '../../../util/text.js';
import { type BlockingCall, blocking } from '../blocking.js';
import type { Bridge, Call, Calls } from '../bridge.js';
import { named } from '../calls/common.js';
import { Handles } from './handles.js';

/** The same calls serve both. */
class Locks extends Handles<Semaphore | Mutex> {
  protected readonly noun = 'semaphore or mutex';
}

class Queues extends Handles<{ queue: MessageQueue; itemSize: number }> {
  protected readonly noun = 'queue';
}

/** RKOS's objects have no names, so reports show the adapter's, or else the handle. */
function nameOf(c: Bridge, name: number, handle: number): string {
  return name === 0 ? hex(handle, 8) : c.ram.text(name);
}

/** The caller has polled in vain, or cannot poll. */
function wait(
  c: Bridge,
  ticks: number,
  body: (timeout: number) => Promise<WaitResult>,
): number | BlockingCall {
  if (ticks === 0 && c.kernel.interrupts.inInterrupt) return RK_ERROR;

  return blocking(async () => {
    const result = await body(toTimeout(ticks));
    if (result === 'ok') c.noteProgress();

    // Using a queue may have woken a higher task at its other end.
    return c.kernel.scheduler.call('a thread switch', () => waitCode(c.system, result));
  });
}

const createSemaphore: Call = (c, name, initial, max) =>
  c.use(Locks).create((handle) => c.os.rk_semaphore_create(nameOf(c, name, handle), initial, max));

const createMutex: Call = (c, name) =>
  c.use(Locks).create((handle) => c.os.rk_mutex_create(nameOf(c, name, handle)));

const take: Call = (c, handle, ticks) => {
  const lock = c.use(Locks).get(handle);

  if (lock instanceof Semaphore && lock.tryTake()) {
    c.noteProgress();
    return c.reschedule();
  }
  return wait(c, ticks, (timeout) => lock.take(timeout));
};

const give: Call = (c, handle) => (c.use(Locks).get(handle).release() ? c.reschedule() : RK_ERROR);

const deleteLock: Call = (c, handle) => {
  const lock = c.use(Locks).get(handle);
  const code = lock instanceof Mutex ? c.os.rk_mutex_delete(lock) : c.os.rk_semaphore_delete(lock);

  c.use(Locks).free(handle);
  return code;
};

const LOCK_CALLS: Calls = {
  rk_semaphore_create: createSemaphore,
  rkos_semaphore_create: (c, max, initial) => createSemaphore(c, 0, initial, max),
  rk_mutex_create: createMutex,
  rkos_mutex_create: (c) => createMutex(c, 0),

  ...named('rkos_semaphore_take rk_semaphore_take', take),
  ...named('rkos_mutex_lock rk_mutex_take', (c, handle) =>
    take(c, handle, c.system.waitingForever),
  ),
  ...named(
    'rkos_semaphore_give rkos_semaphore_give_fromisr rk_semaphore_release rk_mutex_release',
    give,
  ),
  ...named('rkos_semaphore_delete rk_semaphore_delete rk_mutex_delete', deleteLock),
};

const QUEUE_CALLS: Calls = {
  rkos_queue_create(c, capacity, itemSize) {
    if (capacity === 0) return 0;

    return c.use(Queues).create((handle) => {
      const options = { name: hex(handle, 8), order: waitOrder(c.system, 0), capacity };
      return { queue: new MessageQueue(c.kernel, { ...options, messageSize: itemSize }), itemSize };
    });
  },

  rkos_queue_send(c, handle, from, ticks) {
    const { queue, itemSize } = c.use(Queues).get(handle);
    const item = c.ram.view('read', from, itemSize);

    if (queue.send(item)) return c.reschedule();
    return wait(c, ticks, (timeout) => queue.sendWait(item, timeout));
  },

  rkos_queue_receive(c, handle, to, ticks) {
    const { queue, itemSize } = c.use(Queues).get(handle);
    const store = (item: Uint8Array): void =>
      c.ram.view('write', to, itemSize).set(item.subarray(0, itemSize));

    const ready = c.kernel.interrupts.inInterrupt && queue.tryReceive();
    if (ready) {
      store(ready);
      return RK_SUCCESS;
    }

    return wait(c, ticks, async (timeout) => {
      const receipt = await queue.receive(timeout);
      if (receipt.result === 'ok') store(receipt.message);
      return receipt.result;
    });
  },

  rkos_queue_delete(c, handle) {
    c.use(Queues).get(handle).queue.delete(c.system.ipc.waitersAtDelete);
    c.use(Queues).free(handle);
  },
};

export const RKOS_IPC_CALLS: Calls = { ...LOCK_CALLS, ...QUEUE_CALLS };

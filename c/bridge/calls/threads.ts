// Threads and critical sections.

import { toKernelPriority } from '../../../adapter/threads.js';
import { blocking } from '../blocking.js';
import type { Call, Calls } from '../bridge.js';
import { Trap } from '../errors.js';
import { IdleThread } from '../idle-thread.js';
import { THREAD, ThreadHandles } from '../threads.js';

const CONTROL = { STARTUP: 0, CLOSE: 1, CHANGE_PRIORITY: 2 };

/** RT-Thread fills a new stack with `#`. */
const STACK_FILL = 0x23;

const startup: Call = (c, address) => {
  c.objects.get(THREAD, address).start();
  return c.reschedule();
};

/** As on RT-Thread, a thread that is null or has ended is no error. */
const end: Call = (c, address) => c.objects.find(THREAD, address)?.end();

const control: Call = (c, address, cmd, arg) => {
  if (cmd === CONTROL.STARTUP) return startup(c, address);
  if (cmd === CONTROL.CLOSE) return end(c, address);
  if (cmd !== CONTROL.CHANGE_PRIORITY) return 0;

  const thread = c.use(ThreadHandles).at(address);
  c.kernel.scheduler.requeue(thread, toKernelPriority(c.system, c.ram.get(arg, 1)));
};

/** Neither of these switches threads. */
function changeState(verb: 'suspend' | 'resume'): Call {
  return (c, address) => {
    const handles = c.use(ThreadHandles);
    const isDone = !handles.hasEnded(address) && c.kernel.scheduler[verb](handles.at(address));
    return isDone ? 0 : c.os.RET_SYS_ERROR;
  };
}

export const THREAD_CALLS: Calls = {
  rt_thread_create: (c, name, entry, parameter, stackSize, priority, slice) =>
    c.objects.create(
      THREAD,
      name,
      c.use(ThreadHandles).maker({ entry, parameter, stackSize, priority, slice }),
    ),

  rt_thread_init(c, address, name, entry, parameter, stack, stackSize, priority, slice) {
    const spec = { entry, parameter, stack, stackSize, priority, slice };

    // The caller's stack is too small for frames of our size, so it is only filled.
    c.ram.view('write', stack, stackSize).fill(STACK_FILL);
    return c.objects.init(THREAD, address, name, c.use(ThreadHandles).maker(spec));
  },

  rt_thread_delete(c, address) {
    if (address !== 0 && c.objects.isStatic(address)) {
      throw new Trap('this thread cannot take a delete: init goes with detach');
    }
    return end(c, address);
  },

  rt_thread_detach(c, address) {
    if (c.objects.isStatic(address)) return end(c, address);

    throw new Trap(
      c.use(ThreadHandles).hasEnded(address)
        ? 'this thread has ended, and cannot take a detach: test its stat for RT_THREAD_CLOSE first'
        : 'this thread cannot take a detach: create goes with delete',
    );
  },

  rt_thread_startup: startup,
  rt_thread_control: control,
  rt_thread_suspend: changeState('suspend'),
  rt_thread_resume: changeState('resume'),
  rt_thread_self: (c) => c.use(ThreadHandles).self,
  rt_thread_idle_gethandler: (c) => c.use(ThreadHandles).addressOf(c.use(IdleThread).thread),

  rt_thread_find(c, name) {
    const key = c.ram.text(name).slice(0, c.sizes.name);
    const found = c.kernel.scheduler.threads.findLast(
      (each) => each.name.slice(0, c.sizes.name) === key,
    );
    return c.use(ThreadHandles).addressOf(found);
  },

  rt_thread_yield: (c) => blocking(() => c.os.rk_thread_yield(), 'yield'),
  rt_schedule: (c) => c.reschedule(),

  rt_enter_critical: (c) => c.kernel.scheduler.lock(),
  rt_critical_level: (c) => c.kernel.scheduler.lockDepth,

  rt_exit_critical(c) {
    c.kernel.scheduler.unlock();
    return c.reschedule();
  },

  rt_object_get_type: (c, address) => c.objects.typeOf(address),
  rt_object_is_systemobject: (c, address) => Number(c.objects.isStatic(address)),
};

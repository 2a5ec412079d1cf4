// Mailboxes and message queues.

import { toTimeout } from '../../../adapter/ipc.js';
import { Mailbox, MessageQueue, type Receipt } from '../../../kernel/queues.js';
import { roundUp } from '../../../util/numbers.js';
import { type BlockingCall, blocking } from '../blocking.js';
import type { Bridge, Call, Calls } from '../bridge.js';
import type { Maker } from '../objects.js';
import { codeOf, removals } from './common.js';
import { controlCall, ipcKind, ipcMaker, objectCall, pollOrWait } from './ipc-common.js';

/** Each message in a queue's pool has a link before it. */
const MESSAGE_LINK = 4;

const MAILBOX = ipcKind<Mailbox>('mailbox', 4, (c, at, { length }) => c.ram.set(at, length, 2));
const QUEUE = ipcKind<MessageQueue>('message queue', 5, (c, at, { length }) =>
  c.ram.set(at, length, 2),
);

interface Source<T> {
  tryReceive(): T | undefined;
  receive(ticks: number): Promise<Receipt<T>>;
}

function receive<T>(
  c: Bridge,
  queue: Source<T>,
  ticks: number,
  store: (message: T) => void,
): number | BlockingCall {
  function poll(): boolean {
    const message = queue.tryReceive();
    if (message !== undefined) store(message);
    return message !== undefined;
  }

  return pollOrWait(c, ticks, poll, async (timeout) => {
    const receipt = await queue.receive(timeout);
    if (receipt.result === 'ok') store(receipt.message);
    return receipt.result;
  });
}

const mailboxMaker = (c: Bridge, capacity: number, flag: number): Maker<Mailbox> =>
  ipcMaker(c, MAILBOX, flag, (options) => new Mailbox(c.kernel, { ...options, capacity }));

const sendMail = objectCall(MAILBOX, (c, mailbox, word, ticks) => {
  if (mailbox.send(word)) return c.reschedule();
  if (ticks === 0) return c.os.RET_SYS_EFULL;

  return blocking(async () => codeOf(c, await mailbox.sendWait(word, toTimeout(ticks))));
});

export const MAILBOX_CALLS: Calls = {
  rt_mb_create: (c, name, size, flag) =>
    c.objects.create(MAILBOX, name, mailboxMaker(c, size, flag)),
  rt_mb_init: (c, address, name, _pool, size, flag) =>
    c.objects.init(MAILBOX, address, name, mailboxMaker(c, size, flag)),

  rt_mb_send: (c, address, word) => sendMail(c, address, word, 0),
  rt_mb_send_wait: sendMail,
  rt_mb_recv: objectCall(MAILBOX, (c, mailbox, to, ticks) =>
    receive(c, mailbox, ticks, (word) => c.ram.set(to, word)),
  ),

  rt_mb_control: controlCall(MAILBOX),
  ...removals('rt_mb', MAILBOX),
};

const queueMaker = (
  c: Bridge,
  messageSize: number,
  capacity: number,
  flag: number,
): Maker<MessageQueue> =>
  ipcMaker(
    c,
    QUEUE,
    flag,
    (options) => new MessageQueue(c.kernel, { ...options, messageSize, capacity }),
  );

function sendMessage(place: 'last' | 'urgent'): Call {
  return objectCall(QUEUE, (c, queue, from, size) => {
    if (size > queue.messageSize) return c.os.RET_SYS_ERROR;
    return queue.send(c.ram.view('read', from, size), place) ? c.reschedule() : c.os.RET_SYS_EFULL;
  });
}

export const QUEUE_CALLS: Calls = {
  rt_mq_create: (c, name, size, count, flag) =>
    c.objects.create(QUEUE, name, queueMaker(c, size, count, flag)),

  rt_mq_init(c, address, name, _pool, size, poolSize, flag) {
    const count = Math.floor(poolSize / (roundUp(size, 4) + MESSAGE_LINK));
    return c.objects.init(QUEUE, address, name, queueMaker(c, size, count, flag));
  },

  rt_mq_send: sendMessage('last'),
  rt_mq_urgent: sendMessage('urgent'),

  rt_mq_recv: objectCall(QUEUE, (c, queue, to, size, ticks) =>
    receive(c, queue, ticks, (message) => {
      const kept = message.subarray(0, size);
      c.ram.view('write', to, kept.length).set(kept);
    }),
  ),

  rt_mq_control: controlCall(QUEUE),
  ...removals('rt_mq', QUEUE),
};

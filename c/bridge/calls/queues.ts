// Mailboxes and message queues.

import { toTimeout } from '../../../adapter/ipc.js';
import { Mailbox, MessageQueue } from '../../../kernel/queues.js';
import type { Receipt } from '../../../kernel/wait-queue.js';
import { roundUp } from '../../../util/numbers.js';
import { type BlockingCall, blocking } from '../blocking.js';
import type { Bridge, Call, Calls } from '../bridge.js';
import { Trap } from '../errors.js';
import type { Maker } from '../objects.js';
import { codeOf, removals } from './common.js';
import { controlCall, ipcKind, ipcMaker, objectCall, pollOrWait } from './ipc-common.js';

/** Each message in a queue's pool has a link before it. */
const MESSAGE_LINK = 4;
const MAIL_SIZE = 4;

const MAILBOX = ipcKind<Mailbox>({
  noun: 'mailbox',
  type: 4,
  struct: 'rt_mailbox',
  writeState: (c, address, { capacity, length }) =>
    c.structs.rt_mailbox.set(address, { size: capacity, entry: length }),
});

const QUEUE = ipcKind<MessageQueue>({
  noun: 'message queue',
  type: 5,
  struct: 'rt_messagequeue',
  writeState: (c, address, { messageSize, capacity, length }) =>
    c.structs.rt_messagequeue.set(address, {
      msg_size: messageSize,
      max_msgs: capacity,
      entry: length,
    }),
});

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

/** A board takes a null pool, and faults only when it stores the first mail. */
function storingMail(send: Call): Call {
  return (c, address, ...args) => {
    const { capacity } = c.objects.get(MAILBOX, address);
    const hasNullPool =
      c.objects.isStatic(address) && c.structs.rt_mailbox.get(address, 'msg_pool') === 0;

    if (hasNullPool && capacity > 0) throw new Trap("null pointer: the mailbox's pool is null");
    return send(c, address, ...args);
  };
}

const sendMail = objectCall(MAILBOX, (c, mailbox, word, ticks) => {
  if (mailbox.send(word)) return c.reschedule();
  if (ticks === 0) return c.os.RET_SYS_EFULL;

  return blocking(async () => codeOf(c, await mailbox.sendWait(word, toTimeout(ticks))));
});

const sendUrgentMail = objectCall(MAILBOX, (c, mailbox, word) =>
  mailbox.send(word, 'urgent') ? c.reschedule() : c.os.RET_SYS_EFULL,
);

export const MAILBOX_CALLS: Calls = {
  rt_mb_create: (c, name, size, flag) =>
    c.objects.create(MAILBOX, name, mailboxMaker(c, size, flag)),

  // The messages are kept outside the pool, but one that is too small is still a mistake.
  rt_mb_init(c, address, name, pool, size, flag) {
    if (pool !== 0) c.ram.check('write', pool, size * MAIL_SIZE);
    const code = c.objects.init(MAILBOX, address, name, mailboxMaker(c, size, flag));

    c.structs.rt_mailbox.set(address, { msg_pool: pool });
    return code;
  },

  rt_mb_send: storingMail((c, address, word) => sendMail(c, address, word, 0)),
  rt_mb_send_wait: storingMail(sendMail),
  rt_mb_urgent: storingMail(sendUrgentMail),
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
  return objectCall(QUEUE, (c, queue, from, size, ticks) => {
    if (size === 0) throw new Trap('a message must have at least 1 byte');
    if (size > queue.messageSize) return c.os.RET_SYS_ERROR;

    const message = c.ram.view('read', from, size);
    if (queue.send(message, place)) return c.reschedule();
    if (ticks === 0) return c.os.RET_SYS_EFULL;

    return blocking(async () => codeOf(c, await queue.sendWait(message, toTimeout(ticks))));
  });
}

const sendLast = sendMessage('last');
const sendUrgent = sendMessage('urgent');

export const QUEUE_CALLS: Calls = {
  rt_mq_create: (c, name, size, count, flag) =>
    c.objects.create(QUEUE, name, queueMaker(c, size, count, flag)),

  rt_mq_init(c, address, name, pool, size, poolSize, flag) {
    const stride = roundUp(size, 4) + MESSAGE_LINK;
    const count = Math.floor(poolSize / stride);

    // A board links the free messages at once.
    if (count > 0) c.ram.check('write', pool, count * stride);
    return c.objects.init(QUEUE, address, name, queueMaker(c, size, count, flag));
  },

  rt_mq_send: (c, address, from, size) => sendLast(c, address, from, size, 0),
  rt_mq_send_wait: sendLast,
  rt_mq_urgent: (c, address, from, size) => sendUrgent(c, address, from, size, 0),

  rt_mq_recv: objectCall(QUEUE, (c, queue, to, size, ticks) =>
    receive(c, queue, ticks, (message) => {
      const kept = message.subarray(0, size);
      c.ram.view('write', to, kept.length).set(kept);
    }),
  ),

  rt_mq_control: controlCall(QUEUE),
  ...removals('rt_mq', QUEUE),
};

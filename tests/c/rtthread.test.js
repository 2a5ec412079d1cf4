import test from 'ava';
import * as rk from 'camboard';

import { bootShell } from '../support/boards.js';
import { testProgram } from '../support/c.js';

const csrc = await rk.compileC(testProgram('rtthread.c'), { defines: ['RT_USING_TIMER_SOFT'] });

/** What each command prints on a fresh board. The shell's priority is 20. */
const OUTPUTS = {
  preemption: 'woke@3 done@9 listed:1 masked took stat:4',
  suspension: 'stat:2 again:-1 later resumed tidle:1 ',
  deleted_by_handler: 'stat:4',
  hooks: 'main>tidle tidle>main ticks:3 idle:1 -6',
  timers: 'tidle:1 timer:0 ',
  pools: 'size:8 none:1 errno:-2 free:1',
  'pins\npin 9 1\npin 9 0': 'busy:7 main:1 ',
  work: 'urgent@0 usual@0 late@3 ',
  slices: 'abab',
  allowed_in_handler: 'flags:1,3 control:8 read:0,-1',
  completion_reused: 'got:0',
  full_queue: '-3 -2 0 1 of 1',
  containers: 'put:4 bcdx 21',
  'add_mailbox\nlist_mailbox':
    'mailbox entry size suspend thread\n------- ----  ---- --------------\nbox     0001  0003 0\n',
};

for (const [line, output] of Object.entries(OUTPUTS)) {
  test(line.replaceAll('\n', ', '), async (t) => {
    const { board, run } = await bootShell(t, { csrc });

    t.is(await run(line), output);
    t.is(board.doctor.count, 0);
  });
}

test('what RT-Thread asserts fails the command', async (t) => {
  const { fail } = await bootShell(t, { csrc });

  t.regex(await fail('delays_for_ever'), /cannot be RT_WAITING_FOREVER/);
  t.regex(await fail('sends_nothing'), /at least 1 byte/);
  t.regex(await fail('waits_second'), /takes one waiter, and worker already waits/);
  t.regex(await fail('detaches_dynamic'), /create goes with delete/);
});

// A camboard command that goes on running while a test talks to it.

import { spawn } from 'node:child_process';

import { CLI } from './cli.js';

export function startCamboard(t, cwd, args, options) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd, ...options });
  const ended = new Promise((resolve) => child.on('close', resolve));
  let unread = '';
  let onOutput = () => {};

  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (text) => {
      unread += text;
      onOutput();
    });
  }
  t.teardown(() => child.kill('SIGKILL'));

  /** Resolves to what it has printed since the last call, up to the end of a match. */
  function until(pattern) {
    return new Promise((resolve, reject) => {
      onOutput = () => {
        const match = pattern.exec(unread);
        if (!match) return;

        const end = match.index + match[0].length;
        onOutput = () => {};
        resolve(unread.slice(0, end));
        unread = unread.slice(end);
      };

      onOutput();
      void ended.then(() => reject(new Error(`it has ended, after printing:\n${unread}`)));
    });
  }

  const stop = (signal = 'SIGINT') => child.kill(signal) && ended;
  return { child, ended, until, stop };
}

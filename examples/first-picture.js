// What `npm start` runs: the guide's RT-Thread example, and then one whole frame saved as a PNG.

import { mkdir, readFile } from 'node:fs/promises';
import { resolve } from 'node:path';

import * as rk from 'camboard';

const guideExample = await readFile(new URL('rtthread.sh', import.meta.url), 'utf8');

const lines = [
  ...guideExample.split('\n').filter((line) => line.startsWith('vicap_test')),
  'vicap_test dev_set --set-format=width=800,height=600 --stream-count=1 --stream-to=first.png',
  'vicap_test dev_streamon',
];

await mkdir('out', { recursive: true });

const board = await rk.createBoard({ dir: 'out' });
const shell = rk.createShell(board);
board.on('log', (text) => process.stdout.write(text));

for (const line of lines) {
  console.log(shell.prompt + line);

  const { status } = await shell.exec(line);
  if (status !== 0) process.exit(status);
}

console.log(`\nThe picture is in\n${resolve('out', 'first.png')}`);

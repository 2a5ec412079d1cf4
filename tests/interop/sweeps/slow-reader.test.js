import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';

import { scratchFolder } from '../../support/boards.js';
import { CLI, runProgram } from '../../support/cli.js';

test('a slow reader holds the board back, and loses nothing', async (t) => {
  const cwd = await scratchFolder(t);
  await writeFile(join(cwd, 'long.sh'), `${'help\n'.repeat(20000)}echo end done.txt\n`);

  // The script's last line would have run long before the reader starts, were its output just kept.
  const line = `"${process.execPath}" "${CLI}" long.sh | (sleep 2; ls; grep -c ^exit)`;
  t.is((await runProgram('sh', ['-c', line], { cwd })).stdout, 'long.sh\n20000\n');
});

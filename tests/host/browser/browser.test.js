import { join } from 'node:path';
import { runInNewContext } from 'node:vm';

import test from 'ava';
import { build } from 'esbuild';

import { ROOT } from '../../support/cli.js';

/** The browser entry, bundled, in a world that has the web's globals and none of Node's. */
async function loadWithoutNode() {
  const { outputFiles } = await build({
    entryPoints: [join(ROOT, 'dist', 'browser.js')],
    bundle: true,
    platform: 'browser',
    globalName: 'rk',
    write: false,
  });

  const web = {
    performance,
    queueMicrotask,
    setTimeout,
    clearTimeout,
    MessageChannel,
    TextEncoder,
    TextDecoder,
    atob,
  };
  return runInNewContext(`${outputFiles[0].text}; rk`, web);
}

test('the board runs without Node, with its files in memory', async (t) => {
  const rk = await loadWithoutNode();
  const shell = rk.createShell(await rk.createBoard());

  const { status, output } = await shell.exec(`
    mkdir shots
    echo "vicap_test dev_streamon" go.sh
    vicap_test dev_set --stream-to=shots/a.yuv
    go.sh
    ls shots`);

  t.is(status, 0);
  t.regex(output, /release buf.*a\.yuv +460800/s);

  t.regex((await shell.exec('rm shots')).output, /not empty/);
  t.regex((await shell.exec('rm shots/a.yuv shots\ncat shots/a.yuv')).output, /no such file/);
});

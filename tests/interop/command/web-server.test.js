import { mkdir, readdir, writeFile } from 'node:fs/promises';
import { request } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';

import test from 'ava';

import { scratchFolder } from '../../support/boards.js';
import { ROOT, camboard } from '../../support/cli.js';
import { blocksOf } from '../../support/docs.js';
import { landscape, meanError, readPicture, sharpOf } from '../../support/oracles.js';
import { startServer } from '../../support/web.js';

/** Unlike `fetch`, it sends the path and the headers as they are given. */
function get(url, path, options) {
  return new Promise((resolve, reject) => {
    const answer = async (response) =>
      resolve({ status: response.statusCode, body: await buffer(response) });

    request(url, { path, ...options }, answer)
      .on('error', reject)
      .end();
  });
}

async function start(t, args, cwd) {
  const server = await startServer(args, { cwd });
  t.teardown(server.stop);
  return server.url;
}

test('the server gives out the page and the chosen scene, and nothing else', async (t) => {
  const folder = await scratchFolder(t);
  await sharpOf(landscape()).tiff({ compression: 'none' }).toFile(join(folder, 'photo.TIF'));
  await writeFile(join(folder, 'secret.txt'), 'secret');

  const url = await start(t, ['--scene', 'photo.TIF', '--os', 'RKOS'], folder);
  t.regex(url, /^http:\/\/127\.0\.0\.1:\d+\/$/);

  for (const name of ['', '?os=rkos', ...(await readdir(join(ROOT, 'dist', 'web')))]) {
    t.is((await get(url, `/${name}`)).status, 200, name);
  }

  t.is(meanError(await readPicture((await get(url, '/scene')).body), landscape()), 0);
  t.deepEqual(JSON.parse((await get(url, '/preset.json')).body), {
    os: 'rkos',
    sensor: 'gc2145',
    scene: 'photo.TIF',
    sceneIsFile: true,
  });

  const others = [
    '/secret.txt',
    '/photo.TIF',
    '/../camboard.js',
    '/%2e%2e/camboard.js',
    '/..\\index.js',
    '/scene/../secret.txt',
    `/${folder}/secret.txt`,
    '/__proto__',
    '/%',
  ];
  for (const path of others) t.is((await get(url, path)).status, 404, path);

  t.like(await get(url, '/scene', { method: 'HEAD' }), { status: 200, body: Buffer.alloc(0) });
  t.is((await get(url, '/scene', { method: 'PUT' })).status, 405);
  t.is((await get(url, '/scene', { headers: { host: 'example.com' } })).status, 403);
});

test('a built-in scene is no file, and a port in use is named', async (t) => {
  const url = await start(t, ['--scene', 'bars']);
  const { port } = new URL(url);

  t.is((await get(url, '/scene')).status, 404);
  t.like(await camboard(ROOT, ['web', '--port', port]), {
    status: 1,
    stderr: `camboard: port ${port} is in use: choose another with --port, or 0 for any free one\n`,
  });
});

test("the manual's command serves until Ctrl-C", async (t) => {
  const cwd = await scratchFolder(t);
  await sharpOf(landscape()).toFile(join(cwd, 'photo.jpg'));

  const [line] = blocksOf('docs/web.md', 'sh');
  const server = await startServer(line.trim().split(' ').slice(2), { cwd });

  t.is((await get(server.url, '/scene')).status, 200);
  t.is(await server.stop(), 0);
});

const REFUSED = {
  '--port 70000': /--port must be .*65535/,
  '--port 0 --sensor imx219': /sensor must be gc2145, .*"imx219"/,
  '--port 0 --scene missing.png': /missing\.png: /,
  '--port 0 --scene frames': /frames: a browser cannot play this/,
};

for (const [args, message] of Object.entries(REFUSED)) {
  test(`web ${args} is refused, with the cause`, async (t) => {
    const folder = await scratchFolder(t);
    await mkdir(join(folder, 'frames'));
    for (const name of ['1.png', '2.png']) {
      await sharpOf(landscape(8, 8)).toFile(join(folder, 'frames', name));
    }

    const { status, stderr } = await camboard(folder, `web ${args}`);
    t.not(status, 0);
    t.regex(stderr, message);
  });
}

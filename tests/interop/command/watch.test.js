// `--watch`, on the command line and in the workbench.

import { readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';

import { folderWith } from '../../support/boards.js';
import { example } from '../../support/c.js';
import { landscape, meanError, mirrored, readPicture, sharpOf } from '../../support/oracles.js';
import { startCamboard } from '../../support/running.js';
import { SAME_PICTURE, Workbench, launchBrowser } from '../../support/web.js';

const PHOTO = landscape(800, 600);
const DRIVER = (await readFile(example('portable_gc2145.c'), 'utf8'))
  .replace('{0x17, 0x14}', '{0x17, ORIENTATION}')
  .replace('#include "rk_port.h"', '$&\n#include "settings.h"');

const WAITING = /waiting for a save.*\n/;

async function createProject(t) {
  const folder = await folderWith(t, {
    'sensor.c': DRIVER,
    'settings.h': '#define ORIENTATION 0x14',
  });
  await sharpOf(PHOTO).toFile(join(folder, 'photo.png'));

  /** As editors do, it renames a new file over the old one. */
  async function save(name, text) {
    await writeFile(join(folder, 'draft'), text);
    await rename(join(folder, 'draft'), join(folder, name));
  }

  return { folder, save };
}

test('capture follows each save, also after a build has failed', async (t) => {
  const { folder, save } = await createProject(t);
  const args = 'capture --csrc . --scene photo.png -o out.png --watch'.split(' ');
  const { until, stop } = startCamboard(t, folder, args);
  const errorFrom = async (picture) =>
    meanError(await readPicture(join(folder, 'out.png')), picture);

  await until(WAITING);
  t.true((await errorFrom(PHOTO)) < 4);

  await save('settings.h', '#define ORIENTATION oops');
  t.regex(await until(WAITING), /sensor\.c:\d+:\d+: error: use of undeclared identifier 'oops'/);
  t.true((await errorFrom(PHOTO)) < 4);

  await save('settings.h', '#define ORIENTATION 0x15');
  t.is((await until(WAITING)).match(/drivers: sensor_0 is yours/g).length, 1);
  t.true((await errorFrom(await mirrored(PHOTO))) < 4);

  await save('more.c', 'int broken(');
  t.regex(await until(WAITING), /more\.c does not compile/);
  t.is(await stop('SIGTERM'), 143);
});

test('the page runs the C, follows each save, and shows a build error as text', async (t) => {
  const { folder, save } = await createProject(t);
  const args = 'web --port 0 --csrc sensor.c --scene photo.png --watch'.split(' ');
  const server = startCamboard(t, folder, args);
  const [url] = /http\S+/.exec(await server.until(/http\S+ /));

  const browser = await launchBrowser();
  t.teardown(() => browser.close());
  await server.until(WAITING);
  const workbench = await Workbench.open(browser, url);

  const shows = async (picture) => (await workbench.errorFrom(picture)) < SAME_PICTURE;

  t.true(await shows(PHOTO));
  await workbench.sees('Shell', /sensor_0 is yours/);

  await save('settings.h', '#error <b>not bold</b>');
  await workbench.page.getByRole('alert').getByText('<b>not bold</b>').waitFor();
  t.true(await shows(PHOTO));

  await workbench.page.reload();
  await workbench.page.getByRole('alert').getByText('<b>not bold</b>').waitFor();
  await workbench.sees('Picture', /fps/);
  t.true(await shows(PHOTO), 'a reload keeps the last good program');

  await save('settings.h', '#define ORIENTATION 0x15');
  t.true(await shows(await mirrored(PHOTO)));
  t.is(await workbench.page.locator('.build-error').count(), 0);

  for (const name of ['sensor.c', 'settings.h']) t.is((await fetch(url + name)).status, 404);
  t.deepEqual(workbench.problems, []);

  const table = { name: 'regs.h', mimeType: 'text/plain', buffer: Buffer.from('{0x17, 0x15},') };
  await workbench.page.locator('input[type=file]').setInputFiles(table);
  await workbench.page.getByText('the C program has a driver for sensor_0').first().waitFor();
  t.is(await server.stop(), 0);
});

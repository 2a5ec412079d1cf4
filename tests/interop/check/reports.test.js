// The reports, as a browser and genhtml read them, from a driver that fails.

import { cp, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

import test from 'ava';

import { folderWith } from '../../support/boards.js';
import { camboard, runProgram } from '../../support/cli.js';
import { launchBrowser } from '../../support/web.js';

const HOSTILE = '<img src=x onerror="document.title=1">]]>&';
const REPORTS = { junit: 'a.xml', json: 'a.json', report: 'a.html', coverage: 'a.info' };

const reportFlags = Object.entries(REPORTS).flatMap(([flag, name]) => [`--${flag}`, name]);

async function plantedIn(t, plant, files = {}) {
  const folder = await folderWith(t, { 'plant.txt': plant, ...files });

  await cp(join(import.meta.dirname, 'plants'), folder, { recursive: true });
  return folder;
}

const readReports = (folder) =>
  Promise.all(Object.values(REPORTS).map((name) => readFile(join(folder, name), 'utf8')));

async function openPage(t, path) {
  const browser = await launchBrowser();
  t.teardown(() => browser.close());

  const page = await browser.newPage();
  await page.goto(pathToFileURL(path).href);
  return page;
}

test.serial('a failure is told once, and its command and a second run repeat it', async (t) => {
  const folder = await plantedIn(t, 'control-backwards');
  const args = ['check', '--csrc', 'sensor.c', '--only', 'sensor/control', ...reportFlags];

  const first = await camboard(folder, args);
  const reports = await readReports(folder);
  const second = await camboard(folder, args);

  t.is(first.status, 1);
  t.is(first.stdout.match(/^FAIL/gm).length, 1);
  t.is(second.stdout, first.stdout);
  t.deepEqual(await readReports(folder), reports);

  const page = await openPage(t, join(folder, 'a.html'));
  const widths = await page.$$eval('img', (images) => images.map((each) => each.naturalWidth));

  t.true(widths.length >= 6 && widths.every((width) => width === 200));
  t.regex(await page.innerText('body'), /Raising brightness[^]*Lines never reached[^]*rk_malloc/);

  const genhtml = await runProgram('genhtml', ['a.info', '-o', 'html'], { cwd: folder });
  const [, run, total] = /ran (\d+) of the (\d+) lines/.exec(first.stdout);

  t.is(genhtml.status, 0, genhtml.stderr);
  t.true(genhtml.stdout.includes(`(${run} of ${total} lines)`), genhtml.stdout);

  const failure = JSON.parse(reports[1]).cases.find(({ verdict }) => verdict === 'fail');
  await camboard(folder, [...failure.rerun, '--json', 'a.json']);
  t.deepEqual(JSON.parse((await readReports(folder))[1]).cases, [failure]);
});

test.serial("the user's text stays text", async (t) => {
  const folder = await folderWith(t, { 'a<b>.sh': `cat '${HOSTILE}'\n` });
  await camboard(folder, ['check', 'a<b>.sh', '--only', 'scripts/', ...reportFlags.slice(0, 6)]);

  const page = await openPage(t, join(folder, 'a.html'));
  const inJunit = await page.evaluate(
    (xml) =>
      new globalThis.DOMParser().parseFromString(xml, 'text/xml').querySelector('failure')
        .textContent,
    await readFile(join(folder, 'a.xml'), 'utf8'),
  );

  t.true((await page.innerText('article')).includes(HOSTILE));
  t.is(await page.locator('img, b').count(), 0);
  t.true(inJunit.includes(HOSTILE));
});

test.serial('a driver that hangs costs its case only', async (t) => {
  const folder = await plantedIn(t, 'endless-probe');
  const { stdout } = await camboard(folder, 'check --csrc sensor.c --only -chip');

  t.regex(stdout, /2 cases: 1 passed, 1 failed/);
});

test.serial('C that registers no device, or does not build, is an error', async (t) => {
  const folder = await folderWith(t, {
    'empty.c': 'int f(void) { return 1; }\n',
    'bad.c': 'int f(',
  });

  for (const [name, message] of [
    ['empty.c', /registers neither sensor_0 nor vicap_0/],
    ['bad.c', /bad.c:1/],
  ]) {
    const { status, stderr } = await camboard(folder, `check --csrc ${name}`);

    t.is(status, 2);
    t.regex(stderr, message);
  }
});

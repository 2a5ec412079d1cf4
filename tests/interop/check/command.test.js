import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';
import * as rk from 'camboard';

import { folderWith, scratchFolder } from '../../support/boards.js';
import { camboard } from '../../support/cli.js';

const readJson = async (folder, name) => JSON.parse(await readFile(join(folder, name), 'utf8'));

test('shards have the cases and verdicts of a whole run', async (t) => {
  const verdicts = async (shard) => {
    const { cases } = await rk.checkDriver({ only: 'capture/size/', shard, setUp() {} });
    return cases.map(({ name, verdict }) => `${name} ${verdict}`);
  };
  const [whole, first, second] = [await verdicts(), await verdicts('1/2'), await verdicts('2/2')];

  t.true(first.length > 1 && second.length > 1);
  t.deepEqual([...first, ...second].sort(), whole.toSorted());
});

test('a script that fails gives status 1, and a command that repeats it', async (t) => {
  const folder = await folderWith(t, { 'my app.sh': 'i2cget i2c0 0x11 0\n' });
  const run = await camboard(folder, [
    'check',
    'my app.sh',
    '--only',
    'scripts/',
    '--json',
    'a.json',
  ]);
  const report = await readJson(folder, 'a.json');

  t.is(run.status, 1);
  t.regex(
    run.stdout,
    /To repeat it: camboard check 'my app.sh' --only 'scripts\/my app.sh\/survey'/,
  );
  t.like(report, { format: 'camboard-check', version: 1 });

  t.is((await camboard(folder, [...report.cases[0].rerun, '--json', 'b.json'])).status, 1);
  t.deepEqual(await readJson(folder, 'b.json'), report);
});

for (const [args, message] of [
  ['--only capture/none', /no case has "capture\/none" in its name/],
  ['--shard 3/2', /the shard must be i\/n/],
  ['missing.sh', /missing.sh/],
]) {
  test(`check ${args} tests nothing, which is an error`, async (t) => {
    const folder = await scratchFolder(t);
    const { status, stderr } = await camboard(folder, `check ${args} --json a.json`);

    t.is(status, 2);
    t.regex(stderr, message);
    t.false(existsSync(join(folder, 'a.json')));
  });
}

test('a VICAP driver in TypeScript is checked too', async (t) => {
  function setUp({ os }) {
    const device = os.rk_device_find('vicap_0');
    const { control } = device.ops;

    device.ops.control = (cmd, arg) => (cmd === 99 ? 0 : control.call(device.ops, cmd, arg));
  }

  const { cases } = await rk.checkDriver({ only: 'capture/unknown/', setUp });

  t.deepEqual(
    cases.filter(({ verdict }) => verdict !== 'pass').map(({ message }) => message),
    ['The driver reports success for the unknown command 99'],
  );
});

test('--only finds its text in the middle of a name', async (t) => {
  const { cases } = await rk.checkDriver({ only: 'sensor/mclk-loss' });
  t.true(cases.some(({ name }) => name === 'faults/sensor/mclk-loss'));
});

test('a script that shows a picture of its own making is skipped, and not blamed', async (t) => {
  const lines = 'vicap_test dev_set --stream-to=a.png\nvicap_test dev_streamon\nscene a.png\n';
  const folder = await folderWith(t, { 'a.sh': lines });
  const { stderr } = await camboard(folder, 'check a.sh --only scripts/');

  t.regex(stderr, /every case is skipped.*keeps what a script writes in memory/);
});

test('the case of a script whose name starts with a dash can be repeated', async (t) => {
  const folder = await folderWith(t, { '-a.sh': 'i2cget i2c0 0x11 0\n' });

  await camboard(folder, 'check --only scripts/ --json a.json -- -a.sh');
  const [{ rerun }] = (await readJson(folder, 'a.json')).cases;

  t.is((await camboard(folder, rerun)).status, 1);
});

test('a misspelt sensor gets a suggestion', async (t) => {
  const { stderr } = await camboard(await scratchFolder(t), 'check --sensor ov5460');
  t.regex(stderr, /Did you mean ov5640/);
});

// A table as the sensor's driver, at the shell, and on either side of a diff.

import { readFile, truncate, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';
import * as rk from 'camboard';

import { bootShell, captureAll, folderWith } from '../../support/boards.js';
import { camboard } from '../../support/cli.js';
import {
  cover,
  fromSharp,
  landscape,
  meanError,
  readPicture,
  sharpOf,
} from '../../support/oracles.js';
import { FORMS, OV5640, OV7670, messagesOf, saleae } from '../../support/table-forms.js';

const photo = landscape();
const asArray = FORMS['C array'];

const changed = (chip, from, to) => ({ ...chip, writes: chip.writes.replace(from, to) });

test('capture prints the mode of a table, and saves its picture', async (t) => {
  const folder = await folderWith(t, { 'regs.h': asArray(OV7670) });
  await sharpOf(photo).toFile(join(folder, 'scene.png'));

  t.like(
    await camboard(
      folder,
      'capture --strict --sensor ov7670 --table regs.h --scene scene.png -o out.png',
    ),
    {
      status: 0,
      stdout:
        'regs.h: 320x240 RGB565_2X8_BE at 30.01 fps, with VSYNC low and HREF high\nsaved 1 frame to out.png\n',
      stderr: '',
    },
  );

  const expected = await fromSharp(sharpOf(await cover(photo, 320, 240)).flop());
  t.true(meanError(await readPicture(join(folder, 'out.png')), expected) < 4);
});

test('one mode gives the same picture in every form, and diff finds them equal', async (t) => {
  const files = Object.entries(FORMS).map(([name, save]) => [
    name.replace(/\W/g, ''),
    save(OV5640),
  ]);
  const dir = await folderWith(t, Object.fromEntries(files));
  const [first, ...others] = files.map(([name]) => join(dir, name));

  async function pictureOf(table) {
    const board = await rk.createBoard({ sensor: 'ov5640', table, heap: '1M' });
    const [frame] = await captureAll(board);

    t.is(board.doctor.count, 0);
    return frame.data;
  }

  const picture = await pictureOf(first);

  for (const other of others) {
    t.true(Buffer.compare(await pictureOf(other), picture) === 0, other);
    t.like(await rk.diffTraces(first, other, { sensor: 'ov5640' }), { equal: true, reads: [] });
  }
});

test("with no picture, the doctor names the table's line, and a second table mends it", async (t) => {
  const folder = await folderWith(t, {
    'a.h': asArray(changed(OV5640, / 3008=02$/, '')),
    'on.txt': '0x3008 0x02',
  });
  const capture = 'capture --sensor ov5640 --table a.h -o out.png';
  const { status, stderr } = await camboard(folder, capture);

  t.is(status, 1);
  t.regex(stderr, /sensor-output-off: .*SYSTEM.STANDBY[^]* in regs at a.h:4/);
  t.is((await camboard(folder, `${capture} --table on.txt`)).status, 0);
});

test('check takes a table for the sensor driver', async (t) => {
  const dir = await folderWith(t, { 'a.h': asArray(changed(OV7670, ' 40=d0', '')) });
  const { cases } = await rk.checkDriver({
    sensor: 'ov7670',
    table: join(dir, 'a.h'),
    only: 'sensor/default-mode',
  });

  t.regex(cases[0].message, /GRB 4:2:2/);
  t.true(cases[0].rerun.includes('--table'));
});

test('i2cload writes a table to the running chip', async (t) => {
  const dir = await folderWith(t, {
    'a.py': 'small = [(0x12, 0x40), (0x29, 0x50), (0x2c, 0x78)]\nother = [(1, 2)]\n',
  });
  const { run, fail } = await bootShell(t, { sensor: 'ov7725', dir });

  t.regex(await fail('i2cload a.py#small'), /no ACK from 0x21 for 0x12 at a.py:1/);
  t.regex(await fail('i2cload a.py'), /choose small or other/);
  t.regex(
    await run('camera power on', 'i2cload a.py#small', 'dvp'),
    /a.py#small: 3 writes\n.*width=320 height=240/,
  );
});

test('a file past the limit is refused at once', async (t) => {
  const dir = await folderWith(t, { big: '' });

  await truncate(join(dir, 'big'), 2 ** 30);
  await t.throwsAsync(rk.createBoard({ table: join(dir, 'big') }), { message: /up to 512 MB/ });
});

test('diff leads with the modes, counts unnamed registers, and tells of reads', async (t) => {
  const other = changed(OV7670, '1e=21', '1e=01 c1=01 c2=02');
  const folder = await folderWith(t, {
    'a.h': asArray(OV7670),
    'b.csv': saleae(messagesOf(other, 0x77)),
  });
  const diff = (flags = '') => camboard(folder, `diff a.h b.csv --sensor ov7670${flags}`);

  t.like(await diff(), {
    status: 1,
    stdout: `The modes:
  a.h    320x240 RGB565_2X8_BE at 30.01 fps, mirrored
  b.csv  320x240 RGB565_2X8_BE at 30.01 fps, upright
The registers differ when streaming starts:
                             a.h  b.csv
  sensor.ORIENTATION.MIRROR  1    0
2 unnamed registers differ, which the model only stores: use --all for a list.
The writes part at number 17 of those to the sensor:
  a.h:19: sensor.ORIENTATION = 0x21 MIRROR=1
  b.csv:36: sensor.ORIENTATION = 0x1 MIRROR=0
The real chip's answers differ from the model's:
                                 real  model
  b.csv:3: sensor.CHIP_ID[15:8]  0x77  0x76
`,
  });
  t.regex((await diff(' --all')).stdout, /sensor.0xc2 +0x0 +0x2/);
  t.like(JSON.parse((await diff(' --json')).stdout), { format: 'camboard-diff', equal: false });
  t.regex((await camboard(folder, 'diff a.h b.csv')).stderr, /name it with --sensor/);
});

async function record(dir, name, options) {
  const board = await rk.createBoard({
    trace: [join(dir, `${name}.jsonl`), join(dir, `${name}.vcd`)],
    ...options,
  });

  await captureAll(board);
  await board.close();
  return join(dir, `${name}.jsonl`);
}

test('a trace equals its own VCD, and the table that it was made with', async (t) => {
  const dir = await folderWith(t, { 'a.h': asArray(OV7670) });
  const table = join(dir, 'a.h');

  t.true((await rk.diffTraces(await record(dir, 'a', { sensor: 'ov7670', table }), table)).equal);

  for (const sensor of ['gc2145', 'ov2640', 'ov5640', 'ov7725']) {
    const report = await rk.diffTraces(
      await record(dir, sensor, { sensor }),
      join(dir, `${sensor}.vcd`),
    );

    t.like(report, { equal: true, reads: [], remarks: [] });
    t.truthy(report.sides[1].mode);
  }
});

test('a trace that was cut short, or of another sensor, is said to be so', async (t) => {
  const dir = await folderWith(t, {});
  const [whole, other, cut] = [
    await record(dir, 'a', {}),
    await record(dir, 'b', { sensor: 'ov7725' }),
    join(dir, 'cut.jsonl'),
  ];
  const lines = (await readFile(whole, 'utf8')).split('\n');
  const inDump = lines.findIndex((line) => line.includes('"state"')) + 5;

  for (const [length, registers] of [
    [50, null],
    [inDump, null],
    [-3, []],
  ]) {
    await writeFile(cut, lines.slice(0, length).join('\n'));

    const report = await rk.diffTraces(whole, cut);
    t.like(report, { equal: false, registers, order: [], unnamed: [] });
    t.regex(report.remarks.join(), /cut.jsonl was cut short/);
  }

  const report = await rk.diffTraces(whole, other);
  t.like(report, { equal: false, registers: null });
  t.regex(report.remarks[0], /different sensors/);
});

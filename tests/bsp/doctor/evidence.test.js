// A diagnosis names the registers that are to blame, what they hold, and who wrote them.

import test from 'ava';
import * as rk from 'camboard';

import { ex12 } from '../../../examples/own-sensor.js';
import { bootShell } from '../../support/boards.js';
import { PREVIEW, listen } from '../../support/doctor.js';
import { TABLES, captureWithTable } from '../../support/table-camera.js';

const without = (sensor, item, instead = '') =>
  captureWithTable({ sensor, table: TABLES[sensor].replace(item, instead) });

test('a right table is quiet', async (t) => {
  for (const sensor of Object.keys(TABLES)) {
    const run = await captureWithTable({ sensor });
    t.deepEqual([run.diagnoses, run.isRight], [[], true]);
  }
});

test('a sensor that sends more than it declares is found, though VICAP crops it', async (t) => {
  const { heard } = await without('ov5640', '380a=0078');

  t.deepEqual(heard.codes(), ['size-mismatch']);
  t.regex(heard.message('size-mismatch'), /sends 160x1944, and its camera declares 160x120/);
  t.regex(heard.message('size-mismatch'), /\(0x380a\) is 0x798, never written since the reset by/);
});

test('exchanged bytes are shown, and what the table sets already is not advised', async (t) => {
  const encode = ([high, low, ...data]) => [low, high, ...data];
  const { heard } = await captureWithTable({ sensor: 'ov5640', encode });

  t.regex(heard.message('sensor-output-off'), /went to 0x0830, 0x1730.*that is 0x3008, 0x3017/);
  t.notRegex(heard.message('sensor-output-off'), /Set PADS/);
});

test("another chip's driver is named, by its ID read and by its table", async (t) => {
  const before = ({ read }) => read([0x30, 0x0a], 2);
  const { heard } = await captureWithTable({ table: TABLES.ov5640, before });

  t.regex(heard.message('register-number'), /where the ov5640 has its chip ID/);
  t.regex(heard.message('sync-polarity'), /suit the ov5640, which has the same I2C address/);
});

test('a format that the model lacks is said to be not modelled', async (t) => {
  const { heard } = await without('ov5640', '4300=32', '4300=40');
  t.regex(heard.message('sensor-no-picture'), /^FORMAT \(0x4300\) is 0x40, which is not modelled/);
});

test("a user's own model gets the same, and a shell command is named as the writer", async (t) => {
  const { board, run, fail } = await bootShell(t, { sensor: ex12 });

  await run(
    'camera set --size=320x240',
    'vicap_test dev_set --set-format=fourcc=RG12,width=320,height=240',
    ...PREVIEW,
    'i2cset 0 0x21 2 1',
  );
  t.regex(await fail('doctor'), /write to CONTROL .*\n.* until 0x01 replaced it by "i2cset 0 0x21/);
  await board.close();
});

test('a kit that has only one model is not experimented on', async (t) => {
  const model = rk.SENSORS.gc2145.createModel();
  const sensor = { ...rk.SENSORS.gc2145, createModel: () => model };
  const { board, run, fail } = await bootShell(t, { sensor });

  await run(...PREVIEW, 'i2cset 0 0x3c 0xfe 0', 'i2cset 0 0x3c 0x84 2');
  const { writes } = model.registerFile;

  t.regex(await fail('doctor'), /yuv-order: .*Correct the sensor's registers, or declare YUYV/);
  t.is(model.registerFile.writes, writes);
  await board.close();
});

test('what a start discards of hand-written registers is a note, made once', async (t) => {
  const { board, run } = await bootShell(t);
  const heard = listen(board);

  await run('camera power on', 'i2cset 0 0x3c 0xfe 0', 'i2cset 0 0x3c 0x17 0x15');
  await run('devmem 0x41120044 32 2', 'vicap_test dev_streamon', 'vicap_test dev_streamon');

  t.like(heard.all, { length: 1, 0: { code: 'hand-writes-discarded', severity: 'note' } });
  t.regex(
    heard.all[0].message,
    /ORIENTATION \(0x17\) was set to 0x15 by "i2cset.*now 0x14\n {2}CROP/,
  );
  t.is(board.doctor.count, 0);
});

test('an unplugged sensor is not taken for a soft reset', async (t) => {
  const { board, run } = await bootShell(t);

  const { sensor, testPoints } = board.circuit;
  const resets = [];

  await run('camera power on');
  testPoints.on('sensorReset', () => resets.push(sensor.hardReset));
  await run('fault sensor-absent', 'msleep 1');

  t.deepEqual(resets, ['the unplugging of the sensor']);
});

test("advice gives a banked register's own number, and its bank", async (t) => {
  const { board, run } = await bootShell(t, { sensor: 'ov2640' });
  const heard = listen(board);

  await run('vicap_test dev_set --stream-mode=preview', 'vicap_test dev_streamon');
  await run('regset sensor 0x109 0x10', 'msleep 3000').catch(() => {});

  t.regex(heard.message('sensor-output-off'), /STANDBY[.\w]* \(0x09 of page 1\) is 0x1/);
});

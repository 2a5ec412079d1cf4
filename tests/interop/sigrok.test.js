// sigrok's I2C decoder must find in the .vcd the transfers that the .jsonl holds.

import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';

import { scratchFolder } from '../support/boards.js';
import { camboard, runProgram } from '../support/cli.js';

const twoDigits = (byte) => byte.toString(16).toUpperCase().padStart(2, '0');

/** As sigrok words it. The controller leaves the last byte of a read without an ACK. */
function annotationsOf({ op, address, bytes, acked }) {
  const answer = (isAcked) => (isAcked ? 'ACK' : 'NACK');
  const data = bytes.flatMap((byte, at) => [
    `Data ${op}: ${twoDigits(byte)}`,
    answer(at < bytes.length - 1 || (op === 'write' && acked)),
  ]);

  return [`Address ${op}: ${twoDigits(address)}`, answer(acked || bytes.length > 0), ...data];
}

for (const [sensor, os] of [
  ['gc2145', 'rtthread'],
  ['ov5640', 'rkos'],
]) {
  test(`the ${sensor} on ${os}, with NACKs and transfers in mid-stream`, async (t) => {
    const cwd = await scratchFolder(t);
    const lines = [
      'vicap_test dev_create',
      'vicap_test dev_set --stream-mode=preview',
      'vicap_test dev_streamon',
      'camera ctrl mirror=on',
      'i2cdetect 0',
      'msleep 1000',
    ];
    const options = `--sensor ${sensor} --os ${os} --fault i2c-nack:rate=0.02 --trace t.vcd --trace t.jsonl`;
    t.like(await camboard(cwd, [...options.split(' '), '-c', lines.join('\n')]), { status: 0 });

    const records = (await readFile(join(cwd, 't.jsonl'), 'utf8'))
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const messages = records.filter(({ type }) => type === 'i2c');

    const { stdout } = await runProgram(
      'sigrok-cli',
      '-I vcd -i t.vcd -P i2c:scl=scl:sda=sda -A i2c=addr-data'.split(' '),
      { cwd },
    );
    t.deepEqual(stdout.match(/(Address|Data) \w+: \w+|N?ACK/g), messages.flatMap(annotationsOf));
    t.true(messages.length > 150);
  });
}

for (const [sensor, flags] of [
  ['gc2145', []],
  ['ov5640', ['--protocol-decoder-samplenum']],
  ['ov7670', ['-A', 'i2c=addr-data']],
]) {
  test(`${sensor}: our VCD, decoded by sigrok-cli, diffs equal to our trace`, async (t) => {
    const cwd = await scratchFolder(t);
    await camboard(cwd, `capture --sensor ${sensor} --trace t.vcd --trace t.jsonl -o t.yuv`);

    const args = [...'-I vcd -i t.vcd -P i2c:scl=scl:sda=sda'.split(' '), ...flags];
    await writeFile(join(cwd, 't.txt'), (await runProgram('sigrok-cli', args, { cwd })).stdout);

    t.like(await camboard(cwd, 'diff t.jsonl t.txt'), { status: 0, stdout: '', stderr: '' });
  });
}

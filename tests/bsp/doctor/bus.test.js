// The limits of the parallel bus, and what the doctor says about them.

import test from 'ava';
import * as rk from 'camboard';

import { captureJpegRows, streamWith, writeSensor } from '../../support/bus.js';
import { createRig } from '../../support/rig.js';

const GC2145 = { sensor: 'gc2145' };

const said = ({ all }) => all.map(({ code, severity }) => `${code} ${severity}`);

const NOTES = [
  ['pclk-too-slow', '3824=1f', /153600 bytes at .* need 4\.6\d* million .* 3\.\d+ MHz/],
  ['pclk-edge', '4740=00', /falling edge of PCLK, and VICAP samples it on the rising/],
  ['pclk-edge', '86=06', /PCLK_FALLING \(0x86\) is 0x1, last written as 0x06/, GC2145],
  ['pclk-gated', '4740=28', /0x4740/],
  ['pclk-gated', '86=0a', /0x86/, GC2145],
  ['data-bit-order', '4745=01', /DATA_ORDER \(0x4745\) is 0x1/],
  ['clock-too-fast', '3824=01 3035=11 3036=70', /PCLK runs at 224 MHz, above .* 192 MHz/],
  ['clock-too-fast', 'f8=90', /VCO runs at 1632 MHz, .* 768 MHz, and its DCLK .* 168 MHz/, GC2145],
];

for (const [code, writes, message, options] of NOTES) {
  test(`${writes} is the note ${code}, and leaves the pixels`, async (t) => {
    const { heard, isUnchanged, board } = await streamWith(writes, { count: 9, ...options });

    t.deepEqual(said(heard), [`${code} note`]);
    t.regex(heard.message(code), message);
    t.true(isUnchanged);
    t.is(board.doctor.count, 0);
  });
}

for (const format of ['NV12', 'JPEG']) {
  test(`a PCLK that is far too slow cuts ${format} short`, async (t) => {
    const writes = '3824=1f 3108=31 4407=01 3808=050003c0';
    const { heard, error } = await streamWith(writes, { format });

    t.regex(error.message, /million bytes a second.* cut short/);
    t.true(said(heard).includes('pclk-too-slow error'));

    // The size that the writes have changed is named, but VICAP's settings are not blamed.
    t.false(heard.codes().some((code) => /jpeg/.test(code)));
    t.regex(heard.message('size-mismatch'), /1280x960/);
  });
}

test('a JPEG counts by its length, and not by its size or its padding', async (t) => {
  const { heard, isUnchanged } = await streamWith('4713=06 3824=1f 3108=21', { format: 'JPEG' });

  t.deepEqual(said(heard), []);
  t.true(isUnchanged);
});

test('undriven data pads clear their bits, and frames still come', async (t) => {
  const { heard, before, after } = await streamWith('3017=73 3018=ec', { format: 'UYVY' });

  t.true(after.at(-1).equals(before.map((byte) => byte & 0x3e)));
  t.deepEqual(said(heard), ['data-pads-off error']);
  t.regex(heard.message('data-pads-off'), /does not drive D9, D8, D2, so bits 0xc1/);
});

for (const [os, address, falling, rising] of [
  ['rtthread', 0x40050110, 0x10001000, 0x10000000],
  ['rkos', 0x41050204, 0x08000000, 0x08000800],
]) {
  test(`${os}: one masked bit chooses VICAP's edge, and dvp shows both edges`, async (t) => {
    const rig = await createRig({ os });
    const edgeAfter = async (value) => {
      rig.os.WRITE_REG(address, value);
      return (await rig.probe()).vicapEdge;
    };

    rig.powerUp();
    t.like(await rig.probe(), { pclkEdge: 'falling', vicapEdge: 'rising' });
    t.is(await edgeAfter(falling & 0xffff), 'rising');
    t.is(await edgeAfter(falling), 'falling');
    t.is(await edgeAfter(rising), 'rising');
  });
}

for (const [sensor, writes, register] of [
  ['ov5640', '3a18=0000', '350a'],
  ['gc2145', 'fe=01 1f=0000 fe=00', 'b1'],
]) {
  test(`${sensor}: a gain ceiling of 0 leaves a gain of 1`, async (t) => {
    const gain = new Uint8Array(2);

    async function change(board) {
      const { os } = board;
      await writeSensor(board, writes);
      await os.rk_thread_mdelay(300);
      await os.rk_i2c_transfer(os.rk_i2c_bus_find('i2c0'), [
        { addr: 0x3c, flags: 0, buf: Buffer.from(register, 'hex') },
        { addr: 0x3c, flags: 1, buf: gain },
      ]);
    }
    const { before, after } = await streamWith(change, { sensor, format: 'GREY', count: 9 });

    t.deepEqual([...gain], sensor === 'ov5640' ? [0x00, 0x10] : [0x20, 0x40]);
    t.true(after.at(-1).every((luma, index) => Math.abs(luma - before[index]) <= 2));
  });
}

test("lines that do not suit a user's window are named, and are no overflow", async (t) => {
  const { heard, board } = await captureJpegRows('4602=0400');

  t.deepEqual(said(heard), ['jpeg-framing error']);
  t.regex(heard.message('jpeg-framing'), /lines of 1024 bytes, .* rows of 640.*0x4713.*0x4602/s);
  t.regex((await rk.createShell(board).exec('doctor')).output, /jpeg-framing/);
});

test('framing that a driver can cope with is a note, and padding is no overflow', async (t) => {
  for (const writes of ['4713=03', '4713=04', '4713=05']) {
    t.deepEqual(said((await captureJpegRows(writes)).heard), ['jpeg-framing note']);
  }
  t.deepEqual(said((await captureJpegRows('4713=06 4604=0300')).heard), []);
});

test('a note becomes an error when a driver in C does not cope with the framing', async (t) => {
  // These are the events that the bridge sends for such a driver's QBUF and DQBUF.
  const counted = await captureJpegRows('4713=05');
  counted.board.circuit.testPoints.emit('bufferDelivered', counted.peek(0x14), false);
  t.regex(counted.heard.all.at(-1).cause, /delivers the buffer with the counts in it/);

  const short = await captureJpegRows('4713=03');
  short.board.circuit.testPoints.emit('bufferReturned', { address: short.peek(0x14), size: 8 });
  short.poke(0x00, 3);
  await short.os.rk_thread_mdelay(200);
  t.regex(short.board.doctor.examine().finding.cause, /PIX_ERR, and the driver delivers none/);
});

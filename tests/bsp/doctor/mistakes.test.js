// The usual bring-up mistakes: first what the hardware does, and then what the doctor says.

import { join } from 'node:path';

import test from 'ava';
import * as rk from 'camboard';

import { flatScene } from '../../support/flat-scene.js';
import { createRig } from '../../support/rig.js';
import { MS, boot, bootShell } from '../../support/boards.js';
import { bareCapture, listen } from '../../support/doctor.js';
import { pixelAt, readPicture } from '../../support/oracles.js';
import { BLOCK, openVicap } from '../../support/vicap.js';

const [FRAME_END, LINE_ERR, PIX_ERR, DFIFO_OF, BLOCK_ERR] = [0x1, 0x4, 0x8, 0x20, 0x4000];

/** The program checks the symptom and returns what was heard, which must be that one diagnosis. */
function mistake(title, code, words, program) {
  test(title, async (t) => {
    const heard = await program(t);
    t.deepEqual(heard.codes(), [code].flat());
    t.regex(heard.message([code].flat().at(-1)), words);
  });
}

async function rigWith(options) {
  const rig = await createRig(options);
  return { ...rig, heard: listen(rig.board) };
}

async function driverWith(options) {
  const vicap = await openVicap({ scene: flatScene, ...options });
  return { ...vicap, heard: listen(vicap.board) };
}

mistake(
  'MCLK is off at the probe',
  'mclk-off',
  /gc2145 is not running: MCLK is off\. Enable/,
  async (t) => {
    const { pin, acks, heard } = await rigWith();
    pin(0, 1);
    t.false(await acks());
    return heard;
  },
);

mistake(
  'PWDN and RESET are inverted',
  'pwdn-asserted',
  /PWDN is high, and RESET is low.*inverted/,
  async (t) => {
    const { powerUp, pin, acks, heard } = await rigWith();
    powerUp();
    pin(37, 1);
    pin(0, 0);
    t.false(await acks());
    return heard;
  },
);

mistake(
  'the buffers do not all fit',
  'out-of-memory',
  /460800 bytes .* 190464 of 1572864 free.*count/,
  async (t) => {
    const { configure, must, heard } = await driverWith({ heap: '1536K' });
    await configure({ width: 640, height: 480 });
    t.like(await must(4, { work_mode: 1, count: 6 }), { count: 3 });
    return heard;
  },
);

mistake('a JPEG outgrows its buffer', 'jpeg-overflow', /end marker is lost/, async (t) => {
  const { board, start, take, pokeSensor, control, heard } = await driverWith({
    sensor: 'ov5640',
    scene: 'chart',
  });
  await rk.createShell(board).exec('camera set --size=64x64 --format=JPEG');
  await start({ fourcc: 'JPEG', width: 64, height: 64 });
  await take();

  await pokeSensor(0x38, 0x08, 5, 0, 3, 0xc0);
  while ((await control(7, {})) === 0);

  const stored = Buffer.from(board.memory.bytes(board.os.VICAP.read(0x14), 8192));
  t.deepEqual([stored.indexOf('ffd8', 'hex'), stored.indexOf('ffd9', 'hex')], [0, -1]);
  return heard;
});

mistake('memory falls behind the pixels', 'fifo-overflow', /pixel rate.*lower PCLK/, async (t) => {
  const { board, start, waitFor, heard } = await bareCapture();
  board.faults.inject('fifo-overflow');
  start();
  t.is(waitFor(FRAME_END) & DFIFO_OF, DFIFO_OF);
  return heard;
});

mistake(
  'the sensor sends less than VICAP wants',
  'size-mismatch',
  /wants 64x48, and the sensor sends 32x40/,
  async (t) => {
    const { write, start, waitFor, heard } = await bareCapture();
    await write('95=0028 97=0020');
    start();
    t.is(waitFor(FRAME_END) & (LINE_ERR | PIX_ERR), LINE_ERR | PIX_ERR);
    return heard;
  },
);

mistake('the first frame is saved', 'unsettled-frame', /Skip the first 2/, async (t) => {
  const { board, run, dir } = await bootShell(t, { scene: flatScene, sensor: 'ov5640' });
  const heard = listen(board);
  await run(
    'vicap_test dev_set --skip-count=0 --stream-count=3 --stream-to=a.png',
    'vicap_test dev_streamon',
  );

  const red = async (number) =>
    pixelAt(await readPicture(join(dir, `a-000${number}.png`)), 9, 9)[0];
  t.true((await red(1)) < (await red(3)) / 2);
  t.is(heard.all.length, 2);
  return heard;
});

mistake(
  'VICAP reads another YUV order',
  'yuv-order',
  /sends YUYV, and VICAP reads UYVY, so luma and chroma.* to 3/,
  async (t) => {
    const { write, start, waitFor, os, ram, a, heard } = await bareCapture({ scene: flatScene });
    await write('84=02');
    start();
    waitFor(FRAME_END);

    os.rk_hw_cpu_dcache_ops(2, a, 6144);
    t.true(ram(a, 2)[1] - ram(a, 2)[0] > 80, 'the luma plane holds U and V');
    return heard;
  },
);

mistake(
  'buffers are never queued again',
  'buffers-starved',
  /holds 3 of the 5.*QBUF/,
  async (t) => {
    const { start, dequeue, control, heard } = await driverWith();
    await start({ count: 5 });
    for (let frame = 0; frame < 3; frame++) await dequeue();
    t.is(await control(7, {}), -2);
    return heard;
  },
);

mistake(
  'the cache is not invalidated',
  'cache-not-invalidated',
  /RK_HW_CACHE_INVALIDATE/,
  async (t) => {
    const { start, waitFor, ram, a, heard } = await bareCapture({ scene: flatScene });
    start();
    waitFor(FRAME_END);
    t.true(Math.abs(ram(a, 1)[0] - 123) < 3, 'there is no cache model, so the picture is right');
    return heard;
  },
);

for (const [sensor, address, code, words] of [
  [
    'gc2145',
    0x78,
    'i2c-8bit-address',
    /^nothing answers at 0x78, but the gc2145 is at 0x3c\. 0x78 is the 8-bit form: pass 0x3c\.$/,
  ],
  ['tvp5150', 0xb8, 'i2c-8bit-address', /0xb8 is the 8-bit form: pass 0x5c/],
  ['gc2145', 0x1e, 'i2c-shifted-address', /do not shift/],
  ['gc2145', 0x21, 'i2c-wrong-address', /Pass 0x3c/],
]) {
  mistake(`the ${sensor} is addressed at ${address}`, code, words, async (t) => {
    const { powerUp, write, heard } = await rigWith({ sensor, address });
    powerUp();
    await t.throwsAsync(write('f0'), { message: /got -19/ });
    return heard;
  });
}

mistake(
  'VSYNC has the wrong polarity',
  'sync-polarity',
  /VSYNC is low while data flows.*Invert FOR\.VSYNC_POL,/,
  async (t) => {
    const { start, waitFor, heard } = await bareCapture();
    start({ 0x0c: 1 });
    t.is(waitFor(FRAME_END), undefined);
    return heard;
  },
);

mistake(
  'a mirror changes the Bayer order',
  'bayer-order',
  /mosaic is GBRG, and the camera declares BGGR/,
  async (t) => {
    const { board, start, take, pokeSensor, heard } = await driverWith();
    await rk.createShell(board).exec('camera set --format=BA81');
    await start({ fourcc: 'BA81' });

    const first = async () => {
      for (let frame = 0; frame < 4; frame++) await take();
      return (await take()).data[0];
    };
    t.true((await first()) < 50, 'blue');
    await pokeSensor(0xfe, 0);
    await pokeSensor(0x17, 0x15);
    t.true((await first()) > 90, 'green');
    return heard;
  },
);

mistake(
  'a second start, with no stop or no buffers',
  ['restart-without-stop', 'restart-without-buffers'],
  /REQBUF/,
  async (t) => {
    const { start, control, must, heard } = await driverWith();
    await start();
    t.is(await control(8), -7);
    await must(9);
    t.is(await control(8), -10);
    return heard;
  },
);

mistake('a second start, with no reset', 'restart-without-reset', /FRAME_NUM is 1/, async (t) => {
  const { start, waitFor, poke, peek, heard } = await bareCapture();
  start();
  waitFor(FRAME_END);
  poke(0x00, 0);
  start();
  waitFor(FRAME_END);
  t.is(peek(0x60) & 3, 2, 'its first frame has gone to the second pair');
  return heard;
});

mistake(
  'the stride does not fit the allocation',
  'dma-overrun',
  /runs 1440 bytes past the end.*stride of 160/,
  async (t) => {
    const { start, waitFor, os, ram, a, b, heard } = await bareCapture({ scene: flatScene });
    start({ 0x0c: 0x8000, 0x24: 160, 0x1c: a });
    waitFor(FRAME_END);

    os.rk_hw_cpu_dcache_ops(2, a, 12288);
    t.true(ram(b, 1440).some(Boolean), 'the neighbour is overwritten');
    return heard;
  },
);

mistake(
  'a control is written on the wrong page',
  'wrong-page',
  /0x84 .* on page 1, and OUTPUT is/,
  async (t) => {
    const { write, probe, heard } = await bareCapture();
    await write('fe=01 84=02');
    t.like(await probe(), { busFormat: 'UYVY8_2X8' });
    return heard;
  },
);

mistake('a buffer is misaligned', 'dma-misaligned', /0x20000004 is not aligned to 8/, async (t) => {
  const { start, waitFor, a, heard } = await bareCapture();
  start({ 0x0c: 0x8000, 0x14: a + 4 });
  t.truthy(waitFor(FRAME_END));
  return heard;
});

mistake(
  'a pointer is rounded up with no spare bytes',
  'dma-overrun',
  /runs 28 bytes past the end/,
  async (t) => {
    const { start, waitFor, os, ram, heard } = await bareCapture({ scene: flatScene });
    const [, buffer, next] = [4, 3072, 64].map(os.rk_malloc);
    start({ 0x0c: 0x8000, 0x14: buffer + 28 });
    waitFor(FRAME_END);

    os.rk_hw_cpu_dcache_ops(2, buffer, 3136);
    t.is(ram(next, 64).findLastIndex(Boolean), 27);
    return heard;
  },
);

mistake(
  'a name is longer than RT_NAME_MAX',
  'name-too-long',
  /"sensor_10" .* same as "sensor_1"/,
  async (t) => {
    const board = await boot();
    const heard = listen(board);
    const register = (name) =>
      rk.rk_camera_register(board.os, { info: {}, ops: { control: () => 0 } }, name);

    t.deepEqual([register('sensor_1'), register('sensor_10')], [0, -1]);
    return heard;
  },
);

mistake(
  'STREAM_OFF comes while no frames do',
  ['sensor-output-off', 'stop-without-frames'],
  /would hang: .*PADS\.OUTPUTS/,
  async (t) => {
    const { board, start, take, pokeSensor, must, os, heard } = await driverWith();
    await start();
    await take();
    await pokeSensor(0xf2, 0);
    await os.rk_thread_mdelay(100);

    const before = board.now;
    await must(9);
    t.true(board.now - before >= 1000 * MS);
    return heard;
  },
);

mistake(
  'a handler makes an I2C transfer',
  'blocking-in-isr',
  /rk_i2c_transfer was called in an interrupt/,
  async (t) => {
    const { start, os, poke, heard } = await bareCapture();
    os.HAL_NVIC_SetIRQHandler(44, () => {
      poke(0x08, 0xffff);
      void os.rk_i2c_transfer(os.rk_i2c_bus_find('i2c0'), []);
    });
    os.HAL_NVIC_EnableIRQ(44);
    start({ 0x04: 1 });

    await t.throwsAsync(async () => os.rk_thread_mdelay(200), {
      message: /shall not be used in ISR/,
    });
    return heard;
  },
);

mistake(
  'interrupts are disabled for several blocks',
  'irq-late',
  /interrupts are disabled/,
  async (t) => {
    const { start, take, os, stats, heard } = await driverWith();
    await start({ mode: BLOCK, blocks: 4, count: 8 });
    await take();

    const level = os.rk_hw_interrupt_disable();
    os.HAL_DelayUs(100_000);
    t.is(os.VICAP.read(0x08) & BLOCK_ERR, BLOCK_ERR);
    os.rk_hw_interrupt_enable(level);

    t.true((await stats()).damaged > 0);
    return heard;
  },
);

mistake(
  'there is no wait after a soft reset',
  'no-wait-after-reset',
  /0\.1 ms after a soft reset.*Wait 5 ms/,
  async (t) => {
    const { powerUp, os, write, read, heard } = await rigWith({ sensor: 'ov5640' });
    powerUp();
    await os.rk_thread_mdelay(20);
    await write('3008=82 3036=20');
    t.is(await read('3036'), '20', 'the write is only lost under an injected fault');
    return heard;
  },
);

mistake('a shell line has too many words', 'line-too-long', /more than 256 words/, async (t) => {
  const { board, fail } = await bootShell(t);
  const heard = listen(board);
  t.notRegex(await fail(`echo${' zebra'.repeat(300)}`), /zebra/);
  return heard;
});

// The VICAP model, with literal offsets and values.

import test from 'ava';
import * as rk from 'camboard';

import { GC2145_SVGA, createRig } from '../../support/rig.js';
import { landscape } from '../../support/oracles.js';

const [CTRL, INTEN, INTSTAT, FOR, IDLE_REQ] = [0x00, 0x04, 0x08, 0x0c, 0x10];
const [BLOCK_STATUS, FRAME_STATUS, CUR_DST, LAST_LINE, LAST_PIX] = [0x40, 0x60, 0x64, 0x68, 0x6c];
const [ONEFRAME, PINGPONG, BLOCK] = [0xf001, 0xf003, 0xf005];

const [Y0, UV0, Y1, UV1] = [0x22000000, 0x22100000, 0x22200000, 0x22300000];
const scene = rk.stillScene(landscape());

/** NV12 at 320x240 from an 800x600 UYVY sensor, in six blocks where that applies. */
const SETUP = {
  [FOR]: 0x10000,
  ...{ 0x14: Y0, 0x18: UV0, 0x1c: Y1, 0x20: UV1 },
  ...{ 0x30: Y0, 0x34: UV0, 0x38: Y1, 0x3c: UV1 },
  0x24: 320,
  0x28: 0x00f00140,
  0x2c: 40,
};

async function streamingRig() {
  const rig = await createRig({ scene });
  rig.powerUp();
  await rig.write(GC2145_SVGA);
  return rig;
}

async function capturing(ctrl, changes = {}) {
  const rig = await streamingRig();
  rig.startVicap(ctrl, { ...SETUP, ...changes });
  return rig;
}

/** One frame in memory, and a function that gives the lines as they crossed the bus. */
async function stored(changes) {
  const rig = await streamingRig();
  const { line } = rig.grab();

  rig.resetVicap();
  rig.ram(Y0, 0x200000).fill(0xee);
  rig.startVicap(ONEFRAME, { ...SETUP, ...changes });
  const status = rig.waitFor(0x1);

  return { rig, status, line, ram: (address, length) => [...rig.ram(address, length)] };
}

const pick = (bytes, start, step, count) =>
  Array.from({ length: count }, (_, index) => bytes[start + index * step]);

const isBlank = (rig, address) => rig.ram(address, 320).every((byte) => byte === 0);

test('each register keeps only its own bits', async (t) => {
  const rig = await createRig();
  const readBack = {
    ...{ 0x00: 0xf007, 0x04: 0x7fff, 0x08: 0, 0x0c: 0x1f9e7f, 0x10: 0, 0x14: 0xffffffff },
    ...{ 0x18: 0xffffffff, 0x1c: 0xffffffff, 0x20: 0xffffffff, 0x24: 0x7fff, 0x28: 0x1fff1fff },
    ...{ 0x2c: 0x1fff, 0x30: 0xffffffff, 0x34: 0xffffffff, 0x38: 0xffffffff, 0x3c: 0xffffffff },
    ...{ 0x40: 0, 0x44: 0x1fff1fff, 0x48: 0x30, 0x4c: 0x1fff1fff, 0x50: 0x331, 0x54: 0 },
    ...{ 0x58: 0, 0x5c: 0, 0x60: 0, 0x64: 0, 0x68: 0, 0x6c: 0, 0x70: 0 },
  };

  for (const [offset, expected] of Object.entries(readBack)) {
    t.is(rig.peek(+offset), 0);
    rig.poke(+offset, 0xffffffff);
    t.is(rig.peek(+offset), expected, `offset 0x${(+offset).toString(16)}`);
  }
});

test('status latches while disabled, and the interrupt is a level', async (t) => {
  const rig = await capturing(PINGPONG);
  const seen = [];

  rig.os.HAL_NVIC_SetIRQHandler(44, () => {
    const status = rig.peek(INTSTAT);
    seen.push(status);
    rig.poke(INTSTAT, status & 0x80 ? 0x80 : 0x1);
  });
  rig.os.HAL_NVIC_EnableIRQ(44);

  await rig.os.rk_thread_mdelay(90);
  t.deepEqual([seen, rig.peek(INTSTAT)], [[], 0x383]);

  rig.poke(INTEN, 0x81);
  t.deepEqual(seen, [0x383, 0x303]);
});

test('status bits come in order, each after the data that it announces', async (t) => {
  const rig = await capturing(PINGPONG, { 0x4c: 0x00640002 });

  t.is(rig.waitFor(0x7fff), 0x80);
  t.is(rig.waitFor(0x7fff), 0x2);
  t.is(rig.peek(CUR_DST), Y0 + 320);
  t.deepEqual([isBlank(rig, Y0), isBlank(rig, Y0 + 320)], [false, true]);

  t.is(rig.waitFor(0x7fff), 0x1002);
  t.is(rig.waitFor(0x7ffd), 0x2002);
  t.is(rig.peek(CUR_DST), Y0 + 100 * 320);

  t.is(rig.waitFor(0x7ffd), 0x203);
  t.deepEqual([LAST_LINE, LAST_PIX, FRAME_STATUS].map(rig.peek), [240, 1600, 0x10001]);
  t.is(rig.waitFor(0x7fff), 0x100);
});

test('LINE_END interrupts once for each row', async (t) => {
  const rig = await capturing(ONEFRAME, { [INTEN]: 0x2 });
  let rows = 0;

  rig.os.HAL_NVIC_SetIRQHandler(44, () => (rows++, rig.poke(INTSTAT, 0x2)));
  rig.os.HAL_NVIC_EnableIRQ(44);
  await rig.os.rk_thread_mdelay(200);
  t.is(rows, 240);
});

for (const line of [223, 198, 190]) {
  test(`reset line ${line} clears everything, and holds off writes`, async (t) => {
    const rig = await capturing(PINGPONG);
    rig.waitFor(0x1);

    rig.os.HAL_CRU_ClkResetAssert(line);
    rig.poke(CTRL, PINGPONG);
    rig.os.HAL_CRU_ClkResetDeassert(line);

    t.deepEqual([CTRL, FOR, 0x14, FRAME_STATUS, CUR_DST].map(rig.peek), [0, 0, 0, 0, 0]);
    t.is(rig.waitFor(0x7fff, 120), undefined);
  });
}

const ABANDONS = {
  'a DMA idle request': (rig) => rig.poke(IDLE_REQ, 1),
  'clearing CAP_EN': (rig) => [0xf002, PINGPONG].forEach((value) => rig.poke(CTRL, value)),
};

for (const [name, abandon] of Object.entries(ABANDONS)) {
  test(`${name} abandons the frame, and capture resumes at the next`, async (t) => {
    const rig = await capturing(PINGPONG);
    rig.waitFor(0x1);
    rig.waitFor(0x2);

    abandon(rig);
    t.is(rig.peek(IDLE_REQ), 0);
    t.is(rig.waitFor(0x81), 0x80);
    t.is(rig.peek(FRAME_STATUS), 0x10001);
    t.true(isBlank(rig, Y1 + 239 * 320));
  });
}

test('settings are sampled at the start of the frame', async (t) => {
  const rig = await capturing(PINGPONG);
  rig.waitFor(0x80);

  rig.poke(0x28, 0x00400040);
  rig.poke(0x14, Y1);
  rig.waitFor(0x1);
  t.deepEqual([rig.peek(LAST_LINE), rig.peek(CUR_DST)], [240, Y0 + 76800]);
});

const CAPTURES_NOTHING = {
  'work mode 3': [0xf007, {}],
  'input mode 1': [PINGPONG, { [FOR]: 1 << 2 }],
  'input mode 6': [PINGPONG, { [FOR]: 6 << 2 }],
  'a width of 0': [PINGPONG, { 0x28: 0x00f00000 }],
  'a height of 0': [PINGPONG, { 0x28: 0x140 }],
  'blocks of 0 rows': [BLOCK, { 0x2c: 0 }],
};

for (const [name, [ctrl, changes]] of Object.entries(CAPTURES_NOTHING)) {
  test(`${name} captures nothing`, async (t) => {
    t.is((await capturing(ctrl, changes)).waitFor(0x7fff, 120), undefined);
  });
}

test('a gated ACLK or PCLK captures nothing', async (t) => {
  for (const gate of [223, 190]) {
    const rig = await capturing(PINGPONG);
    rig.os.rk_clk_disable(rig.gate(gate));
    t.is(rig.waitFor(0x7fff, 120), undefined);
  }
});

test('one-frame mode stops until F0_STS is cleared, and still alternates its pairs', async (t) => {
  const rig = await capturing(ONEFRAME);

  rig.waitFor(0x1);
  t.is(rig.waitFor(0x81, 150), undefined);
  t.deepEqual([rig.peek(FRAME_STATUS), rig.peek(CTRL)], [0x10001, ONEFRAME]);
  t.true(isBlank(rig, Y1));

  rig.poke(FRAME_STATUS, 0x7fff0000);
  t.is(rig.peek(FRAME_STATUS), 0x10000);

  rig.waitFor(0x1);
  t.is(rig.peek(FRAME_STATUS), 0x20001);
  t.false(isBlank(rig, Y1));
});

test('ping-pong never pauses, and each status bit clears the other', async (t) => {
  const rig = await capturing(PINGPONG);
  const next = () => (rig.waitFor(0x1), [rig.peek(FRAME_STATUS), rig.peek(CUR_DST) - 76800]);

  t.deepEqual(
    [next(), next(), next()],
    [
      [0x10001, Y0],
      [0x20002, Y1],
      [0x30001, Y0],
    ],
  );
});

function serveBlock(rig) {
  const interrupts = rig.waitFor(0xc00) & 0xe01;
  const status = rig.peek(BLOCK_STATUS);
  rig.poke(BLOCK_STATUS, status);
  return [interrupts, status];
}

test('blocks alternate across frames, and leftover rows make a shorter block', async (t) => {
  const rig = await capturing(BLOCK, { 0x2c: 100 });

  t.deepEqual(serveBlock(rig), [0x400, 0x00001]);
  t.deepEqual(serveBlock(rig), [0x800, 0x10002]);
  t.deepEqual(serveBlock(rig), [0x601, 0x20001]);
  t.deepEqual([BLOCK_STATUS, FRAME_STATUS, CUR_DST].map(rig.peek), [0x20000, 0x10000, Y0 + 12800]);
  t.deepEqual(serveBlock(rig), [0x800, 0x00002]);
});

test("a block's address is latched when its first row begins", async (t) => {
  const rig = await capturing(BLOCK);
  serveBlock(rig);
  rig.waitFor(0x2);

  rig.poke(0x38, Y1 + 0x10000);
  serveBlock(rig);
  t.is(rig.peek(CUR_DST), Y1 + 12800);
});

test('an overrun drops the rest of the frame, which still ends', async (t) => {
  const rig = await capturing(BLOCK);
  rig.waitFor(0x80);

  t.is(rig.waitFor(0x4000), 0x4c02);
  rig.poke(BLOCK_STATUS, 3);
  t.is(rig.waitFor(0x7fff), 0x201);
  t.is(rig.peek(FRAME_STATUS), 0x10000);
  t.deepEqual(serveBlock(rig), [0x400, 0x00001]);
});

test('too few lines give LINE_ERR, and the frame still completes', async (t) => {
  const { rig, status, ram } = await stored({ 0x44: 500 << 16 });

  t.is(status, 0x387);
  t.deepEqual([rig.peek(LAST_LINE), rig.peek(FRAME_STATUS)], [100, 0x10001]);
  t.deepEqual(ram(Y0 + 100 * 320, 2), [0xee, 0xee]);
});

test('an unfinished block is discarded, and its pair is used again', async (t) => {
  const rig = await capturing(BLOCK, { 0x44: 550 << 16 });

  t.deepEqual(serveBlock(rig), [0x400, 0x00001]);
  t.is(rig.waitFor(0x1) & 0xc05, 0x5);
  t.deepEqual(serveBlock(rig), [0x800, 0x00002]);
});

test('too few pixels give PIX_ERR, and what came is stored', async (t) => {
  const { status, line, ram } = await stored({ 0x44: 790 });

  t.is(status & 0xc, 0x8);
  t.deepEqual(ram(Y0, 11), [...pick(line(0), 1581, 2, 10), 0xee]);
});

test('DMA outside RAM gives BUS_ERR, and capture goes on', async (t) => {
  const { status, ram } = await stored({ 0x14: 0x00010000 });

  t.is(status & 0x41, 0x41);
  t.notDeepEqual(ram(UV0, 2), [0xee, 0xee]);
});

test('the wrong sync polarity gives frames with no rows', async (t) => {
  for (const polarity of [1, 2]) {
    const rig = await capturing(PINGPONG, { [FOR]: polarity });

    t.is(rig.waitFor(0x4), 0x384);
    t.deepEqual([rig.peek(LAST_LINE), rig.peek(FRAME_STATUS)], [0, 0]);
  }
});

test('the window is cropped, and bytes beyond a row are left alone', async (t) => {
  const { line, ram } = await stored({ [FOR]: 0, 0x44: 0x00070005, 0x28: 0x00020026, 0x24: 48 });

  t.deepEqual(ram(Y0 + 48, 39), [...pick(line(8), 11, 2, 38), 0xee]);
  t.deepEqual(ram(UV0 + 48, 39), [...pick(line(8), 8, 2, 38), 0xee]);
});

test('the input order and the store order choose the bytes', async (t) => {
  // For UYVY, YVYU, VYUY and YUYV: where Y, U and V are in each group of four.
  const places = [
    [1, 0, 2],
    [0, 3, 1],
    [1, 2, 0],
    [0, 1, 3],
  ];

  for (const [order, [y, u, v]] of places.entries()) {
    for (const vFirst of [0, 1]) {
      const { line, ram } = await stored({ [FOR]: (order << 5) | (vFirst << 19) });
      const chroma = ram(UV0 + 320, 320);

      t.deepEqual(ram(Y0 + 320, 320), pick(line(1), y, 2, 320));
      t.deepEqual(pick(chroma, vFirst, 2, 160), pick(line(1), u, 4, 160));
      t.deepEqual(pick(chroma, 1 - vFirst, 2, 160), pick(line(1), v, 4, 160));
    }
  }
});

test('4:2:0 keeps the chroma of even or of odd rows, densely', async (t) => {
  for (const odd of [0, 1]) {
    const { line, ram } = await stored({ [FOR]: 0x10000 | (odd << 17) });

    t.deepEqual(ram(UV0 + 119 * 320, 321), [...pick(line(238 + odd), 0, 2, 320), 0xee]);
  }
});

test('Y-only and RAW write nothing to the UV address', async (t) => {
  for (const format of [0x8000, 0x10]) {
    t.deepEqual((await stored({ [FOR]: format })).ram(UV0, 2), [0xee, 0xee]);
  }
});

test('RAW10 and RAW12 store a word for each clock, in either byte order', async (t) => {
  for (const [format, shift, bigEndian] of [
    [0x810, 2, false],
    [0x1010, 4, false],
    [0x40810, 2, true],
  ]) {
    const { line, ram } = await stored({ [FOR]: format, 0x28: 0x00010013, 0x24: 640 });
    const words = pick(line(0), 0, 1, 19).map((byte) => byte << shift);
    const bytes = words.flatMap((word) =>
      bigEndian ? [word >> 8, word & 0xff] : [word & 0xff, word >> 8],
    );

    t.deepEqual(ram(Y0, 39), [...bytes, 0xee]);
  }
});

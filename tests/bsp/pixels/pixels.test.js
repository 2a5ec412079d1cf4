// The vector loops against plain oracles, at sizes that are no multiple of a vector.

import test from 'ava';
import * as rk from 'camboard';
import fc from 'fast-check';

import { Encoder } from '../../../dist/bsp/pixels/encoder.js';
import { findPixelFormat } from '../../../dist/drivers/formats.js';
import { Resampler } from '../../../dist/bsp/pixels/resampler.js';
import { Scratch } from '../../../dist/bsp/pixels/workspace.js';
import {
  landscape,
  largestError,
  meanError,
  paint,
  pixelAt,
  readPicture,
  sharpOf,
  toRgb,
  toYuv,
} from '../../support/oracles.js';

const board = await rk.createBoard();
const { workspace } = board.circuit;
const input = new Scratch(workspace);
const encoder = new Encoder(workspace);
const resampler = new Resampler(workspace);

const evenSide = fc.integer({ min: 1, max: 20 }).map((half) => 2 * half);

const pictures = fc.tuple(evenSide, evenSide).chain(([width, height]) => {
  const length = 4 * width * height;
  const bytes = fc.uint8Array({ minLength: length, maxLength: length });
  return bytes.map((data) => ({ width, height, data }));
});

const check = (...args) => fc.assert(fc.property(...args), { seed: 3, numRuns: 30 });

const load = ({ width, height, data }) => ({
  width,
  height,
  stride: 4 * width,
  address: input.load(data),
});
const read = ({ address, stride, height }) =>
  workspace.bytes.slice(address, address + stride * height);

const encode = (picture, encoding, look) => read(encoder.encode(load(picture), encoding, look));

/** Joins what `valuesAt` gives for each pixel, or for every `step`th of each row. */
function gather({ width, height }, valuesAt, step = 1) {
  const values = [];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x += step) values.push(...valuesAt(x, y));
  }
  return values;
}

function decode(name, { width, height }, data, bytesPerPixel, more = {}) {
  const layout = { format: findPixelFormat(name), bytesPerLine: width * bytesPerPixel };
  return board.converter
    .toRgba({ ...layout, width, height, data, sampleBits: 8, range: 'full', ...more })
    .slice();
}

test('YUV is full-range BT.601, with the mean chroma of each pair', (t) => {
  check(pictures, fc.constantFrom('UYVY', 'VYUY', 'YUYV', 'YVYU'), (picture, order) => {
    const group = (x, y) => {
      const [left, right] = [pixelAt(picture, x, y), pixelAt(picture, x + 1, y)];
      const [, U, V] = toYuv(left.map((value, index) => (value + right[index]) / 2));
      const lumas = [toYuv(left)[0], toYuv(right)[0]];
      return [...order].map((letter) => ({ U, V })[letter] ?? lumas.shift());
    };

    const actual = encode(picture, { kind: 'yuv422', order });
    t.true(largestError(actual, gather(picture, group, 2)) <= 1);
  });
});

test('grey, RGB565 and Bayer', (t) => {
  check(pictures, (picture) => {
    const at = (x, y) => pixelAt(picture, x, y);
    const word = ([r, g, b]) => ((r >> 3) << 11) | ((g >> 2) << 5) | (b >> 3);

    const grey = gather(picture, (x, y) => [toYuv(at(x, y))[0]]);
    t.true(largestError(encode(picture, { kind: 'grey' }), grey) <= 1);

    const words = gather(picture, (x, y) => [word(at(x, y)) >> 8, word(at(x, y)) & 0xff]);
    t.is(largestError(encode(picture, { kind: 'rgb565', order: 'BE' }), words), 0);

    const mosaic = gather(picture, (x, y) => [at(x, y)[[1, 0, 2, 1][2 * (y % 2) + (x % 2)]]]);
    t.is(largestError(encode(picture, { kind: 'bayer', order: 'GRBG' }), mosaic), 0);
  });
});

test('semi-planar and packed YUV decode to RGB', (t) => {
  check(pictures, (picture) => {
    const { width, height, data } = picture;

    const nv21 = gather(picture, (x, y) => {
      const pair = width * (height + (y >> 1)) + (x & ~1);
      return [...toRgb([data[y * width + x], data[pair + 1], data[pair]]), 255];
    });
    t.true(largestError(decode('NV21', picture, data, 1), nv21) <= 1);

    const yvyu = gather(picture, (x, y) => {
      const group = 2 * (y * width + (x & ~1));
      return [...toRgb([data[group + 2 * (x & 1)], data[group + 3], data[group + 1]]), 255];
    });
    t.true(largestError(decode('YVYU', picture, data, 2), yvyu) <= 1);
  });
});

test('RGB565 decodes to the full range', (t) => {
  const words = Uint8Array.of(0xff, 0xff, 0x00, 0xf8, 0xe0, 0x07, 0x10, 0x00);
  const rgba = [255, 255, 255, 255, 255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 132, 255];

  t.deepEqual([...decode('RGBP', { width: 4, height: 1 }, words, 2)], rgba);
});

test('a demosaic gives a gradient back, in every order and at 10 bits', (t) => {
  const picture = paint(38, 10, (x, y) => [4 * x, 200 - 2 * x - 6 * y, 10 * y]);
  const inside = (data) =>
    gather({ width: 36, height: 8 }, (x, y) => pixelAt({ ...picture, data }, x + 1, y + 1));

  for (const order of ['BGGR', 'GBRG', 'GRBG', 'RGGB']) {
    const mosaic = encode(picture, { kind: 'bayer', order });
    const words = new Uint8Array(Uint16Array.from(mosaic, (value) => value << 2).buffer);

    t.deepEqual(inside(decode(`S${order}8`, picture, mosaic, 1)), inside(picture.data));
    t.deepEqual(
      inside(decode(`S${order}10`, picture, words, 2, { sampleBits: 10 })),
      inside(picture.data),
    );
  }
});

function resample(picture, view, size) {
  const whole = { x: 0, y: 0, width: picture.width, height: picture.height };
  return read(
    resampler.resample(load(picture), { ...whole, mirror: false, flip: false, ...view }, size),
  );
}

test('at one to one, the resampler only crops, mirrors and flips', (t) => {
  check(pictures, fc.boolean(), fc.boolean(), (picture, mirror, flip) => {
    const size = { width: picture.width - 1, height: picture.height - 1 };
    const expected = gather(size, (x, y) => {
      const at =
        4 * ((flip ? size.height - y : y + 1) * picture.width + (mirror ? size.width - x : x + 1));
      return picture.data.subarray(at, at + 4);
    });

    t.is(largestError(resample(picture, { x: 1, y: 1, ...size, mirror, flip }, size), expected), 0);
  });
});

test('halving takes the mean of four pixels', (t) => {
  check(pictures, (picture) => {
    const size = { width: picture.width / 2, height: picture.height / 2 };
    const mean = (x, y) => (channel) =>
      [0, 1, picture.width, picture.width + 1]
        .map((offset) => picture.data[4 * (2 * y * picture.width + 2 * x + offset) + channel])
        .reduce((sum, value) => sum + value / 4, 0);

    const expected = gather(size, (x, y) => [0, 1, 2, 3].map(mean(x, y)));
    t.true(largestError(resample(picture, {}, size), expected) <= 0.5);
  });
});

test('enlarging interpolates, and repeats the edge', (t) => {
  const picture = paint(2, 1, (x) => [100 * x, 0, 0]);
  const data = resample(picture, { x: -1, width: 4 }, { width: 8, height: 1 });

  t.deepEqual([...data.filter((_, index) => index % 4 === 0)], [0, 0, 0, 25, 75, 100, 100, 100]);
});

test('gains are applied to RGB and clipped, and effects to YUV', (t) => {
  const light = [
    [2, 0, 0, 0],
    [0, 0.5, 0, 0],
    [0, 0, 1, 0],
  ];
  const effects = [
    [0.5, 0, 0, 20],
    [0, 0, 0, 64],
    [0, 0, 1, 0],
  ];

  check(pictures, (picture) => {
    const lit = (x, y) =>
      pixelAt(picture, x, y).map((value, index) => Math.min(255, value * light[index][index]));
    const grey = gather(picture, (x, y) => [toYuv(lit(x, y))[0] / 2 + 20]);

    t.true(
      largestError(
        encode(picture, { kind: 'rgb888', order: 'BGR' }, { light }),
        gather(picture, (x, y) => lit(x, y).reverse()),
      ) <= 0.5,
    );
    t.true(largestError(encode(picture, { kind: 'grey' }, { light, effects }), grey) <= 1);
    t.is(encode(picture, { kind: 'yuv422', order: 'UYVY' }, { effects })[0], 64);
  });
});

test('limited range decodes to the full one', (t) => {
  const bars = Uint8Array.of(235, 128, 235, 128, 81, 90, 81, 240, 16, 128, 16, 128);
  const rgba = decode('YUYV', { width: 6, height: 1 }, bars, 2, { range: 'limited' });

  const expected = [
    [255, 255, 255],
    [255, 0, 0],
    [0, 0, 0],
  ].flatMap((rgb) => [...rgb, 255, ...rgb, 255]);
  t.true(largestError(rgba, expected) <= 1);
});

/** The segments of a JPEG before its scan, by marker. */
function segmentsOf(file) {
  const segments = {};
  for (let at = 2; file[at + 1] !== 0xda; at += 2 + file.readUInt16BE(at + 2)) {
    (segments[file[at + 1]] ??= []).push(
      ...file.subarray(at + 4, at + 2 + file.readUInt16BE(at + 2)),
    );
  }
  return segments;
}

test("a JPEG is baseline 4:2:2, with libjpeg's standard tables", async (t) => {
  const picture = landscape(64, 48);
  const ours = segmentsOf(Buffer.from(encode(picture, { kind: 'jpeg' })));
  const theirs = segmentsOf(
    await sharpOf(picture).jpeg({ quality: 50, optimiseCoding: false }).toBuffer(),
  );

  t.deepEqual([ours[0xdb], ours[0xc4]], [theirs[0xdb], theirs[0xc4]]);
  t.deepEqual(ours[0xc0], [8, 0, 48, 0, 64, 3, 1, 0x21, 0, 2, 0x11, 1, 3, 0x11, 1]);
});

test('libjpeg reads the picture back, at any size, from noise too', async (t) => {
  const noise = (x, y) => Array(3).fill((x * 7919 + y * 104729) ** 2 % 251 > 125 ? 255 : 0);

  for (const picture of [landscape(100, 75), landscape(160, 8), paint(34, 19, noise)]) {
    const file = Buffer.from(encode(picture, { kind: 'jpeg' }, { jpeg: { scale: 0 } }));
    t.true(meanError(await readPicture(file), picture) < 1.2);
  }
});

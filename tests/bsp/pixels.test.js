// The vector loops against plain oracles, at sizes that are no multiple of a vector.

import test from 'ava';
import * as rk from 'camboard';
import fc from 'fast-check';

import { encodePlane } from '../../dist/bsp/pixels/encode.js';
import { Resampler } from '../../dist/bsp/pixels/resampler.js';
import { Scratch } from '../../dist/bsp/pixels/workspace.js';
import { largestError, paint, pixelAt, toRgb, toYuv } from '../support/oracles.js';

const board = await rk.createBoard();
const { workspace } = board.circuit;
const [input, output] = [new Scratch(workspace), new Scratch(workspace)];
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

function encode(picture, encoding, bytesPerPixel) {
  const target = output.reservePlane(picture, bytesPerPixel);
  encodePlane(workspace.loops, load(picture), encoding, target);
  return read(target);
}

/** Joins what `valuesAt` gives for each pixel, or for every `step`th of each row. */
function gather({ width, height }, valuesAt, step = 1) {
  const values = [];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x += step) values.push(...valuesAt(x, y));
  }
  return values;
}

function decode(format, { width, height }, data, bytesPerPixel, sampleBits = 8) {
  const bytesPerLine = width * bytesPerPixel;
  return rk.toPicture(board, { format, width, height, bytesPerLine, sampleBits, data }).data;
}

test('YUV is full-range BT.601, with the mean chroma of each pair', (t) => {
  check(pictures, fc.constantFrom('UYVY', 'VYUY', 'YUYV', 'YVYU'), (picture, order) => {
    const group = (x, y) => {
      const [left, right] = [pixelAt(picture, x, y), pixelAt(picture, x + 1, y)];
      const [, U, V] = toYuv(left.map((value, index) => (value + right[index]) / 2));
      const lumas = [toYuv(left)[0], toYuv(right)[0]];
      return [...order].map((letter) => ({ U, V })[letter] ?? lumas.shift());
    };

    const actual = encode(picture, { kind: 'yuv422', order }, 2);
    t.true(largestError(actual, gather(picture, group, 2)) <= 1);
  });
});

test('grey, RGB565 and Bayer', (t) => {
  check(pictures, (picture) => {
    const at = (x, y) => pixelAt(picture, x, y);
    const word = ([r, g, b]) => ((r >> 3) << 11) | ((g >> 2) << 5) | (b >> 3);

    const grey = gather(picture, (x, y) => [toYuv(at(x, y))[0]]);
    t.true(largestError(encode(picture, { kind: 'grey' }, 1), grey) <= 1);

    const words = gather(picture, (x, y) => [word(at(x, y)) >> 8, word(at(x, y)) & 0xff]);
    t.is(largestError(encode(picture, { kind: 'rgb565', order: 'BE' }, 2), words), 0);

    const mosaic = gather(picture, (x, y) => [at(x, y)[[1, 0, 2, 1][2 * (y % 2) + (x % 2)]]]);
    t.is(largestError(encode(picture, { kind: 'bayer', order: 'GRBG' }, 1), mosaic), 0);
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
    const mosaic = encode(picture, { kind: 'bayer', order }, 1);
    const words = new Uint8Array(Uint16Array.from(mosaic, (value) => value << 2).buffer);

    t.deepEqual(inside(decode(`S${order}8`, picture, mosaic, 1)), inside(picture.data));
    t.deepEqual(inside(decode(`S${order}10`, picture, words, 2, 10)), inside(picture.data));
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

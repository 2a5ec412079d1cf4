// Pictures to measure with. They have detail at every scale, as photographs do, so a JPEG has work to do.

import { writeFileSync } from 'node:fs';

function noiseAt(x, y, seed) {
  const mixed = Math.imul(x * 7919 + y * 104729 + seed * 15485863, 0x9e3779b1);
  return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 24) / 255 - 0.5;
}

function smoothNoiseAt(x, y, seed) {
  const [left, top] = [Math.floor(x), Math.floor(y)];
  const along = (row) =>
    noiseAt(left, row, seed) * (left + 1 - x) + noiseAt(left + 1, row, seed) * (x - left);

  return along(top) * (top + 1 - y) + along(top + 1) * (y - top);
}

/** A byte, from layers of noise with features of these sizes. */
function textureAt(x, y, seed, sizes) {
  const layers = sizes.map(
    (size) => 14 * Math.sqrt(size) * smoothNoiseAt(x / size, y / size, seed + size),
  );
  return Math.min(
    Math.max(
      layers.reduce((sum, layer) => sum + layer, 128),
      16,
    ),
    235,
  );
}

const DETAIL = [64, 16, 4, 2];
const TINT = [24];

export function createPicture(width, height) {
  const data = new Uint8Array(4 * width * height).fill(255);

  for (let at = 0; at < width * height; at++) {
    const [x, y] = [at % width, Math.floor(at / width)];
    const luma = textureAt(x, y, 0, DETAIL);

    for (const colour of [0, 1, 2]) {
      data[4 * at + colour] = (3 * luma + textureAt(x, y, colour, TINT)) / 4;
    }
  }
  return { width, height, data };
}

export function writePpm(path, { width, height, data }) {
  const pixels = data.filter((_, at) => at % 4 !== 3);
  writeFileSync(path, Buffer.concat([Buffer.from(`P6\n${width} ${height}\n255\n`), pixels]));
}

/** 4:2:0 video at 30 fps that scrolls upwards, so that each frame is new. */
export function writeY4m(path, width, height, frames) {
  function plane(seed, step, sizes) {
    const [columns, rows] = [width / step, height / step];
    const bytes = Uint8Array.from({ length: columns * (rows + 2 * frames) }, (_, at) =>
      textureAt(at % columns, Math.floor(at / columns), seed, sizes),
    );
    return (frame) => bytes.subarray(((2 * frame) / step) * columns).subarray(0, columns * rows);
  }

  const planes = [plane(0, 1, DETAIL), plane(1, 2, TINT), plane(2, 2, TINT)];
  const pieces = Array.from({ length: frames }, (_, frame) => [
    Buffer.from('FRAME\n'),
    ...planes.map((at) => at(frame)),
  ]);

  writeFileSync(
    path,
    Buffer.concat([
      Buffer.from(`YUV4MPEG2 W${width} H${height} F30:1 Ip C420jpeg\n`),
      ...pieces.flat(),
    ]),
  );
}

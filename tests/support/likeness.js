// Whether a picture shows a scene, whatever its tone and however much of the view it has.

import { fromSharp, sharpOf } from './oracles.js';

const [WIDTH, HEIGHT] = [48, 36];
const SHARES = Array.from({ length: 15 }, (_, step) => 1 - step / 20);

const thumbnail = (image) => fromSharp(image.resize(WIDTH, HEIGHT, { fit: 'fill' }));

function correlation(a, b, channel) {
  const [xs, ys] = [a, b].map(({ data }) => [...data].filter((_, i) => i % 4 === channel));
  const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
  const centred = (values, middle = mean(values)) => values.map((value) => value - middle);
  const [dx, dy] = [centred(xs), centred(ys)];
  const dot = (p, q) => p.reduce((sum, value, i) => sum + value * q[i], 0);

  return dot(dx, dy) / Math.sqrt(dot(dx, dx) * dot(dy, dy)) || 0;
}

/** From -1 to 1: the worst colour's correlation with the centred view that fits best. */
export async function likeness(picture, scene) {
  const small = await thumbnail(sharpOf(picture));
  const aspect = picture.width / picture.height;
  const fullWidth = Math.min(scene.width, scene.height * aspect);

  const sizes = [
    [scene.width, scene.height],
    ...SHARES.map((share) => [fullWidth * share, (fullWidth * share) / aspect]),
  ];
  const scores = sizes.map(async (size) => {
    const [width, height] = size.map(Math.floor);
    const [left, top] = [(scene.width - width) >> 1, (scene.height - height) >> 1];
    const view = await thumbnail(sharpOf(scene).extract({ left, top, width, height }));

    return Math.min(...[0, 1, 2].map((channel) => correlation(small, view, channel)));
  });
  return Math.max(...(await Promise.all(scores)));
}

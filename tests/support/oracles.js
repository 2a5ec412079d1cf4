// Plain versions of the pixel work, written from the definitions and sharing nothing with it.

import sharp from 'sharp';

const byte = (value) => Math.min(255, Math.max(0, Math.round(value)));

export function toYuv([r, g, b]) {
  const y = 0.299 * r + 0.587 * g + 0.114 * b;
  return [y, 128 + (b - y) / 1.772, 128 + (r - y) / 1.402].map(byte);
}

export function toRgb([y, u, v]) {
  const [r, b] = [y + 1.402 * (v - 128), y + 1.772 * (u - 128)];
  return [r, (y - 0.299 * r - 0.114 * b) / 0.587, b].map(byte);
}

/** An RGBA picture from a function of the position. */
export function paint(width, height, colourAt) {
  const data = new Uint8Array(width * height * 4).fill(255);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) data.set(colourAt(x, y).map(byte), 4 * (y * width + x));
  }
  return { width, height, data };
}

export function pixelAt({ width, data }, x, y) {
  return [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];
}

/** Smooth like a photograph, and with no symmetry that could hide a mirror or swapped colours. */
export function landscape(width = 400, height = 300) {
  return paint(width, height, (x, y) => {
    const [u, v] = [x / width, y / height];
    return [30 + 200 * u, 125 + 90 * Math.sin(9 * u + 5 * v * v), 220 - 190 * v * (1 - u / 3)];
  });
}

export const sharpOf = ({ width, height, data }) =>
  sharp(data, { raw: { width, height, channels: 4 } });

export async function fromSharp(image) {
  const { data, info } = await image
    .toColourspace('srgb')
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, data };
}

export const readPicture = (file) => fromSharp(sharp(file));

/** The picture's centre, scaled by libvips to cover a size. */
export const cover = (picture, width, height) =>
  fromSharp(sharpOf(picture).resize(width, height, { fit: 'cover' }));

/** The mean difference of two pictures' colours, from 0 to 255. */
export function meanError(a, b) {
  if (a.width !== b.width || a.height !== b.height) return Infinity;

  let sum = 0;
  for (let i = 0; i < a.data.length; i++) if (i % 4 !== 3) sum += Math.abs(a.data[i] - b.data[i]);
  return sum / (3 * a.width * a.height);
}

export function largestError(a, b) {
  if (a.length !== b.length) return Infinity;
  return a.reduce((worst, value, i) => Math.max(worst, Math.abs(value - b[i])), 0);
}

export const sameBytes = (a, b) => Buffer.compare(a, b) === 0;

export function withoutColour(picture) {
  return paint(picture.width, picture.height, (x, y) =>
    Array(3).fill(toYuv(pixelAt(picture, x, y))[0]),
  );
}

export const mirrored = (picture) => fromSharp(sharpOf(picture).flop());
export const flipped = (picture) => fromSharp(sharpOf(picture).flip());
export const turned = (picture) => fromSharp(sharpOf(picture).rotate(180));

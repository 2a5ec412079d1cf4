import type { Layer } from './layer.js';

export const linux: Layer = {
  sign: /^(linux\/|media\/v4l2-)/,
};

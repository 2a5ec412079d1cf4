import type { Layer } from './layer.js';

export const zephyr: Layer = {
  sign: /^zephyr\//,
};

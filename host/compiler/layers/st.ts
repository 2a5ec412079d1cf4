import type { Layer } from './layer.js';

export const st: Layer = {
  sign: /^(cmsis_compiler|ov5640_reg)\.h$/,
};

import type { Layer } from './layer.js';

export const nxp: Layer = {
  sign: /^fsl_\w+\.h$/,
};

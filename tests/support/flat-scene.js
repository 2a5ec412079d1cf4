import * as rk from 'camboard';

import { paint } from './oracles.js';

export const COLOUR = [200, 100, 40];

/** One colour all over, so that any lost or stale row shows. */
export const flatScene = rk.stillScene(paint(4, 3, () => COLOUR));

const LUMA = 123;

export const isFlatLuma = (bytes) =>
  bytes.length > 0 && bytes.every((byte) => Math.abs(byte - LUMA) <= 3);

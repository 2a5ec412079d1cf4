// Which diagnoses may be given as the cause of a failure. A warning or a note never is.

import type { Finding } from '../../adapter/monitor.js';

/** These do harm, but nothing says that they have any bearing on a device. */
const UNRELATED_TO_DEVICES = new Set([
  'calloc-overflow',
  'index-out-of-bounds',
  'line-too-long',
  'mutex-held',
  'out-of-bounds',
  'stall',
  'uninitialised-read',
  'use-after-free',
  'use-after-scope',
]);

/** These spoil the picture, or fail a call. Frames still come. */
const LEAVING_FRAMES_COMING = new Set([
  'alloc-fail',
  'bayer-order',
  'damaged-frame-delivered',
  'dma-after-free',
  'dma-buffer-in-use',
  'dma-misaligned',
  'dma-overrun',
  'dma-planes-overlap',
  'i2c-8bit-address',
  'i2c-burst',
  'i2c-nack',
  'i2c-repeated-start',
  'i2c-shifted-address',
  'i2c-wrong-address',
  'name-too-long',
  'out-of-memory',
  'restart-without-buffers',
  'restart-without-stop',
  'sensor-setting',
  'stride-mismatch',
  'stride-too-small',
  'uneven-blocks',
  'wrong-page',
  'yuv-order',
]);

/** These are what a sensor shows when it has lost its registers. */
export const SENSOR_SETTINGS: ReadonlySet<string> = new Set([
  'bayer-order',
  'data-pads-off',
  'format-mismatch',
  'jpeg-framing',
  'jpeg-overflow',
  'no-sync',
  'no-video-lock',
  'pclk-edge',
  'pclk-gated',
  'pclk-too-slow',
  'sensor-no-picture',
  'sensor-output-off',
  'size-mismatch',
  'sync-polarity',
  'yuv-order',
]);

export function hasErrorSeverity({ severity = 'error' }: Finding): boolean {
  return severity === 'error';
}

export function canFailCall(finding: Finding): boolean {
  return hasErrorSeverity(finding) && !UNRELATED_TO_DEVICES.has(finding.code);
}

export function canStopFrames(finding: Finding): boolean {
  return canFailCall(finding) && !LEAVING_FRAMES_COMING.has(finding.code);
}

import type { Layer } from './layer.js';

const KERNEL_CONFIG = [
  '__KERNEL__',
  'CONFIG_OF',
  'CONFIG_GPIOLIB',
  'CONFIG_MEDIA_CONTROLLER',
  'CONFIG_VIDEO_V4L2_SUBDEV_API',
];

export const linux: Layer = {
  sign: /^(linux\/|media\/v4l2-)/,
  prepare: () => ({ defines: KERNEL_CONFIG }),
};

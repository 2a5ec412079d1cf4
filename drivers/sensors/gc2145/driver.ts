// The driver of the GalaxyCore GC2145.

import {
  CAMERA_MBUS_BT601,
  MEDIA_BUS_FLAGS_HSYNC_POLA_HIGHT,
  MEDIA_BUS_FLAGS_VSYNC_POLA_LOW,
} from '../../camera/api.js';
import type { RegisterWrite } from '../../camera/sensor-bus.js';
import { type SensorDriver, parseSizes } from '../../camera/sensor-driver.js';
import { type Encoding, bayerFormat, busFormat } from '../../formats.js';
import { insert } from '../../registers.js';
import { GC2145_CONTROLS, type Gc2145Setup } from './controls.js';
import {
  type Geometry,
  MCLK_HZ,
  type Ratio,
  SH_DELAY,
  type Timing,
  planGeometry,
  planTiming,
} from './mode.js';
import {
  GC2145,
  GC2145_ARRAY,
  GC2145_BAYER_ORDERS,
  GC2145_FORMAT_BAYER,
  GC2145_FORMAT_RGB565,
  GC2145_I2C_ADDRESS,
  GC2145_YUV_ORDERS,
} from './registers.js';

const SIZES = parseSizes('160x120 320x240 640x480 800x600 1280x720 1280x960 1600x1200');

/** Few subsampling ratios keep the Bayer pattern, so only these sizes have a nearly full view. */
const BAYER_SIZES = parseSizes('320x240 1280x720 1280x960 1600x1200');

const PADS_ON = 0x0f;
const PADS_OFF = 0x00;

const COMMON_SETUP: readonly RegisterWrite[] = [
  [GC2145.RESET_PAGE, 0xf0], // Soft reset
  [GC2145.PADS, PADS_OFF], // They are on out of reset, and the mode is not set yet
  [GC2145.ANALOG_POWER, 0x06],
  [GC2145.PAD_PULL, 0x00],
  [GC2145.PLL_MODE, 0x1d], // With a divider of 1, the clock is then MCLK × the PLL's factor
  [GC2145.CLOCK_DIVIDER, 0x00],
  [GC2145.CLOCK_GATES, 0xfe],
  [GC2145.RESET_PAGE, 0x00],
  [GC2145.SH_DELAY, SH_DELAY],
  [GC2145.ISP_BLOCKS, 0x7f],
];

/** Packs the kept positions, one to a nibble from the highest down. Position 0 is implied. */
function keptNibbles({ kept }: Ratio): number {
  return kept.slice(1).reduce((word, position, index) => word | (position << (28 - 4 * index)), 0);
}

function geometryWrites({ window, skip, ratio, width, height }: Geometry): RegisterWrite[] {
  return [
    [GC2145.SCALER, skip === 2 ? 0x03 : 0x00],
    [GC2145.READOUT, skip === 2 ? 0x42 : 0x22],
    [GC2145.ROW_START, window.y],
    [GC2145.COLUMN_START, window.x],
    [GC2145.WINDOW_HEIGHT, window.height],
    [GC2145.WINDOW_WIDTH, window.width],
    [GC2145.SUBSAMPLE, ratio.group * 0x11],
    [GC2145.SUBSAMPLE_MODE, 0x06],
    [GC2145.KEPT_ROWS, keptNibbles(ratio)],
    [GC2145.KEPT_COLUMNS, keptNibbles(ratio)],
    [GC2145.CROP, 0x01],
    [GC2145.CROP_Y, 0],
    [GC2145.CROP_X, 0],
    [GC2145.CROP_HEIGHT, height],
    [GC2145.CROP_WIDTH, width],
  ];
}

function timingWrites(timing: Timing): RegisterWrite[] {
  return [
    [GC2145.PLL_MULTIPLIER, 0x80 + timing.pllFactor - 1],
    [GC2145.H_BLANK, timing.hBlank],
    [GC2145.V_BLANK, timing.vBlank],
  ];
}

function formatWrites(encoding: Encoding): RegisterWrite[] {
  const sync = insert(GC2145.SYNC.HREF_HIGH, 0, 1);

  switch (encoding.kind) {
    case 'yuv422':
      return [
        [GC2145.OUTPUT, GC2145_YUV_ORDERS.indexOf(encoding.order)],
        [GC2145.SYNC, sync],
      ];
    case 'rgb565':
      return [
        [GC2145.OUTPUT, GC2145_FORMAT_RGB565],
        [GC2145.SYNC, sync],
        [GC2145.BYPASS.SWAP_BYTES, encoding.order === 'LE' ? 1 : 0],
      ];
    default:
      // The Bayer phase depends on mirror and flip, so their control writes it.
      return [
        [GC2145.OUTPUT, GC2145_FORMAT_BAYER],
        [GC2145.SYNC, sync],
      ];
  }
}

export const gc2145Driver: SensorDriver<Gc2145Setup> = {
  name: 'gc2145',
  protocol: { address: GC2145_I2C_ADDRESS, indexBytes: 1 },
  // The datasheet names no wait after reset. Linux found that a real board needs 41 ms.
  power: { mclkHz: MCLK_HZ, resetMs: 0, startMs: 41 },
  chipId: { field: GC2145.CHIP_ID, value: 0x2145 },

  busConfig: {
    mbus_type: CAMERA_MBUS_BT601,
    flags: MEDIA_BUS_FLAGS_VSYNC_POLA_LOW | MEDIA_BUS_FLAGS_HSYNC_POLA_HIGHT,
    std_id: 0,
  },

  formats: [
    ...GC2145_YUV_ORDERS.map((order) => busFormat(`${order}8_2X8`)),
    busFormat('RGB565_2X8_LE'),
    busFormat('RGB565_2X8_BE'),
    ...GC2145_BAYER_ORDERS.map((order) => bayerFormat(order)),
  ],

  defaultMode: {
    width: GC2145_ARRAY.width / 2,
    height: GC2145_ARRAY.height / 2,
    format: busFormat('UYVY8_2X8'),
  },

  sizes: ({ encoding }) => (encoding.kind === 'bayer' ? BAYER_SIZES : SIZES),
  controls: GC2145_CONTROLS,

  plan(request) {
    const geometry = planGeometry(request);
    const timing = planTiming(geometry, request.fps);

    return {
      width: geometry.width,
      height: geometry.height,
      format: request.format,
      fps: timing.fps,
      timing,
      configure: (bus) =>
        bus.writeAll([
          ...COMMON_SETUP,
          ...geometryWrites(geometry),
          ...timingWrites(timing),
          ...formatWrites(request.format.encoding),
        ]),
    };
  },

  start: (bus) => bus.write(GC2145.PADS, PADS_ON),
  stop: (bus) => bus.write(GC2145.PADS, PADS_OFF),
};

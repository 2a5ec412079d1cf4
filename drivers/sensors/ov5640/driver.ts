// The driver of the OmniVision OV5640.

import {
  CAMERA_MBUS_BT601,
  MEDIA_BUS_FLAGS_HSYNC_POLA_HIGHT,
  MEDIA_BUS_FLAGS_VSYNC_POLA_LOW,
} from '../../camera/api.js';
import type { RegisterWrite } from '../../camera/sensor-bus.js';
import { type SensorDriver, parseSizes } from '../../camera/sensor-driver.js';
import { type BusFormat, YUV_ORDERS, bayerFormat, busFormat } from '../../formats.js';
import { OV5640_CONTROLS, type Ov5640Setup } from './controls.js';
import { MCLK_HZ, type Ov5640Mode, planMode } from './mode.js';
import {
  OV5640,
  OV5640_BAYER_ORDERS,
  OV5640_FORMAT,
  OV5640_I2C_ADDRESS,
  OV5640_SOURCE,
  OV5640_YUV_ORDERS,
} from './registers.js';

const SIZES = parseSizes(
  '160x120 320x240 640x480 800x600 1024x768 1280x720 1280x960 1600x1200 1920x1080 2592x1944',
);

/** 10-bit output can be subsampled but not scaled, so only these sizes have a nearly full view. */
const TEN_BIT_SIZES = parseSizes('320x240 640x480 1280x720 1280x960 2592x1944');

const SOFT_RESET = 0x82;
const STANDBY = 0x42;
const RUNNING = 0x02;

/** The datasheet asks for 5 ms after a soft reset, and drivers in the field wait up to this. */
const SOFT_RESET_MS = 20;

/** Lines of a fixed length, the last one padded: the framing that a raw receiver can take. */
const JPEG_PADDED_LINES = 2;

const COMMON_SETUP: readonly RegisterWrite[] = [
  [OV5640.SYSTEM, STANDBY],
  [OV5640.CLOCK_SOURCE, 0x03],
  [OV5640.ROOT_DIVIDERS, 0x01],
  [OV5640.INTERFACE, 0x58], // DVP, with the MIPI PHY off
  [OV5640.POLARITY, 0x20], // VSYNC low and HREF high while data flows
  [OV5640.PADS, 0x7ffc],
  [OV5640.ISP, 0xa7],
];

function clockWrites(mode: Ov5640Mode, format: BusFormat): RegisterWrite[] {
  return [
    [OV5640.PLL_BIT_MODE, mode.isTenBit ? 0x1a : 0x18],
    [OV5640.PLL_PRE, mode.isTenBit ? 0x03 : 0x13],
    [OV5640.PLL_DIVIDERS, (mode.systemDivider << 4) | 1],
    [OV5640.PLL_MULTIPLIER, mode.multiplier],
    [OV5640.HTS, mode.hts],
    [OV5640.VTS, mode.vts],
    [OV5640.FIFO, 0x26], // A manual PCLK divider, and no JPEG footer
    [OV5640.PCLK_DIVIDER, mode.width * format.samplesPerPixel <= mode.hts ? 2 : 1],
  ];
}

function geometryWrites({
  columns,
  rows,
  step,
  width,
  height,
  isTenBit,
}: Ov5640Mode): RegisterWrite[] {
  // The step is the mean of two increments, and both must be odd to keep the Bayer pattern.
  const odd = Math.min(2 * step - 1, 15);
  const increments = (odd << 4) | (2 * step - odd);

  return [
    [OV5640.X_START, columns.start],
    [OV5640.Y_START, rows.start],
    [OV5640.X_END, columns.end],
    [OV5640.Y_END, rows.end],
    [OV5640.X_OFFSET, columns.offset],
    [OV5640.Y_OFFSET, rows.offset],
    [OV5640.X_INCREMENT, increments],
    [OV5640.Y_INCREMENT, increments],
    [OV5640.OUTPUT_WIDTH, width],
    [OV5640.OUTPUT_HEIGHT, height],
    [OV5640.ISP_1, isTenBit ? 0x83 : 0xa3],
  ];
}

function formatWrites({ encoding, samplesPerPixel }: BusFormat, mode: Ov5640Mode): RegisterWrite[] {
  const select = (family: number, order: number, source: number): RegisterWrite[] => [
    [OV5640.FORMAT, (family << 4) | order],
    [OV5640.SOURCE, source],
  ];

  switch (encoding.kind) {
    case 'yuv422':
      return select(
        OV5640_FORMAT.YUV422,
        OV5640_YUV_ORDERS.indexOf(encoding.order),
        OV5640_SOURCE.YUV,
      );

    case 'rgb565':
      return select(OV5640_FORMAT.RGB565, encoding.order === 'BE' ? 0x1 : 0xf, OV5640_SOURCE.RGB);

    case 'bayer': {
      // 8-bit Bayer is made from the processed picture, so that it can be scaled.
      const source = mode.isTenBit ? OV5640_SOURCE.SENSOR_RAW : OV5640_SOURCE.RGB;
      return select(OV5640_FORMAT.BAYER, OV5640_BAYER_ORDERS.indexOf(encoding.order), source);
    }

    case 'jpeg':
      return [
        ...select(OV5640_FORMAT.YUV422, 0, OV5640_SOURCE.YUV),
        [OV5640.RESETS_2, 0x00],
        [OV5640.CLOCKS_2, 0xeb],
        [OV5640.JPEG_MODE, JPEG_PADDED_LINES],
        [OV5640.JPEG_LINE_LENGTH, mode.width * samplesPerPixel],
        [OV5640.JPEG_LINE_COUNT, mode.height],
      ];

    default:
      return select(OV5640_FORMAT.Y8, 0, OV5640_SOURCE.YUV);
  }
}

export const ov5640Driver: SensorDriver<Ov5640Setup> = {
  name: 'ov5640',
  protocol: { address: OV5640_I2C_ADDRESS, indexBytes: 2 },
  power: { mclkHz: MCLK_HZ, holdMs: 5, resetMs: 1, startMs: 20 },
  chipId: { field: OV5640.CHIP_ID, value: 0x5640 },

  busConfig: {
    mbus_type: CAMERA_MBUS_BT601,
    flags: MEDIA_BUS_FLAGS_VSYNC_POLA_LOW | MEDIA_BUS_FLAGS_HSYNC_POLA_HIGHT,
    std_id: 0,
  },

  formats: [
    ...YUV_ORDERS.map((order) => busFormat(`${order}8_2X8`)),
    busFormat('RGB565_2X8_LE'),
    busFormat('RGB565_2X8_BE'),
    busFormat('Y8_1X8'),
    ...OV5640_BAYER_ORDERS.map((order) => bayerFormat(order)),
    ...OV5640_BAYER_ORDERS.map((order) => bayerFormat(order, 10)),
    busFormat('JPEG_1X8'),
  ],

  defaultMode: { width: 640, height: 480, format: busFormat('UYVY8_2X8') },
  sizes: (format) => (format.sampleBits === 10 ? TEN_BIT_SIZES : SIZES),
  controls: OV5640_CONTROLS,

  plan(request) {
    const { format } = request;
    const mode = planMode(request);

    return {
      ...mode,
      format,

      async configure(bus) {
        await bus.write(OV5640.CLOCK_SOURCE, 0x11);
        await bus.write(OV5640.SYSTEM, SOFT_RESET);
        await bus.sleep(SOFT_RESET_MS);

        await bus.writeAll([
          ...COMMON_SETUP,
          ...clockWrites(mode, format),
          ...geometryWrites(mode),
          ...formatWrites(format, mode),
        ]);
      },
    };
  },

  start: (bus) => bus.write(OV5640.SYSTEM, RUNNING),
  stop: (bus) => bus.write(OV5640.SYSTEM, STANDBY),
};

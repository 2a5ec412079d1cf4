// The driver of the OmniVision OV2640.

import {
  CAMERA_MBUS_BT601,
  MEDIA_BUS_FLAGS_HSYNC_POLA_HIGHT,
  MEDIA_BUS_FLAGS_VSYNC_POLA_HIGHT,
} from '../../camera/api.js';
import type { RegisterWrite } from '../../camera/sensor-bus.js';
import { type ModeRequest, type SensorDriver, parseSizes } from '../../camera/sensor-driver.js';
import {
  type BusFormat,
  type Rect,
  type Size,
  YUV_ORDERS,
  busFormat,
  centredIn,
} from '../../formats.js';
import { maskOf, pack, split } from '../../registers.js';
import * as shared from '../omnivision/mode.js';
import { OV2640_CONTROLS } from './controls.js';
import * as reg from './registers.js';

const { OV2640, OV2640_SPLIT, OV2640_FORMAT } = reg;
const { MODE, FORMAT, RESETS } = OV2640;
const { UXGA, SVGA, CIF } = reg.OV2640_READOUTS;

const SIZES = parseSizes('160x120 320x240 640x480 800x600 1024x768 1280x720 1280x1024 1600x1200');

/** Sizes count in fours. */
const STEP = 4;

const MAX_DIVIDER = 64;
const SOFT_RESET_MS = 5;

/** Where each readout's picture starts in the sensor's own window, in twos. */
const FIRST_COLUMN = 137;

const HELD_IN_RESET = pack([RESETS.DVP, true], [RESETS.JPEG, true]);

function maxFpsOf({ lineClocks, frameLines, pll }: reg.Ov2640Readout): number {
  return (shared.MCLK_HZ * reg.pllFactorOf(pll)) / (lineClocks * frameLines);
}

/** CIF has a few rows less than 4 to 3, so it is taken only for its speed. */
function readoutFor(size: Size, { fps = 0 }: ModeRequest): reg.Ov2640Readout {
  if (shared.fitsIn(size, CIF) && fps > Math.ceil(maxFpsOf(SVGA))) return CIF;
  return shared.fitsIn(size, SVGA) ? SVGA : UXGA;
}

function sensorWrites(readout: reg.Ov2640Readout, rate: shared.Rate): RegisterWrite[] {
  const columns = readout === CIF ? SVGA.width : readout.width;

  return [
    [MODE, pack([MODE.SVGA, readout === SVGA], [MODE.CIF, readout === CIF ? 0b10 : 0])],
    [OV2640.PLL, readout.pll],
    [OV2640.CLOCK, rate.divider - 1],
    [OV2640.ORIENTATION, 0x28],
    ...split(OV2640_SPLIT.dummyLines, rate.dummyLines),
    ...split(OV2640_SPLIT.columnStart, FIRST_COLUMN),
    ...split(OV2640_SPLIT.columnEnd, FIRST_COLUMN + columns / 2),
    ...split(OV2640_SPLIT.rowStart, 2),
    ...split(OV2640_SPLIT.rowEnd, 2 + readout.height / 2),
  ];
}

function geometryWrites(readout: Size, window: Rect, size: Size): RegisterWrite[] {
  return [
    ...split(OV2640_SPLIT.inputWidth, readout.width),
    ...split(OV2640_SPLIT.inputHeight, readout.height),
    ...split(OV2640_SPLIT.windowX, window.x),
    ...split(OV2640_SPLIT.windowY, window.y),
    ...split(OV2640_SPLIT.windowWidth, window.width / STEP),
    ...split(OV2640_SPLIT.windowHeight, window.height / STEP),
    ...split(OV2640_SPLIT.outputWidth, size.width / STEP),
    ...split(OV2640_SPLIT.outputHeight, size.height / STEP),
  ];
}

function formatWrites(format: BusFormat): RegisterWrite[] {
  const { kind } = format.encoding;
  const kinds: Partial<Record<string, number>> = {
    rgb565: OV2640_FORMAT.RGB565,
    bayer: OV2640_FORMAT.RAW,
  };

  const value = pack(
    [FORMAT.SWAP_BYTES, shared.hasSwappedBytes(format)],
    [FORMAT.JPEG, kind === 'jpeg'],
    [FORMAT.Y8, kind === 'grey'],
    [FORMAT.KIND, kinds[kind] ?? OV2640_FORMAT.YUV],
  );

  return [
    [FORMAT, value],
    [OV2640.CHROMA.V_FIRST, Number(shared.hasVFirst(format))],
    [OV2640.STAGES, 0x3d], // The effects too
    [OV2640.BYPASS, 0],
  ];
}

export const ov2640Driver: SensorDriver<shared.OmniVisionSetup> = {
  name: 'ov2640',
  protocol: {
    address: reg.OV2640_I2C_ADDRESS,
    indexBytes: 1,
    isSccb: true,
    bankSelect: OV2640.BANK,
  },
  power: { mclkHz: shared.MCLK_HZ, resetMs: 3, startMs: 3 },
  chipId: { field: OV2640.CHIP_ID, value: 0x2642 },

  busConfig: {
    mbus_type: CAMERA_MBUS_BT601,
    flags: MEDIA_BUS_FLAGS_VSYNC_POLA_HIGHT | MEDIA_BUS_FLAGS_HSYNC_POLA_HIGHT,
    std_id: 0,
  },

  formats: [
    ...YUV_ORDERS.map((order) => busFormat(`${order}8_2X8`)),
    busFormat('RGB565_2X8_LE'),
    busFormat('RGB565_2X8_BE'),
    busFormat('Y8_1X8'),
    busFormat('SBGGR10_1X10'),
    busFormat('JPEG_1X8'),
  ],

  defaultMode: { width: 640, height: 480, format: busFormat('UYVY8_2X8') },
  sizes: ({ encoding }) => (encoding.kind === 'bayer' ? [SVGA, UXGA] : SIZES),
  controls: OV2640_CONTROLS,

  plan(request) {
    const { format } = request;
    const size = shared.roundedSize('ov2640', request, UXGA, STEP);
    const readout = readoutFor(size, request);
    const rate = shared.planRate(
      'ov2640',
      request,
      { ...readout, maxFps: maxFpsOf(readout) },
      MAX_DIVIDER,
    );

    // Raw data is not scaled.
    const window =
      format.encoding.kind === 'bayer'
        ? centredIn(readout, size)
        : shared.widestWindow(size, readout, STEP);

    return {
      ...size,
      ...rate,
      format,

      async configure(bus) {
        await bus.write(MODE, maskOf(MODE.SOFT_RESET));
        await bus.sleep(SOFT_RESET_MS);

        await bus.writeAll([
          ...sensorWrites(readout, rate),
          [RESETS, HELD_IN_RESET],
          ...geometryWrites(readout, window, size),
          ...formatWrites(format),
        ]);
      },
    };
  },

  start: (bus) => bus.write(RESETS, 0),
  stop: (bus) => bus.write(RESETS, HELD_IN_RESET),
};

// The driver of the OmniVision OV7670.

import type { RegisterWrite } from '../../camera/sensor-bus.js';
import { type SensorDriver, parseSizes } from '../../camera/sensor-driver.js';
import { type BusFormat, type Size, centredIn } from '../../formats.js';
import { maskOf, pack, split } from '../../registers.js';
import * as shared from '../omnivision/mode.js';
import { RESET_MS, VGA_FAMILY_DRIVER } from '../omnivision/vga-family.js';
import { OV7670_CONTROLS } from './controls.js';
import * as reg from './registers.js';

const { OV7670, OV7670_ARRAY, OV7670_SPLIT } = reg;
const { MODE, OUTPUT, RGB, PCLK, DOWNSAMPLE, CLOCK } = OV7670;

const SIZES = parseSizes('160x120 320x240 640x480');

const MAX_DIVIDER = 32;
const MAX_HALVINGS = 3;

/** The array is always read whole, and the clock is at most MCLK. */
const READOUT: shared.Readout = {
  ...OV7670_ARRAY,
  frameLines: reg.OV7670_FRAME_ROWS,
  maxFps: shared.MCLK_HZ / (2 * reg.OV7670_LINE_PIXELS * reg.OV7670_FRAME_ROWS),
};

const doubled = ({ width, height }: Size, times: number): Size => ({
  width: width << times,
  height: height << times,
});

function formatWrites(format: BusFormat): RegisterWrite[] {
  const { kind } = format.encoding;
  const packing = kind === 'rgb555' ? reg.OV7670_PACKING.RGB555 : reg.OV7670_PACKING.RGB565;

  return [
    // This also turns the automatic window off.
    [OUTPUT, 0x04 | pack([OUTPUT.SWAP_BYTES, shared.hasSwappedBytes(format)])],
    [MODE, pack([MODE.RAW, kind === 'bayer'], [MODE.RGB, kind.startsWith('rgb')])],
    [OV7670.COLOUR, 0xc0 | pack([OV7670.COLOUR.V_FIRST, shared.hasVFirst(format)])],
    [RGB, pack([RGB.PACKING, packing], [RGB.RANGE, reg.OV7670_FULL_RANGE])],
    [OV7670.RGB444, pack([OV7670.RGB444.ON, kind === 'rgb444'])],
    [OV7670.COLOUR_FIX, reg.OV7670_COLOUR_FIX],
    [OV7670.MATRIX_SIGNS, reg.OV7670_NEUTRAL_SIGNS],
    [OV7670.WHITE_BALANCE, 0x9f], // Gains of up to 4, in which 0x40 is 1
  ];
}

/** There is no register for the output's size: it is the pixel clocks that fit in the window. */
function geometryWrites(size: Size, halvings: number): RegisterWrite[] {
  const window = centredIn(OV7670_ARRAY, doubled(size, halvings));
  const [column, row] = [OV7670_ARRAY.x + window.x, OV7670_ARRAY.y + window.y];
  const isScaled = halvings > 0;

  return [
    [OV7670.SCALER, pack([OV7670.SCALER.DOWNSAMPLE, isScaled])],
    [
      PCLK,
      pack([PCLK.DIVIDE, isScaled], [PCLK.MANUAL_SCALING, isScaled], [PCLK.DIVIDER_LOG2, halvings]),
    ],
    [DOWNSAMPLE, pack([DOWNSAMPLE.COLUMNS_LOG2, halvings], [DOWNSAMPLE.ROWS_LOG2, halvings])],
    [OV7670.SCALER_CLOCK, 0xf0 | halvings],

    ...split(OV7670_SPLIT.columnStart, column),
    ...split(OV7670_SPLIT.columnStop, (column + window.width) % reg.OV7670_LINE_PIXELS),
    ...split(OV7670_SPLIT.rowStart, row),
    ...split(OV7670_SPLIT.rowStop, row + window.height),
  ];
}

export const ov7670Driver: SensorDriver<shared.OmniVisionSetup> = {
  ...VGA_FAMILY_DRIVER,
  name: 'ov7670',
  protocol: { address: reg.OV7670_I2C_ADDRESS, indexBytes: 1, isSccb: true },
  chipId: { field: OV7670.CHIP_ID, value: 0x7673 },

  sizes: ({ encoding }) => (encoding.kind === 'bayer' ? SIZES.slice(-1) : SIZES),
  controls: OV7670_CONTROLS,

  plan(request) {
    const { format } = request;
    const size = shared.roundedSize('ov7670', request, OV7670_ARRAY, 2);
    const rate = shared.planRate('ov7670', request, READOUT, MAX_DIVIDER);

    let halvings = format.encoding.kind === 'bayer' ? 0 : MAX_HALVINGS;
    while (!shared.fitsIn(doubled(size, halvings), OV7670_ARRAY)) halvings--;

    return {
      ...size,
      ...rate,
      format,

      async configure(bus) {
        await bus.write(MODE, maskOf(MODE.SOFT_RESET));
        await bus.sleep(RESET_MS);

        // It streams out of reset.
        await bus.writeAll([
          [OV7670.STANDBY.ON, 1],
          [CLOCK, pack([CLOCK.DOUBLER, true], [CLOCK.DIVIDER_LESS_1, rate.divider - 1])],
          ...split(OV7670_SPLIT.dummyRows, rate.dummyLines),
          ...formatWrites(format),
          ...geometryWrites(size, halvings),
        ]);
      },
    };
  },

  start: (bus) => bus.write(OV7670.STANDBY.ON, 0),
  stop: (bus) => bus.write(OV7670.STANDBY.ON, 1),
};

// The driver of the OmniVision OV7725.

import type { RegisterWrite } from '../../camera/sensor-bus.js';
import { type SensorDriver, parseSizes } from '../../camera/sensor-driver.js';
import { type BusFormat, type Rect, type Size, busFormat, centredIn } from '../../formats.js';
import { maskOf, pack, split } from '../../registers.js';
import * as shared from '../omnivision/mode.js';
import { RESET_MS, VGA_FAMILY_DRIVER } from '../omnivision/vga-family.js';
import { OV7725_CONTROLS } from './controls.js';
import * as reg from './registers.js';

const { OV7725, OV7725_SPLIT, OV7725_FORMAT, OV7725_DSP_OUTPUT } = reg;
const { MODE, OUTPUT } = OV7725;
const { VGA, QVGA } = reg.OV7725_READOUTS;

const SIZES = parseSizes('160x120 176x144 320x240 352x288 640x480');

const MAX_DIVIDER = 64;

/** With the PLL at four times MCLK, as it is after a reset. That is the chip's rating. */
const MAX_CLOCK_HZ = 2 * shared.MCLK_HZ;

function formatWrites(format: BusFormat, isQvga: boolean): RegisterWrite[] {
  const { kind } = format.encoding;
  const packing = Object.entries(reg.OV7725_PACKING).find(([name]) => name === kind)?.[1];

  const colourFormat = packing ? OV7725_FORMAT.RGB : OV7725_FORMAT.YUV;
  const rawOutput = format.sampleBits === 8 ? OV7725_DSP_OUTPUT.RAW8 : OV7725_DSP_OUTPUT.RAW10;
  const isRaw = kind === 'bayer';

  return [
    [
      MODE,
      pack(
        [MODE.QVGA, isQvga],
        [MODE.PACKING, packing ?? 0],
        [MODE.FORMAT, isRaw ? OV7725_FORMAT.RAW : colourFormat],
      ),
    ],
    [OUTPUT, pack([OUTPUT.LUMA_FIRST, !shared.hasSwappedBytes(format)])],
    [OV7725.DSP, pack([OV7725.DSP.V_FIRST, shared.hasVFirst(format)])],
    [OV7725.DSP_OUTPUT, isRaw ? rawOutput : OV7725_DSP_OUTPUT.COLOUR],
    [OV7725.STAGES, 0xff], // The effects too
    [OV7725.SCALER, isRaw ? 0x20 : 0x2f],
  ];
}

/** They follow the choice of the readout, which loads a window of its own. */
function geometryWrites(readout: Rect, window: Rect, size: Size): RegisterWrite[] {
  return [
    ...split(OV7725_SPLIT.columnStart, readout.x + window.x),
    ...split(OV7725_SPLIT.rowStart, readout.y + window.y),
    ...split(OV7725_SPLIT.windowWidth, window.width),
    ...split(OV7725_SPLIT.windowHeight, window.height),
    ...split(OV7725_SPLIT.outputWidth, size.width),
    ...split(OV7725_SPLIT.outputHeight, size.height),
  ];
}

export const ov7725Driver: SensorDriver<shared.OmniVisionSetup> = {
  ...VGA_FAMILY_DRIVER,
  name: 'ov7725',
  protocol: { address: reg.OV7725_I2C_ADDRESS, indexBytes: 1, isSccb: true },
  chipId: { field: OV7725.CHIP_ID, value: 0x7721 },

  formats: [...VGA_FAMILY_DRIVER.formats, busFormat('SBGGR10_1X10')],
  sizes: ({ encoding }) => (encoding.kind === 'bayer' ? [QVGA, VGA] : SIZES),
  controls: OV7725_CONTROLS,

  plan(request) {
    const { format } = request;
    const size = shared.roundedSize('ov7725', request, VGA, 2);
    const readout = shared.fitsIn(size, QVGA) ? QVGA : VGA;

    const maxFps = MAX_CLOCK_HZ / (2 * readout.linePixels * readout.frameLines);
    const rate = shared.planRate('ov7725', request, { ...readout, maxFps }, MAX_DIVIDER);

    // Raw data is not scaled.
    const window =
      format.encoding.kind === 'bayer'
        ? centredIn(readout, size)
        : shared.widestWindow(size, readout, 2);

    return {
      ...size,
      ...rate,
      format,

      async configure(bus) {
        await bus.write(MODE, maskOf(MODE.SOFT_RESET));
        await bus.sleep(RESET_MS);

        // It streams out of reset.
        await bus.writeAll([
          [OV7725.STANDBY.ON, 1],
          [OV7725.CLOCK, rate.divider - 1],
          ...split(OV7725_SPLIT.dummyRows, rate.dummyLines),
          ...formatWrites(format, readout === QVGA),
          ...geometryWrites(readout, window, size),
        ]);
      },
    };
  },

  start: (bus) => bus.write(OV7725.STANDBY.ON, 0),
  stop: (bus) => bus.write(OV7725.STANDBY.ON, 1),
};

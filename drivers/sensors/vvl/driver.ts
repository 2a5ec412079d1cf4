// The driver of the VV6410 and VV6500. They send raw Bayer, and have no automatic controls.

import { clamp } from '../../../adapter/index.js';
import {
  CAMERA_MBUS_BT601,
  MEDIA_BUS_FLAGS_HSYNC_POLA_HIGHT,
  MEDIA_BUS_FLAGS_VSYNC_POLA_LOW,
} from '../../camera/api.js';
import { CONTROL, controlGroup } from '../../camera/controls.js';
import {
  type ModeRequest,
  type SensorDriver,
  type SensorSetup,
  badRate,
  tooLarge,
} from '../../camera/sensor-driver.js';
import { BAYER_ORDERS, bayerFormat, shiftBayer } from '../../formats.js';
import { insert, toBytes } from '../../registers.js';
import {
  VVL,
  VVL_AUTO_INCREMENT,
  VVL_BAYER_ORDER,
  VVL_COARSE_MARGIN,
  VVL_I2C_ADDRESS,
  VVL_MODE,
  VVL_NEUTRAL_EXPOSURE_US,
  type VvlPart,
  type VvlReadout,
  vvlClockDivisor,
  vvlGain,
} from './registers.js';

const DEFAULT_FPS = 30;
const MIN_FPS = 1;
const MAX_FIELD_LENGTH = 1024;
const MAX_GAIN_CODE = 15;

/** The values of CLK_DIV that each give another divisor. */
const CLOCK_DIVIDERS = [0, 1, 2, 4, 6, 8, 10, 12, 14];

const SOFT_RESET = 0x04;
const LOW_POWER = 0x01;
const RATE_30 = 0x08;

interface VvlSetup extends SensorSetup {
  readonly part: VvlPart;
  readonly readout: VvlReadout;
  readonly setup0: number;
  readonly pixelUs: number;
  readonly lineLength: number;
  readonly fieldLength: number;
}

function planMode(part: VvlPart, request: ModeRequest): VvlSetup {
  const { format, fps = DEFAULT_FPS } = request;

  const isLargeEnough = ({ width, height }: VvlReadout): boolean =>
    width >= request.width && height >= request.height;
  const readout = [part.subsampled, part.full].find(isLargeEnough);
  if (!readout) throw tooLarge(part.name, request, part.full);

  // The fastest pixel clock whose frame still fits the length register.
  const [, lineLength] = readout.lineLength;
  const pixelHz = (divider: number): number =>
    part.nominalClockHz / readout.clockDivider / vvlClockDivisor(divider);
  const linesAt = (divider: number): number => Math.round(pixelHz(divider) / lineLength / fps);
  const divider = CLOCK_DIVIDERS.find((each) => linesAt(each) <= MAX_FIELD_LENGTH);

  if (divider === undefined || linesAt(divider) < readout.fieldLength || fps < MIN_FPS) {
    const limit = pixelHz(0) / lineLength / readout.fieldLength;
    throw badRate(part.name, readout, fps, MIN_FPS, limit);
  }

  const fieldLength = linesAt(divider);
  const mode = readout.step === 2 ? VVL_MODE.SUBSAMPLED : VVL_MODE.FULL;
  const setup0 = insert(VVL.SETUP0.MODE, RATE_30, mode);

  return {
    width: readout.width,
    height: readout.height,
    format,
    fps: pixelHz(divider) / lineLength / fieldLength,
    part,
    readout,
    setup0,
    pixelUs: 1e6 / pixelHz(divider),
    lineLength,
    fieldLength,

    configure: (bus) =>
      bus.writeAll([
        [VVL.SETUP0, SOFT_RESET],
        [VVL.SETUP0, setup0 | LOW_POWER], // This reloads the lengths, so it goes before them
        [VVL.SETUP1, 0x40], // No shuffle
        [VVL.FG_MODES, 0x75], // QCK as PCLK, FST as VSYNC, and LST on visible lines as HREF
        [VVL.OP_FORMAT, 0x1a], // Eight wires
        [VVL.CLK_DIV, divider],
        [VVL.FIELD_LENGTH, fieldLength - 1],
      ]),
  };
}

const orientation = controlGroup(
  { mirror: CONTROL.mirror, flip: CONTROL.flip },

  (bus, { mirror, flip }, { format, readout }: VvlSetup) => {
    const { DATA_FORMAT } = VVL;
    const withMirror = insert(DATA_FORMAT.MIRROR, DATA_FORMAT.reset, mirror);
    const value = insert(DATA_FORMAT.FLIP, withMirror, flip);

    // Mirror and flip shift the Bayer pattern. So does moving the window by one pixel.
    const mirrored = shiftBayer(VVL_BAYER_ORDER, mirror === 1, flip === 1);
    const wanted = BAYER_ORDERS.findIndex((order) => order === format.encoding.order);
    const shift = BAYER_ORDERS.indexOf(mirrored) ^ wanted;

    return bus.writeAll([
      [DATA_FORMAT, value],
      [VVL.X_OFFSET, readout.x + (shift & 1)],
      [VVL.Y_OFFSET, readout.y + (shift >> 1)],
    ]);
  },
);

const exposure = controlGroup(
  { exposure: CONTROL.exposure(VVL_NEUTRAL_EXPOSURE_US), gain: CONTROL.gain(1600) },

  (bus, values, { part, readout, pixelUs, lineLength, fieldLength }: VvlSetup) => {
    const longest = (fieldLength - VVL_COARSE_MARGIN) * lineLength;
    const wanted = (values.exposure / pixelUs) * (values.gain / 100);

    // Gain comes in coarse steps. Take the first that is enough, and let the exposure make it exact.
    const needed = Math.max(
      values.gain / 100,
      Math.min(wanted, VVL_NEUTRAL_EXPOSURE_US / pixelUs) / longest,
    );

    // The inverse of vvlGain. The epsilon stops a rounding error from adding a step.
    const code = clamp(Math.ceil(16 - 16 / needed - 1e-9), 0, MAX_GAIN_CODE);
    const periods = Math.min(Math.round(wanted / vvlGain(code)), longest);

    const coarse = Math.floor(periods / lineLength);
    const fine = Math.min(periods % lineLength, lineLength - readout.fineMargin);

    // One burst, so that the chip takes all three together.
    return bus.writeBytes(VVL.FINE, [
      ...[fine, coarse].flatMap((value) => toBytes(value, 2)),
      part.resets.gain | code,
    ]);
  },
);

export function createVvlDriver(part: VvlPart): SensorDriver<VvlSetup> {
  const preferred = bayerFormat(VVL_BAYER_ORDER);

  return {
    name: part.name,
    protocol: {
      address: VVL_I2C_ADDRESS,
      indexBytes: 1,
      indexFlags: VVL_AUTO_INCREMENT,
      echoesIndex: true,
    },
    power: { mclkHz: part.nominalClockHz, resetMs: 0, startMs: 1 },
    chipId: { field: VVL.DEVICE.PART, value: part.number },

    // FST is a pulse before the picture, so VSYNC is low while data flows.
    busConfig: {
      mbus_type: CAMERA_MBUS_BT601,
      flags: MEDIA_BUS_FLAGS_VSYNC_POLA_LOW | MEDIA_BUS_FLAGS_HSYNC_POLA_HIGHT,
      std_id: 0,
    },

    formats: [...new Set([preferred, ...BAYER_ORDERS.map((order) => bayerFormat(order))])],
    defaultMode: { width: part.full.width, height: part.full.height, format: preferred },
    sizes: () => [part.subsampled, part.full],
    controls: [orientation, exposure],

    plan: (request) => planMode(part, request),
    start: (bus, { setup0 }) => bus.write(VVL.SETUP0, setup0),
    stop: (bus) => bus.write(VVL.SETUP0.LOW_POWER, 1),
  };
}

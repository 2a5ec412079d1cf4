// The driver of the TI TVP5150 video decoder, as a camera on a BT.656 bus.

import {
  CAMERA_MBUS_BT656,
  MEDIA_STD_ID_NTSC_MASK,
  MEDIA_STD_ID_PAL_MASK,
} from '../../camera/api.js';
import { CONTROL, controlGroup, fromPercent, menuControl } from '../../camera/controls.js';
import type { SensorBus } from '../../camera/sensor-bus.js';
import { type SensorDriver, tooLarge } from '../../camera/sensor-driver.js';
import { DriverError } from '../../errors.js';
import { busFormat } from '../../formats.js';
import {
  RASTER_525,
  RASTER_625,
  type Raster,
  TVP5150,
  TVP5150_FORCE_GREY,
  TVP5150_I2C_ADDRESS,
  TVP5150_LOCK_MS,
  VIDEO_STANDARDS,
} from './registers.js';

const { ntsc, pal } = VIDEO_STANDARDS;

const LOCK_TIMEOUT_MS = 500;

/** So that 30 is taken to mean 29.97. */
const RATE_TOLERANCE = 0.1;

const CLOCK_ONLY = 0x01;
export const CLOCK_AND_DATA = 0x09;

const BUS = { mbus_type: CAMERA_MBUS_BT656, flags: 0, std_id: MEDIA_STD_ID_NTSC_MASK };

const picture = controlGroup(
  {
    brightness: CONTROL.brightness,
    contrast: CONTROL.contrast,
    saturation: CONTROL.saturation,
    hue: { ...CONTROL.hue, summary: 'degrees; NTSC only' },
  },

  (bus, { brightness, contrast, saturation, hue }) =>
    bus.writeAll([
      [TVP5150.BRIGHTNESS, 0x80 + brightness],
      [TVP5150.SATURATION, fromPercent(saturation, 0x80)],
      [TVP5150.HUE, Math.round((hue * 128) / 180) & 0xff],
      [TVP5150.CONTRAST, fromPercent(contrast, 0x80)],
    ]),
);

const effect = controlGroup(
  { effect: menuControl('a colour effect', ['none', 'grey']) },
  (bus, values) => bus.write(TVP5150.COLOUR_KILLER.MODE, values.effect ? TVP5150_FORCE_GREY : 0),
);

const pattern = controlGroup(
  { test_pattern: menuControl('replaces the scene', ['off', 'black']) },
  (bus, { test_pattern }) => bus.write(TVP5150.INPUT.FORCE_BLACK, test_pattern),
);

/** Undefined without a signal. */
async function rasterOfSignal(bus: SensorBus): Promise<Raster | undefined> {
  const isLocked = await bus.read(TVP5150.STATUS_1.H_LOCK);
  if (!isLocked) return undefined;

  const lines = await bus.read(TVP5150.LINE_COUNT);
  return lines === RASTER_625.lines ? RASTER_625 : RASTER_525;
}

export const tvp5150Driver: SensorDriver = {
  name: 'tvp5150',
  protocol: { address: TVP5150_I2C_ADDRESS, indexBytes: 1 },
  power: { mclkHz: 0, powerDownIsLow: true, resetMs: 20, startMs: 1 },
  chipId: { field: TVP5150.CHIP_ID, value: 0x5150 },

  busConfig: BUS,
  formats: [busFormat('UYVY8_2X8')],
  defaultMode: {
    width: RASTER_525.width,
    height: RASTER_525.height,
    format: busFormat('UYVY8_2X8'),
  },
  sizes: () => [RASTER_525, RASTER_625],
  controls: [picture, effect, pattern],

  /** The size and the rate choose between NTSC and PAL. */
  plan(request) {
    const largeEnough = [ntsc, pal].filter(
      ({ raster }) => raster.width >= request.width && raster.height >= request.height,
    );
    if (largeEnough.length === 0) throw tooLarge('tvp5150', request, RASTER_625);

    const standard = largeEnough.find(
      ({ raster }) => Math.abs(raster.fps - (request.fps ?? raster.fps)) < RATE_TOLERANCE,
    );
    if (!standard) {
      throw new DriverError(
        'EINVAL',
        `the tvp5150 gives 720x480 at 29.97 fps or 720x576 at 25, not ${request.width}x${request.height} at ${request.fps}`,
      );
    }

    const { width, height, fps } = standard.raster;
    return {
      width,
      height,
      fps,
      format: request.format,
      busConfig: standard === pal ? { ...BUS, std_id: MEDIA_STD_ID_PAL_MASK } : BUS,

      configure: (bus) =>
        bus.writeAll([
          [TVP5150.REVISION, 0x00], // BT.656-4 timing
          [TVP5150.FORMAT, 0x47], // Embedded sync, extended codes
          [TVP5150.STANDARD, standard.code],
        ]),
    };
  },

  /** The output stays off until there is a picture, so that no black frame is captured. */
  async start(bus) {
    try {
      await bus.waitFor(
        TVP5150.STATUS_1.V_LOCK,
        1,
        LOCK_TIMEOUT_MS,
        'lock: there is no video signal',
      );
    } catch (error) {
      const raster = await rasterOfSignal(bus);
      if (!raster) throw error;

      throw new DriverError(
        'ETIMEOUT',
        `the chip did not lock: the signal has ${raster.lines} lines, so use ${raster.width}x${raster.height}`,
      );
    }
    await bus.write(TVP5150.OUTPUTS, CLOCK_AND_DATA);
  },

  stop: (bus) => bus.write(TVP5150.OUTPUTS, CLOCK_ONLY),

  async detectStandard(bus) {
    await bus.sleep(TVP5150_LOCK_MS);
    const raster = await rasterOfSignal(bus);
    if (!raster) return 0;

    return raster === RASTER_625 ? MEDIA_STD_ID_PAL_MASK : MEDIA_STD_ID_NTSC_MASK;
  },
};

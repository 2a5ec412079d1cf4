import { clamp } from '../../../adapter/index.js';
import {
  CONTROL,
  type ControlGroup,
  menuEntry,
  controlGroup,
  fromPercent,
  menuControl,
} from '../../camera/controls.js';
import type { RegisterWrite, SensorBus } from '../../camera/sensor-bus.js';
import type { SensorSetup } from '../../camera/sensor-driver.js';
import { shiftBayer } from '../../formats.js';
import type { Timing } from './mode.js';
import {
  GC2145,
  GC2145_BAYER_ORDERS,
  GC2145_NEUTRAL_EXPOSURE_US,
  GC2145_NEUTRAL_TARGET,
  GC2145_ORIENTATION_FIXED_BITS,
  GC2145_SATURATION_ONE,
} from './registers.js';

export interface Gc2145Setup extends SensorSetup {
  readonly timing: Timing;
}

const AUTO_BLOCKS_ON = 0xfa;
const AUTO_BLOCKS_WITHOUT_AWB = 0xf8;
const MAX_GAIN_PERCENT = 790;

/** The period of lamps on 50 Hz mains. */
const FLICKER_US = 10_000;

/** Red, green and blue gains, in the order of the menu. */
const WHITE_BALANCE = [
  [0x40, 0x40, 0x40],
  [0x70, 0x40, 0x50],
  [0x58, 0x40, 0x50],
  [0x72, 0x40, 0x5b],
  [0x50, 0x40, 0xa8],
];

const EFFECTS = {
  none: 0x00,
  negative: 0x01,
  grey: 0x12,
  sepia: 0x82,
  red: 0x42,
  green: 0x52,
  blue: 0x62,
  solarize: 0x90,
};

/** For 0x8C and 0x8D. */
const PATTERNS = {
  off: [0x00, 0x01],
  bars: [0x09, 0x00],
  black: [0x09, 0x08],
  white: [0x09, 0x48],
  red: [0x09, 0x58],
  green: [0x09, 0x68],
  blue: [0x09, 0x78],
};

/** Selects the page each time, since anyone may have changed it, and leaves page 0 selected. */
async function writeOnPage(bus: SensorBus, page: number, writes: RegisterWrite[]): Promise<void> {
  await bus.writeAll([[GC2145.RESET_PAGE, page], ...writes]);
  if (page !== 0) await bus.write(GC2145.RESET_PAGE, 0);
}

const orientation = controlGroup(
  { mirror: CONTROL.mirror, flip: CONTROL.flip },

  async (bus, { mirror, flip }, { format: { encoding } }: Gc2145Setup) => {
    await writeOnPage(bus, 0, [
      [GC2145.ORIENTATION, GC2145_ORIENTATION_FIXED_BITS | mirror | (flip << 1)],
    ]);
    if (encoding.kind !== 'bayer') return;

    // Mirror and flip shift the Bayer pattern. The phase compensates for that.
    const phase = shiftBayer(encoding.order, mirror === 1, flip === 1);
    await bus.write(GC2145.SYNC.BAYER_PHASE, GC2145_BAYER_ORDERS.indexOf(phase));
  },
);

const exposure = controlGroup(
  {
    auto_exposure: CONTROL.auto_exposure,
    exposure_target: CONTROL.exposure_target,
    exposure: CONTROL.exposure(GC2145_NEUTRAL_EXPOSURE_US),
    gain: CONTROL.gain(MAX_GAIN_PERCENT),
  },

  async (bus, values, { timing: { rowUs, frameRows } }: Gc2145Setup) => {
    // An exposure longer than the frame would lower the rate.
    const toRows = (us: number): number => clamp(Math.round(us / rowUs), 1, frameRows);

    if (!values.auto_exposure) {
      return writeOnPage(bus, 0, [
        [GC2145.AEC, 0],
        [GC2145.EXPOSURE, toRows(values.exposure)],
        [GC2145.PRE_GAIN, fromPercent(values.gain, GC2145.PRE_GAIN.reset)],
        [GC2145.POST_GAIN, GC2145.POST_GAIN.reset],
      ]);
    }

    await writeOnPage(bus, 1, [
      [GC2145.AEC_TARGET, fromPercent(values.exposure_target, GC2145_NEUTRAL_TARGET)],
      [GC2145.FLICKER_STEP, toRows(FLICKER_US)],
      [GC2145.LEVEL_1, frameRows],
      [GC2145.LEVEL_2, frameRows],
    ]);
    await bus.write(GC2145.AEC, 1);
  },
);

const whiteBalance = controlGroup(
  { white_balance: CONTROL.white_balance },

  async (bus, { white_balance }) => {
    const blocks = white_balance === 0 ? AUTO_BLOCKS_ON : AUTO_BLOCKS_WITHOUT_AWB;
    await writeOnPage(bus, 0, [[GC2145.AUTO_BLOCKS, blocks]]);
    await bus.writeBytes(GC2145.RED_GAIN, menuEntry(WHITE_BALANCE, white_balance));
  },
);

const tone = controlGroup(
  { brightness: CONTROL.brightness, contrast: CONTROL.contrast, saturation: CONTROL.saturation },

  (bus, { brightness, contrast, saturation }) =>
    writeOnPage(bus, 2, [
      [GC2145.CB_SATURATION, fromPercent(saturation, GC2145_SATURATION_ONE)],
      [GC2145.CR_SATURATION, fromPercent(saturation, GC2145_SATURATION_ONE)],
      [GC2145.CONTRAST, fromPercent(contrast, GC2145.CONTRAST.reset)],
      [GC2145.BRIGHTNESS, brightness & 0xff],
    ]),
);

const effect = controlGroup(
  { effect: menuControl('a colour effect', Object.keys(EFFECTS)) },
  (bus, values) => writeOnPage(bus, 0, [[GC2145.EFFECT, menuEntry(EFFECTS, values.effect)]]),
);

const pattern = controlGroup(
  { test_pattern: menuControl('replaces the scene', Object.keys(PATTERNS)) },

  async (bus, { test_pattern }) => {
    await writeOnPage(bus, 0, []);
    await bus.writeBytes(GC2145.PATTERN, menuEntry(PATTERNS, test_pattern));
  },
);

export const GC2145_CONTROLS: readonly ControlGroup<Gc2145Setup>[] = [
  orientation,
  exposure,
  whiteBalance,
  tone,
  effect,
  pattern,
];

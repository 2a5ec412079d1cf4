import {
  CONTROL,
  type ControlGroup,
  menuEntry,
  controlGroup,
  menuControl,
  rangeControl,
} from '../camera/controls.js';
import type { Cpia2Bus } from './bus.js';
import type { Camera } from './modes.js';
import { CPIA2, VP4 } from './registers.js';

type Group = ControlGroup<Camera, Cpia2Bus>;

const FLICKER_MASK = 0xa0;
const FLICKER = { off: 0x20, '50hz': 0x80, '60hz': 0x00 };

const picture: Group = controlGroup(
  {
    brightness: rangeControl('the exposure target', 0, 255, VP4.BRIGHTNESS.reset),
    contrast: rangeControl('a gain on luma', 0, 255, CPIA2.CONTRAST.reset),
    saturation: rangeControl('a gain on chroma', 0, 255, VP4.SATURATION.reset),
  },

  async (bus: Cpia2Bus, { brightness, contrast, saturation }, { chip }: Camera) => {
    // On the 672, a target of 0 gives a flash of full brightness.
    await bus.write(chip.vp.BRIGHTNESS, Math.max(brightness, chip.isVp4 ? 1 : 0));
    await bus.write(CPIA2.CONTRAST, contrast);
    await bus.write(chip.vp.SATURATION, saturation);
  },
);

const mirror: Group = controlGroup(
  { mirror: CONTROL.mirror },
  (bus: Cpia2Bus, values, { chip }: Camera) =>
    bus.write(chip.vp.USER_EFFECTS.MIRROR, values.mirror),
);

const flip: Group = controlGroup(
  { flip: CONTROL.flip },
  (bus: Cpia2Bus, values, { chip }: Camera) => bus.write(chip.vp.USER_EFFECTS.FLIP, values.flip),
);

const flicker: Group = controlGroup(
  { power_line_frequency: menuControl('the flicker that exposure avoids', Object.keys(FLICKER)) },

  async (bus: Cpia2Bus, { power_line_frequency }) => {
    const others = (await bus.read(CPIA2.FLICKER_MODES)) & ~FLICKER_MASK;

    await bus.write(CPIA2.FLICKER_MODES, others | menuEntry(FLICKER, power_line_frequency));
    await bus.write(VP4.EXPOSURE_MODES.INHIBIT_FLICKER, Number(power_line_frequency === 0));
    await bus.write(VP4.REHASH, 1);
  },
);

/** The next start reads these, so there is nothing to write. */
const atNextStart: Group = controlGroup(
  {
    quality: rangeControl('percent of the usual file size; from the next start', 1, 100, 100),
    huffman_tables: menuControl('in every frame; from the next start', ['off', 'on'], 1),
    alternate: rangeControl('the USB bandwidth; from the next start', 2, 7, 7),
  },
  () => Promise.resolve(),
);

export function controlsOf({ chip }: Camera): Group[] {
  return [picture, mirror, chip.isVp4 ? flicker : flip, atNextStart];
}

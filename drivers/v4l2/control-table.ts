// The camera's controls under their V4L2 ids, names and values.

import * as api from './constants.js';

/** A menu entry: V4L2's label for it, and the camera's value or menu entry. */
export type MenuItem = readonly [label: string | number, cameraValue: string | number];

/** `name` is V4L2's name for it, and `control` is the camera's. */
export type ControlSpec = { readonly id: number; readonly name: string; readonly control: string } &
  /** `unit` is how many of the camera's units make one of V4L2's. */
  (
    | { readonly kind: 'integer'; readonly unit?: number }
    | { readonly kind: 'boolean'; readonly on?: string }
    | { readonly kind: 'button'; readonly press: string }
    /** By index. Without items, the camera's own menu is taken as it is. */
    | { readonly kind: 'menu'; readonly items?: Readonly<Record<number, MenuItem>> }
  );

export const CONTROL_CLASSES = new Map([
  [api.V4L2_CID_USER_CLASS, 'User Controls'],
  [api.V4L2_CID_CAMERA_CLASS, 'Camera Controls'],
  [api.V4L2_CID_FLASH_CLASS, 'Flash Controls'],
  [api.V4L2_CID_IMAGE_PROC_CLASS, 'Image Processing Controls'],
]);

export const CONTROL_SPECS: readonly ControlSpec[] = [
  { id: api.V4L2_CID_BRIGHTNESS, name: 'Brightness', control: 'brightness', kind: 'integer' },
  { id: api.V4L2_CID_CONTRAST, name: 'Contrast', control: 'contrast', kind: 'integer' },
  { id: api.V4L2_CID_SATURATION, name: 'Saturation', control: 'saturation', kind: 'integer' },
  { id: api.V4L2_CID_HUE, name: 'Hue', control: 'hue', kind: 'integer' },
  { id: api.V4L2_CID_GAIN, name: 'Gain', control: 'gain', kind: 'integer' },
  { id: api.V4L2_CID_HFLIP, name: 'Horizontal Flip', control: 'mirror', kind: 'boolean' },
  { id: api.V4L2_CID_VFLIP, name: 'Vertical Flip', control: 'flip', kind: 'boolean' },
  {
    id: api.V4L2_CID_POWER_LINE_FREQUENCY,
    name: 'Power Line Frequency',
    control: 'power_line_frequency',
    kind: 'menu',
    items: [
      ['Disabled', 'off'],
      ['50 Hz', '50hz'],
      ['60 Hz', '60hz'],
      ['Auto', 'auto'],
    ],
  },
  {
    id: api.V4L2_CID_COLORFX,
    name: 'Color Effects',
    control: 'effect',
    kind: 'menu',
    items: {
      0: ['None', 'none'],
      1: ['Black & White', 'grey'],
      2: ['Sepia', 'sepia'],
      3: ['Negative', 'negative'],
      6: ['Sky Blue', 'blue'],
      7: ['Grass Green', 'green'],
      13: ['Solarization', 'solarize'],
    },
  },
  {
    id: api.V4L2_CID_EXPOSURE_AUTO,
    name: 'Auto Exposure',
    control: 'auto_exposure',
    kind: 'menu',
    items: [
      ['Auto Mode', 'on'],
      ['Manual Mode', 'off'],
    ],
  },
  {
    id: api.V4L2_CID_EXPOSURE_ABSOLUTE,
    name: 'Exposure Time, Absolute',
    control: 'exposure',
    kind: 'integer',
    unit: 100,
  },
  {
    id: api.V4L2_CID_FOCUS_AUTO,
    name: 'Focus, Automatic Continuous',
    control: 'focus',
    kind: 'boolean',
    on: 'continuous',
  },
  {
    id: api.V4L2_CID_AUTO_EXPOSURE_BIAS,
    name: 'Auto Exposure, Bias',
    control: 'exposure_target',
    kind: 'menu',
    // In thousandths of a stop.
    items: [
      [-2000, 25],
      [-1000, 50],
      [0, 100],
      [1000, 200],
    ],
  },
  {
    id: api.V4L2_CID_AUTO_N_PRESET_WHITE_BALANCE,
    name: 'White Balance, Auto & Preset',
    control: 'white_balance',
    kind: 'menu',
    items: {
      1: ['Auto', 'auto'],
      2: ['Incandescent', 'incandescent'],
      3: ['Fluorescent', 'fluorescent'],
      6: ['Daylight', 'daylight'],
      8: ['Cloudy', 'cloudy'],
    },
  },
  {
    id: api.V4L2_CID_AUTO_FOCUS_START,
    name: 'Auto Focus, Start',
    control: 'focus',
    kind: 'button',
    press: 'once',
  },
  {
    id: api.V4L2_CID_FLASH_LED_MODE,
    name: 'LED Mode',
    control: 'flash',
    kind: 'menu',
    items: [
      ['Off', 'off'],
      ['Flash', 'once'],
      ['Torch', 'torch'],
    ],
  },
  { id: api.V4L2_CID_TEST_PATTERN, name: 'Test Pattern', control: 'test_pattern', kind: 'menu' },
];

// The names of V4L2's controls, which Linux's and Zephyr's drivers give by number alone.

import * as v4l2 from '../../../drivers/v4l2/constants.js';

export interface StandardControl {
  /** As `camera ctrl` has it. */
  readonly name: string;
  /** As V4L2 has it. Unset where our own drivers have the control, which V4L2 then knows. */
  readonly label?: string;
  readonly menu?: readonly string[];
  /** V4L2 has 0 for automatic, where `camera ctrl` has 0 for off. */
  readonly isInverted?: boolean;
}

const OFF_ON = ['off', 'on'];

export const STANDARD_CONTROLS = new Map<number, StandardControl>([
  [v4l2.V4L2_CID_BRIGHTNESS, { name: 'brightness' }],
  [v4l2.V4L2_CID_CONTRAST, { name: 'contrast' }],
  [v4l2.V4L2_CID_SATURATION, { name: 'saturation' }],
  [v4l2.V4L2_CID_HUE, { name: 'hue' }],
  [0x98090c, { name: 'auto_white_balance', label: 'White Balance, Automatic', menu: OFF_ON }],
  [0x98090e, { name: 'red_balance', label: 'Red Balance' }],
  [0x98090f, { name: 'blue_balance', label: 'Blue Balance' }],
  [0x980910, { name: 'gamma', label: 'Gamma' }],
  [0x980911, { name: 'exposure', label: 'Exposure' }],
  [0x980912, { name: 'auto_gain', label: 'Gain, Automatic', menu: OFF_ON }],
  [v4l2.V4L2_CID_GAIN, { name: 'gain' }],
  [v4l2.V4L2_CID_HFLIP, { name: 'mirror', menu: OFF_ON }],
  [v4l2.V4L2_CID_VFLIP, { name: 'flip', menu: OFF_ON }],
  [
    v4l2.V4L2_CID_POWER_LINE_FREQUENCY,
    { name: 'power_line_frequency', menu: ['off', '50hz', '60hz', 'auto'] },
  ],
  [0x98091a, { name: 'white_balance_temperature', label: 'White Balance Temperature' }],
  [0x98091b, { name: 'sharpness', label: 'Sharpness' }],
  [0x980921, { name: 'band_stop_filter', label: 'Band-Stop Filter' }],
  [v4l2.V4L2_CID_EXPOSURE_AUTO, { name: 'auto_exposure', menu: OFF_ON, isInverted: true }],
  [0x9d0903, { name: 'quality', label: 'Compression Quality' }],
  [0x9e0901, { name: 'vertical_blanking', label: 'Vertical Blanking' }],
  [0x9e0902, { name: 'horizontal_blanking', label: 'Horizontal Blanking' }],
  [0x9e0903, { name: 'analogue_gain', label: 'Analogue Gain' }],
  [v4l2.V4L2_CID_TEST_PATTERN, { name: 'test_pattern' }],
  [0x9f0905, { name: 'digital_gain', label: 'Digital Gain' }],
]);

/** A manual value would have no effect while the chip chooses its own. */
export const AUTOMATIC_FOR: Readonly<Record<string, string>> = {
  exposure: 'auto_exposure',
  gain: 'auto_gain',
  analogue_gain: 'auto_gain',
  red_balance: 'auto_white_balance',
  blue_balance: 'auto_white_balance',
};

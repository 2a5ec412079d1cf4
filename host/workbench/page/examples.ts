export interface Example {
  readonly label: string;
  readonly lines: readonly string[];
  /** Whether the picture then stays on what it has captured. */
  readonly isPhoto?: boolean;
}

const setUp = (options: string): string => `vicap_test dev_set --set-dev=vicap_0 ${options}`;

/** The lines of Rockchip's VICAP guide, by system. */
const GUIDE: Readonly<Record<string, readonly string[]>> = {
  rtthread: [
    setUp(
      '--set-workmode=block --set-blocks=6 --set-format=fourcc=NV12,width=320,height=240 --stream-buf=7 --stream-count=2 --stream-mode=photo',
    ),
    'vicap_test dev_streamon',
  ],
  rkos: [
    'file.setpath A:\\\\',
    'file.mf cif.yuv',
    'vicap_test dev_create',
    setUp(
      '--set-workmode=oneframe --set-blocks=6 --set-format=fourcc=NV12,width=640,height=480 --stream-buf=3 --stream-count=2 --stream-mode=photo',
    ),
    'vicap_test dev_streamon',
  ],
};

/** The writes that set and clear the vertical flip, for the chips that have such a bit. */
const FLIPS: Readonly<Record<string, readonly [string[], string[]]>> = {
  gc2145: [['i2cset -m 0x02 i2c0 0x3c 0x17 0x02'], ['i2cset -m 0x02 i2c0 0x3c 0x17 0x00']],
  ov5640: [
    ['i2ctransfer i2c0 w3@0x3c 0x38 0x20 0x46'],
    ['i2ctransfer i2c0 w3@0x3c 0x38 0x20 0x40'],
  ],
  ov2640: [
    ['i2cset i2c0 0x30 0xff 0x01', 'i2cset -m 0x50 i2c0 0x30 0x04 0x50'],
    ['i2cset i2c0 0x30 0xff 0x01', 'i2cset -m 0x50 i2c0 0x30 0x04 0x00'],
  ],
  ov7670: [['i2cset i2c0 0x21 0x1e 0x11'], ['i2cset i2c0 0x21 0x1e 0x01']],
  ov7725: [['i2cset i2c0 0x21 0x0c 0x80'], ['i2cset i2c0 0x21 0x0c 0x00']],
};

const PREVIEW = [
  setUp(
    '--set-workmode=block --set-blocks=6 --set-format=fourcc=NV12,width=640,height=480 --stream-buf=7 --stream-mode=preview',
  ),
  'vicap_test dev_streamon',
];

const FOR_ANY_SENSOR: readonly Example[] = [
  { label: 'Probe the bus', lines: ['dvp'] },
  { label: 'Doctor', lines: ['doctor'] },
  { label: 'Help', lines: ['help'] },
];

export function examplesFor(os: string, sensor: string): Example[] {
  const flips = FLIPS[sensor];

  // The guide's lines ask for NV12 in sizes that the other chips do not give.
  if (!flips) {
    const lines = ['v4l2-ctl --stream-mmap --stream-count=10'];
    return [{ label: 'Capture with V4L2', lines }, ...FOR_ANY_SENSOR];
  }

  return [
    { label: "The guide's photo", lines: GUIDE[os] ?? [], isPhoto: true },
    { label: 'Its preview', lines: PREVIEW },
    { label: 'Stop it', lines: ['vicap_test dev_streamoff'] },
    { label: 'Flip by register', lines: flips[0] },
    { label: 'Flip back', lines: flips[1] },
    ...FOR_ANY_SENSOR,
  ];
}

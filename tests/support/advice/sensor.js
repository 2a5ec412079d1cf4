// The sensor's power, its I2C, and the registers that decide what it sends.

import * as rk from 'camboard';

import { boot, bootShell, captureAll } from '../boards.js';
import { listen } from '../doctor.js';
import { flatScene } from '../flat-scene.js';
import { readPicture } from '../oracles.js';
import { TABLES, captureWithTable, isColour, setAsAdvised } from '../table-camera.js';

/** `mend` returns what the mended run changes, given the fix. */
function tableCase(code, advice, mistake, mend) {
  return {
    code,
    advice,
    run: (t, { isMended, diagnosis }) =>
      captureWithTable({ ...mistake, ...(isMended ? mend(diagnosis.fix) : {}) }),
  };
}

const edited = (sensor, from, to) => ({ sensor, table: TABLES[sensor].replace(from, to) });
const numberIn = (fix, pattern) => Number(pattern.exec(fix)[1]);

// These read what to do out of the message.
const writeAsAdvised = (fix) => ({ after: (bench) => setAsAdvised(bench, fix) });
const passAsAdvised = (fix) => ({ address: numberIn(fix, /pass (0x\w+)/i) });

const useRightTable = () => ({ table: undefined });
const powerRightly = () => ({ power: {} });

export const POWER = [
  tableCase(
    'supply-off',
    /Switch every supply on/,
    { before: ({ board }) => board.circuit.supplies.avdd.set(false) },
    () => ({ before: undefined }),
  ),
  tableCase('mclk-off', /Enable CLK_CIFOUT_GATE/, { power: { mclkHz: 0 } }, powerRightly),
  tableCase('mclk-out-of-range', /rate of CLK_CIFOUT/, { power: { mclkHz: 48e6 } }, powerRightly),
  tableCase('pwdn-asserted', /Drive PWDN low/, { power: { pwdn: 1 } }, powerRightly),
  tableCase('reset-asserted', /Drive RESET high/, { power: { reset: 0 } }, powerRightly),
  tableCase('no-wait-after-reset', /Wait 20 ms/, { sensor: 'ov5640', waitMs: 2 }, (fix) => ({
    waitMs: numberIn(fix, /ask for (\d+)/),
  })),
  tableCase(
    'no-wait-after-reset',
    /Wait 5 ms/,
    edited('ov5640', '3008=42', '3008=82 3008=42'),
    (fix) => edited('ov5640', '3008=42', `3008=82 wait=${numberIn(fix, /ask for (\d+)/)} 3008=42`),
  ),
];

export const I2C = [
  tableCase('i2c-8bit-address', /pass 0x3c/, { address: 0x78 }, passAsAdvised),
  tableCase('i2c-wrong-address', /Pass 0x3c/, { address: 0x21 }, passAsAdvised),
  tableCase('i2c-shifted-address', /do not shift/, { address: 0x1e }, () => ({ address: 0x3c })),
  tableCase(
    'register-number',
    /as two bytes/,
    { sensor: 'ov5640', before: ({ read }) => read([0x0a], 1) },
    () => ({ before: ({ read }) => read([0x30, 0x0a], 1) }),
  ),
  tableCase(
    'wrong-page',
    /^If OUTPUT was meant, write 0 to 0xfe first/,
    edited('gc2145', /84=00(.*)f2=0f/s, '$1 fe=01 84=00 f2=0f'),
    () => edited('gc2145', /84=00(.*)f2=0f/s, '$1 fe=01 fe=00 84=00 f2=0f'),
  ),
  tableCase(
    'wrong-page',
    /^Correct the register number, which follows 0x16/,
    edited('gc2145', 'd1=2020', 'd1=2020 16=46 84=54 18=68'),
    () => edited('gc2145', 'd1=2020', 'd1=2020 16=46 17=54 18=68'),
  ),
];

export const REGISTERS = [
  ['sensor-output-off', /^Set PADS.OUTPUTS to 0xf/, edited('gc2145', 'f2=0f', '')],
  ['sensor-output-off', /^Set SYSTEM.STANDBY to 0/, edited('ov5640', '3008=02', '')],
  ['sensor-no-picture', /^Set FORMAT.FAMILY \(0x4300\)/, edited('ov5640', '4300=32', '4300=72')],
  ['sensor-no-picture', /^Set PLL_MULTIPLIER/, edited('ov5640', '3036=39', '3036=00')],
  ['frames-too-slow', /^Set VTS \(0x380e\) to 0x3ea/, edited('ov5640', '380e=03ea', '380e=83ea')],
  ['sync-polarity', /^Set SYNC.VSYNC_HIGH \(0x86\) to 0/, edited('gc2145', '86=02', '86=03')],
  ['yuv-order', /^Set OUTPUT.FORMAT \(0x84\) to 0x0/, edited('gc2145', '84=00', '')],
  ['format-mismatch', /^Set OUTPUT.FORMAT/, edited('gc2145', '84=00', '84=06')],
  ['format-mismatch', /^Set SOURCE \(0x501f\) to 0/, edited('ov5640', '501f=00', '501f=01')],
  ['bayer-order', /^Set HORIZONTAL.ISP_MIRROR to 1/, edited('ov5640', '3821=07', '3821=03')],
  ['size-mismatch', /^Set CROP_WIDTH \(0x97\) to 0xa0/, edited('gc2145', '97=00a0', '97=0080')],
  ['size-mismatch', /^Set SUBSAMPLE/, edited('gc2145', '99=55', '99=77')],
  ['size-mismatch', /^Set OUTPUT_HEIGHT \(0x380a\)/, edited('ov5640', '380a=0078', '380a=00f0')],
  ['fixed-bits', /^Set ORIENTATION \(0x17\) to 0x14/, edited('gc2145', '17=14', '')],
].map(([code, advice, mistake]) => tableCase(code, advice, mistake, writeAsAdvised));

export const DECLARATIONS = [
  tableCase('size-mismatch', /or declare 160x120$/, { declared: { width: 128 } }, (fix) => ({
    declared: { width: numberIn(fix, /declare (\d+)x/) },
  })),
  tableCase('yuv-order', /or declare YUYV8_2X8$/, edited('gc2145', '84=00', '84=02'), (fix) => ({
    declared: { busFormat: /declare (\w+)/.exec(fix)[1] },
  })),
  tableCase('sync-polarity', /or declare VSYNC low$/, { declared: { flags: 3 } }, () => ({
    declared: { flags: 2 },
  })),
];

export const STRAY_WRITES = [
  tableCase(
    'sensor-output-off',
    /^Send the high byte of each register number first$/,
    { sensor: 'ov5640', encode: ([high, low, ...data]) => [low, high, ...data] },
    () => ({ encode: undefined }),
  ),
  tableCase(
    'sensor-output-off',
    /^Send each register number as two bytes/,
    { sensor: 'ov5640', encode: (bytes) => bytes.slice(1, 3) },
    () => ({ encode: undefined }),
  ),
  tableCase(
    'sync-polarity',
    /^Send each register number as one byte/,
    { encode: (bytes) => [0, ...bytes] },
    () => ({ encode: undefined }),
  ),
  tableCase(
    'sync-polarity',
    /^Use a driver for the gc2145/,
    { table: TABLES.ov5640 },
    useRightTable,
  ),
  tableCase(
    'size-mismatch',
    /^Select page 0 with RESET_PAGE.PAGE \(0xfe\)/,
    edited('gc2145', '97=00a0', 'fe=01 97=00a0 fe=00'),
    useRightTable,
  ),
  tableCase(
    'size-mismatch',
    /^Send the write below to 0x3808/,
    edited('ov5640', '3808=00a0', '3809=00a0'),
    useRightTable,
  ),
  tableCase(
    'sensor-output-off',
    /^Write PADS .* after that reset$/,
    edited('ov5640', '3008=02', '3008=82 wait=6'),
    () => edited('ov5640', '3008=42', '3008=82 wait=6 3008=42'),
  ),
  tableCase(
    'sensor-output-off',
    /^Remove or correct the later write to PADS \(0xf2\)$/,
    edited('gc2145', 'f2=0f', 'f2=0f f2=00'),
    useRightTable,
  ),
  tableCase(
    'sensor-output-off',
    /launch it with GROUP_ACCESS.LAUNCH \(0x3212\)$/,
    edited('ov5640', '3008=02', '3212=00 3008=02'),
    () => edited('ov5640', '3008=02', '3212=00 3008=02 3212=10 3212=a0'),
  ),
  tableCase(
    'sensor-output-off',
    /repeat one that fails$/,
    {
      encode(bytes, { board }) {
        if (bytes.join() === '242,15') board.faults.inject('i2c-nack');
        return bytes;
      },
    },
    () => ({ encode: undefined }),
  ),
];

/** Runs shell lines, the last of which saves a.png. */
async function saveByShell(t, options, lines) {
  const { board, shell, dir } = await bootShell(t, { scene: flatScene, ...options });
  const heard = listen(board);

  await shell.exec(lines.join('\n'));
  await shell.finish();
  await board.close();

  const picture = await readPicture(`${dir}/a.png`).catch(() => undefined);
  return { diagnoses: heard.all, isRight: picture !== undefined && isColour(picture) };
}

const SAVE = 'vicap_test dev_set --set-workmode=pingpong --stream-count=1 --stream-to=a.png';

export const WITH_OUR_DRIVERS = [
  {
    code: 'unsettled-frame',
    advice: /Skip the first 2/,
    run: (t, { isMended }) =>
      saveByShell(t, { sensor: 'ov5640' }, [
        `${SAVE} --skip-count=${isMended ? 2 : 0}`,
        'vicap_test dev_streamon',
      ]),
  },
  {
    code: 'hand-writes-discarded',
    advice: /after the start, while a preview runs/,
    run(t, { isMended }) {
      const write = 'i2cset 0 0x3c 0x24 0xff';
      const start = [`${SAVE} --stream-mode=preview --skip-count=6`, 'vicap_test dev_streamon'];
      return saveByShell(
        t,
        {},
        isMended ? [...start, write] : ['camera power on', write, ...start],
      );
    },
  },
  {
    code: 'no-video-lock',
    advice: /Connect a signal/,
    async run(t, { isMended }) {
      const board = await boot({
        sensor: 'tvp5150',
        scene: flatScene,
        signal: isMended ? 'ntsc' : 'none',
      });
      const heard = listen(board);
      const [frame] = await captureAll(board).catch(() => []);

      return { diagnoses: heard.all, isRight: frame && isColour(await rk.toPicture(board, frame)) };
    },
  },
];

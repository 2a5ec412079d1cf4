// The advice about the parallel bus and the framing of a JPEG.

import * as rk from 'camboard';

import { asWord, captureJpegRows, showsPhoto, streamWith, writeSensor } from '../bus.js';

const PIX_ERR = 0x8;
const JPEG_INPUT = { 0x0c: 5 << 2, 0x28: 0x00f00140 };

/** The number that the advice gives after `words`. */
const numberAfter = (words, { fix }) => Number(fix.split(words)[1].match(/0x\w+|[\d.]+/)[0]);
/** The writes `mistake` are made in mid-stream. `mend` gives those that the advice has instead. */
function inStream(code, advice, mistake, mend, options) {
  async function run(t, { isMended, diagnosis }) {
    const { heard, isUnchanged } = await streamWith(isMended ? mend(diagnosis) : mistake, options);
    return { diagnoses: heard.all, isRight: isUnchanged };
  }
  return { code, advice, run };
}

/** For a driver that takes a JPEG as rows. `mend` gives further writes to the sensor and to VICAP. */
function inOwnDriver(code, advice, mistake, mend) {
  async function run(t, { isMended, diagnosis }) {
    const mended = isMended ? mend(diagnosis) : {};
    const { heard, status, file } = await captureJpegRows(
      `${mistake.sensor ?? ''} ${mended.sensor ?? ''}`,
      { ...mistake.vicap, ...mended.vicap },
    );
    return { diagnoses: heard.all, isRight: !(status & PIX_ERR) && (await showsPhoto(file)) };
  }
  return { code, advice, run };
}

/** The sensor keeps its falling edge, and VICAP's register is written as the advice says. */
const edgeAtVicap = (diagnosis) => async (board) => {
  const [, value, address] = diagnosis.fix.match(/write (\w+) to .* \((\w+)\)/);

  await writeSensor(board, '4740=00');
  await rk.createShell(board).exec(`devmem ${address} 32 ${value}`);
};

const GC2145 = { sensor: 'gc2145' };
const LOWER_DIVIDER = /a lower PCLK_DIVIDER \(0x3824\)/;

export const busCases = [
  inStream('pclk-too-slow', LOWER_DIVIDER, '3824=1f 3108=31', () => '3824=01 3108=31'),
  inStream('pclk-too-slow', LOWER_DIVIDER, '3824=1f', () => '3824=10'),
  inStream('data-pads-off', /\(0x3017\) to 0xff/, '3017=73', () => '3017=7f'),
  inStream('data-pads-off', /\(0xf2\) to 0xf/, 'f2=07', () => 'f2=0f', GC2145),
  inStream('clock-too-fast', /Lower the PLL's multiplier/, 'f8=87', () => 'f8=86', GC2145),
  inStream('pclk-edge', /PCLK_FALLING \(0x86\) to 0/, '86=06', () => '86=02', GC2145),
  inStream('pclk-edge', /CRU CLKSEL 36/, '4740=00', edgeAtVicap),
  inStream('pclk-edge', /GRF SOC_CON1/, '4740=00', edgeAtVicap, { os: 'rkos' }),
  inStream('pclk-gated', /Set it to 0/, '4740=24', () => '4740=20'),
  inStream('data-bit-order', /Set it to 0/, '4745=02', () => '4745=00'),
];

const lineLengthOf = (diagnosis) => `4602=${asWord(numberAfter('(0x4602) to', diagnosis))}`;
const modeOf = (diagnosis) => `4713=0${numberAfter('(0x4713) to', diagnosis)}`;

export const jpegCases = [
  ...['4602=0400', '4602=0040'].map((sensor) =>
    inOwnDriver('jpeg-framing', /\(0x4602\) to 640/, { sensor }, (diagnosis) => ({
      sensor: lineLengthOf(diagnosis),
    })),
  ),
  ...['4713=01', '4713=03', '4713=04', '4713=05'].map((sensor) =>
    inOwnDriver('jpeg-framing', /\(0x4713\) to 2/, { sensor }, (diagnosis) => ({
      sensor: modeOf(diagnosis),
    })),
  ),
  inOwnDriver('jpeg-framing', /INPUT_MODE 5/, { sensor: '4713=03 4602=0400' }, () => ({
    vicap: JPEG_INPUT,
  })),
  inOwnDriver('jpeg-framing', /Set CROP to 0/, { vicap: { 0x44: 0x00010000 } }, () => ({
    vicap: { 0x44: 0 },
  })),
  inOwnDriver('jpeg-framing', /\(0x4604\)/, { sensor: '4713=06 4604=0002' }, (diagnosis) => ({
    sensor: `4604=${asWord(numberAfter('at least', diagnosis))}`,
  })),
  inOwnDriver('jpeg-overflow', /Size the buffer/, { vicap: { 0x28: 0x00040280 } }, () => ({
    vicap: { 0x28: 0x00f00280 },
  })),
  inOwnDriver(
    'jpeg-overflow',
    /a higher JPEG_SCALE \(0x4407\)/,
    { sensor: '4407=01', vicap: { 0x28: 0x00140280 } },
    () => ({ sensor: '4407=08' }),
  ),
];

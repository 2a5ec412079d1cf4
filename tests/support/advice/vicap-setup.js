// VICAP's set-up, by a driver that the board knows nothing of, and behind the back of ours.

import * as rk from 'camboard';

import { bareCapture, listen } from '../doctor.js';
import { COLOUR, flatScene } from '../flat-scene.js';
import { toYuv } from '../oracles.js';
import { settingsIn } from '../table-camera.js';
import { openVicap } from '../vicap.js';

const [FRAME_END, ERRORS] = [0x1, 0x7c];
const ROWS = 48;

/** Each field's offset, first bit and width. */
const FIELDS = {
  'CTRL.CAP_EN': [0x00, 0, 1],
  'CTRL.WORK_MODE': [0x00, 1, 2],
  'FOR.VSYNC_POL': [0x0c, 0, 1],
  'FOR.HREF_POL': [0x0c, 1, 1],
  'FOR.INPUT_MODE': [0x0c, 2, 3],
  'FOR.YUV_IN_ORDER': [0x0c, 5, 2],
  'FOR.OUTPUT_420': [0x0c, 16, 1],
  'FOR.UV_STORE_ORDER': [0x0c, 19, 1],
  VIR_LINE_WIDTH: [0x24, 0, 15],
  'SET_SIZE.SET_WIDTH': [0x28, 0, 13],
  'SET_SIZE.SET_HEIGHT': [0x28, 16, 13],
  'CROP.START_X': [0x44, 0, 13],
};

/** Applies settings to an object of register values by offset. */
function applySettings(registers, settings) {
  for (const [name, value] of settings) {
    const [offset, lsb, width] = FIELDS[name];
    const mask = (2 ** width - 1) << lsb;
    registers[offset] = ((registers[offset] ?? 0) & ~mask) | (value << lsb);
  }
  return registers;
}

function isColourYuv(luma, chroma) {
  const [y, ...uv] = toYuv(COLOUR);
  const isNear = (value, wanted) => Math.abs(value - wanted) < 6;

  return (
    luma.every((value) => isNear(value, y)) &&
    chroma.every((value, at) => isNear(value, uv[at % 2]))
  );
}

/** Captures 64x48 NV16 from an 800x600 GC2145, with these fields changed. */
async function captureWithFields({ settings = [], sensorWrites = '', before, after }) {
  const capture = await bareCapture({ scene: flatScene, heap: '1M' });
  const { board, os, start, write, waitFor, ram, a, heard } = capture;
  const { 0: ctrl, ...registers } = applySettings({ 0: 3, 0x24: 64, 0x28: 0x00300040 }, settings);

  await write(sensorWrites);
  await before?.(capture);
  start(registers, ctrl);
  after?.(capture);

  await os.rk_thread_mdelay(200);
  const status = waitFor(FRAME_END, 1) ?? 0;
  const { finding } = board.doctor.examine();
  const diagnoses = finding ? [...heard.all, { ...finding, message: finding.cause }] : heard.all;

  capture.resetVicap();
  os.rk_hw_cpu_dcache_ops(2, a, 2 * 64 * ROWS);
  const isWhole = (status & (FRAME_END | ERRORS)) === FRAME_END;
  return {
    diagnoses,
    isRight: isWhole && isColourYuv(ram(a, 64 * ROWS), ram(a + 64 * ROWS, 64 * ROWS)),
  };
}

/** The mended run adds the settings that `read` takes from the fix. */
function bareCase(code, advice, mistake, read = settingsIn) {
  return {
    code,
    advice,
    run(t, { isMended, diagnosis }) {
      const mends = isMended ? read(diagnosis.fix) : [];
      return captureWithFields({ ...mistake, settings: [...(mistake.settings ?? []), ...mends] });
    },
  };
}

const set = (name, value) => ({ settings: [[name, value]] });
const invertAsAdvised = (fix) => [[/Invert ([\w.]+)/.exec(fix)[1], 0]];

export const FIELD_CASES = [
  bareCase('capture-off', /^Set CTRL.CAP_EN to 1/, set('CTRL.CAP_EN', 0)),
  bareCase('vicap-setup', /^Set CTRL.WORK_MODE to 0, 1/, set('CTRL.WORK_MODE', 3), () => [
    ['CTRL.WORK_MODE', 1],
  ]),
  bareCase('vicap-setup', /^Set FOR.INPUT_MODE to YUV/, set('FOR.INPUT_MODE', 7), () => [
    ['FOR.INPUT_MODE', 0],
  ]),
  bareCase('no-sync', /^Set FOR.INPUT_MODE to 0/, set('FOR.INPUT_MODE', 2)),
  bareCase('format-mismatch', /^Set FOR.INPUT_MODE to 0/, set('FOR.INPUT_MODE', 5)),
  bareCase(
    'sync-polarity',
    /^Invert FOR.HREF_POL, or set SYNC.HREF_HIGH/,
    set('FOR.HREF_POL', 1),
    invertAsAdvised,
  ),
  bareCase('yuv-order', /^Set FOR.YUV_IN_ORDER to 3, or remove/, { sensorWrites: '84=02' }),
  bareCase('size-mismatch', /^Set CROP.START_X to 736/, set('CROP.START_X', 780)),
  bareCase('stride-too-small', /^Set VIR_LINE_WIDTH to at least 64/, set('VIR_LINE_WIDTH', 32)),
];

/** `step` is the mistake, and then what the advice adds to it. */
const stepCase = (code, advice, when, step) => ({
  code,
  advice,
  run: (t, { isMended }) => captureWithFields({ [when]: (capture) => step(capture, isMended) }),
});

export const STEP_CASES = [
  stepCase('vicap-clock-off', /Enable ACLK_CIF_GATE/, 'after', ({ os, gate }, isMended) => {
    os.rk_clk_disable(gate(rk.ACLK_CIF_GATE));
    if (isMended) os.rk_clk_enable(gate(rk.ACLK_CIF_GATE));
  }),
  stepCase('vicap-in-reset', /Deassert SRST_A_CIF/, 'before', ({ os }, isMended) => {
    os.HAL_CRU_ClkResetAssert(rk.SRST_A_CIF);
    if (isMended) os.HAL_CRU_ClkResetDeassert(rk.SRST_A_CIF);
  }),
  stepCase('restart-without-reset', /the three resets/, 'before', (capture, isMended) => {
    capture.start();
    capture.waitFor(FRAME_END);
    capture.poke(0x00, 0);
    if (isMended) capture.resetVicap();
  }),
];

/** Our driver declares 320x240 NV12, and a field is then changed. The mended run sets it back. */
function declaredCase(code, name, wrong) {
  return {
    code,
    advice: new RegExp(`later write to ${name.split('.')[0]}|^Set ${name} to`),

    async run(t, { isMended }) {
      const { board, os, start, take, control } = await openVicap({ scene: flatScene, heap: '2M' });
      const heard = listen(board);
      const [offset] = FIELDS[name];

      await start();
      const right = os.VICAP.read(offset);
      os.VICAP.write(offset, applySettings({ [offset]: right }, [[name, wrong]])[offset]);
      if (isMended) os.VICAP.write(offset, right);

      for (let frame = 0; frame < 3; frame++) await take();
      const { data } = await take();
      await control(9);

      const isRight = isColourYuv(data.subarray(0, 320 * 240), data.subarray(320 * 240));
      return { diagnoses: heard.all, isRight };
    },
  };
}

export const DECLARED_CASES = [
  declaredCase('format-mismatch', 'FOR.UV_STORE_ORDER', 1),
  declaredCase('size-mismatch', 'SET_SIZE.SET_HEIGHT', 200),
  declaredCase('stride-mismatch', 'VIR_LINE_WIDTH', 328),
];

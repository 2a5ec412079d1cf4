import test from 'ava';
import * as rk from 'camboard';

/** Calls a HAL function on a block whose registers all read `value`, and notes each access. */
function trace(name, args, value) {
  const accesses = [];
  const hex = (number) => number.toString(16);
  const block = {
    read: (offset) => (accesses.push(`r${hex(offset)}`), value),
    write: (offset, written) => accesses.push(`w${hex(offset)}=${hex(written)}`),
  };

  const result = rk[`HAL_VICAP_${name}`](block, ...args);
  return { result, accesses: accesses.join(' ') };
}

/** The arguments, what the registers hold, and the accesses. */
const SETTERS = {
  Init: [[], 7, 'w0=f000'],
  DeInit: [[], 0xf003, 'r0 w0=f002'],
  IrqHandler: [[], 0, ''],
  SetAxiBurstType: [[3], 0xf003, 'r0 w0=3003'],
  SetWorkmode: [[2], 0xf003, 'r0 w0=f005'],
  SetCaptureEnable: [[true], 0xf000, 'r0 w0=f001'],
  SetIrqEnable: [[], 0, 'w4=4fcd'],
  SetIrqDisable: [[], 1, 'w4=0'],
  ClearIrqStatus: [[0x81], 0, 'w8=81'],
  SetUvStoreOrder: [[1], 1, 'rc wc=80001'],
  SetRawEnd: [[1], 0, 'rc wc=40000'],
  SetOut420Order: [[1], 0, 'rc wc=20000'],
  SetOutFormat: [[1], 0, 'rc wc=10000'],
  SetYmodeOnly: [[true], 0, 'rc wc=8000'],
  SetRawWidth: [[2], 0x800, 'rc wc=1000'],
  SetJpegMode: [[1], 0, 'rc wc=400'],
  SetFieldOrder: [[1], 0, 'rc wc=200'],
  SetYuvInOrder: [[3], 0, 'rc wc=60'],
  SetInputMode: [[4], 0xc, 'rc wc=10'],
  SetHrefVsynPol: [[1, 0], 0x11, 'rc wc=12'],
  SetDMAStop: [[1], 0, 'r10 w10=1'],
  SetFrm0YAddr: [[0xa0000008], 5, 'r14 w14=a0000008'],
  SetFrm0UvAddr: [[8], 5, 'r18 w18=8'],
  SetFrm1YAddr: [[8], 5, 'r1c w1c=8'],
  SetFrm1UvAddr: [[8], 5, 'r20 w20=8'],
  SetBlock0YAddr: [[8], 5, 'r30 w30=8'],
  SetBlock0UvAddr: [[8], 5, 'r34 w34=8'],
  SetBlock1YAddr: [[8], 5, 'r38 w38=8'],
  SetBlock1UvAddr: [[8], 5, 'r3c w3c=8'],
  SetVirtualLineWidth: [[320], 1, 'r24 w24=140'],
  SetReceivedSize: [[240, 320], 1, 'r28 w28=f00140'],
  SetCropOrdinate: [[1, 2], 0, 'r44 w44=10002'],
  SetBlockLineNum: [[40], 1, 'r2c w2c=28'],
  ClearBlockStatus: [[0x50001], 0, 'w40=50001'],
  ClearFrameStatus: [[3], 0x70003, 'r60 w60=70000'],
  SetPath: [[1], 0x20, 'r48 w48=10'],
  SetLine0IntNum: [[0x2005], 0x10000, 'r4c w4c=10005'],
  SetLine1IntNum: [[0x2005], 1, 'r4c w4c=50001'],
  SetWaterLine: [[{ enable: true, hurryValue: 9, level: 2 }], 0, 'r50 w50=231'],
};

/** The offset, and what is made of 0x87654321. */
const GETTERS = {
  GetIrqStatus: [0x08, 0x87654321],
  GetDMAIdleStatus: [0x10, 1],
  GetVirtualLineWidth: [0x24, 0x4321],
  GetBlockLineNum: [0x2c, 0x321],
  GetBlockStatus: [0x40, 0x87654321],
  GetLine0IntNum: [0x4c, 0x321],
  GetLine1IntNum: [0x4c, 0x765],
  GetFifoYEntry: [0x54, 0x121],
  GetFifoUvEntry: [0x54, 0xa1],
  GetFrameStatus: [0x60, 0x87654321],
  GetCurDstAddr: [0x64, 0x87654321],
  GetLastFrameYLineNum: [0x68, 0x321],
  GetLastFrameUvLineNum: [0x68, 0x765],
  GetLastLineYNum: [0x6c, 0x321],
  GetLastLineUvNum: [0x6c, 0x765],
};

test('setters make the accesses of the SDK, and return HAL_OK', (t) => {
  for (const [name, [args, value, accesses]] of Object.entries(SETTERS)) {
    t.deepEqual(trace(name, args, value), { result: 0, accesses }, name);
  }
});

test('getters read once, and shift their field down', (t) => {
  for (const [name, [offset, result]] of Object.entries(GETTERS)) {
    t.deepEqual(trace(name, [], 0x87654321), { result, accesses: `r${offset.toString(16)}` }, name);
  }
});

test('those are all 54 functions', (t) => {
  const tested = Object.keys({ ...SETTERS, ...GETTERS }).map((name) => `HAL_VICAP_${name}`);

  t.is(tested.length, 54);
  t.deepEqual(
    Object.keys(rk).filter((name) => name.startsWith('HAL_VICAP_')),
    tested.sort(),
  );
});

test('a value too large for its field spills out, as in the SDK', (t) => {
  t.is(trace('SetWorkmode', [4], 0).accesses, 'r0 w0=8');
});

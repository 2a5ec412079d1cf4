// Spoils one register write of a working capture, on its way from the driver to the chip. The board
// is not told. What the capture should be is taken from an unspoiled run.

import fc from 'fast-check';

import { boot, captureAll } from './boards.js';
import { listen } from './doctor.js';
import { sameBytes } from './oracles.js';

const VICAP_NAMES = {
  0x00: 'CTRL',
  0x04: 'INTEN',
  0x0c: 'FOR',
  0x14: 'FRM0_ADDR_Y',
  0x18: 'FRM0_ADDR_UV',
  0x1c: 'FRM1_ADDR_Y',
  0x20: 'FRM1_ADDR_UV',
  0x24: 'VIR_LINE_WIDTH',
  0x28: 'SET_SIZE',
  0x44: 'CROP',
  0x48: 'PATH_SEL',
};

/** FIELD_ORDER and OUT_420_ORDER choose rows: they change neither the size nor the format. */
const LAYOUT_BITS = { 0x0c: ~0x20200, 0x24: ~0, 0x28: ~0 };

const SMALL = { width: 96, height: 64 };

/** The captures that are spoiled, by the chip whose writes are. */
export const CAPTURES = {
  gc2145: [
    { sensor: 'gc2145', ...SMALL, format: 'NV12' },
    { sensor: 'gc2145', ...SMALL, format: 'BA81' },
  ],
  ov5640: [
    { sensor: 'ov5640', ...SMALL, format: 'NV12' },
    { sensor: 'ov5640', ...SMALL, format: 'RGBP' },
  ],
  vvl6410: [{ sensor: 'vvl6410' }],
  vvl6500: [{ sensor: 'vvl6500', width: 320, height: 240 }],
  tvp5150: [{ sensor: 'tvp5150' }],
  vicap: [
    { sensor: 'gc2145', ...SMALL, format: 'NV12' },
    { sensor: 'ov5640', ...SMALL, format: 'YUYV' },
  ],
};

const asHex = (number) => `0x${number.toString(16).padStart(2, '0')}`;

/** Passes each write message through `change`, which returns its bytes, or nothing to drop it. */
function interceptSensor({ os }, change) {
  const transfer = os.rk_i2c_transfer;

  os.rk_i2c_transfer = (bus, messages, options) => {
    if (messages.length > 1) return transfer(bus, messages, options);

    const bytes = change([...messages[0].buf]);
    return bytes ? transfer(bus, [{ ...messages[0], buf: Uint8Array.from(bytes) }], options) : 1;
  };
}

/** The same for `[offset, value]`, up to the write that starts the capture. */
function interceptVicap({ os }, change) {
  const write = os.VICAP.write.bind(os.VICAP);
  let hasStarted = false;

  os.VICAP.write = (offset, value) => {
    const sent = hasStarted || !VICAP_NAMES[offset] ? [offset, value] : change([offset, value]);

    hasStarted ||= offset === 0 && (value & 1) === 1;
    if (sent) write(...sent);
  };
}

async function runCapture(chip, { sensor, ...request }, change) {
  const board = await boot({ sensor, heap: '3M', scene: 'bars' });
  const heard = listen(board);
  const result = { diagnoses: heard.all };

  (chip === 'vicap' ? interceptVicap : interceptSensor)(board, change);
  board.on('frame', ({ width, rows }) => {
    const { signal } = board.circuit.sensor;
    result.shape = `${signal?.width}x${signal?.height} ${signal?.format.name} ${width}x${rows}`;
    result.layout = Object.entries(LAYOUT_BITS)
      .map(([offset, bits]) => board.circuit.vicap.registers.read(Number(offset)) & bits)
      .join();
  });

  try {
    [{ data: result.data }] = await captureAll(board, request);
  } catch (error) {
    result.error = error.message;
  }
  await board.close();
  return result;
}

/** Each way to spoil a write: what is sent instead, and a pattern that names the register. */
function spoilsOf(chip, write, random) {
  const step = random % 2 === 0 ? 1 : -1;

  if (chip === 'vicap') {
    const [offset, value] = write;
    const name = new RegExp(`\\b${VICAP_NAMES[offset]}\\b`);
    return [
      { how: 'dropped', name },
      { how: 'flipped', name, sent: [offset, (value ^ (1 << (random % 32))) >>> 0] },
      { how: 'moved', name, sent: [offset === 0 ? 4 : offset + 4 * step, value] },
    ];
  }

  // The VVL sensors' top bit asks for auto-increment.
  const indexBytes = chip === 'ov5640' ? 2 : 1;
  const index = write.slice(0, indexBytes).reduce((high, low) => high * 256 + low);
  const number = chip.startsWith('vvl') ? index & 0x7f : index;
  const nameOf = (...numbers) => new RegExp(`\\((${numbers.map(asHex).join('|')})\\b`);

  const cell = (random >> 3) % (write.length - indexBytes);
  const at = indexBytes + cell;
  return [
    { how: 'dropped', name: nameOf(number) },
    {
      how: 'flipped',
      name: nameOf(number, number + cell),
      sent: write.with(at, write[at] ^ (1 << (random % 8))),
    },
    {
      how: 'moved',
      name: nameOf(number),
      sent: write.with(indexBytes - 1, (write[indexBytes - 1] + step) & 0xff),
    },
  ];
}

/**
 * Resolves to a record of each spoiled capture that has failed, or has another size or format.
 * Each write is spoiled in each way. `every` takes a sample of those.
 */
export async function spoilWrites(chip, { seed, every = 1 }) {
  const harmed = [];
  let count = 0;

  for (const capture of CAPTURES[chip]) {
    const writes = [];
    const right = await runCapture(chip, capture, (write) => (writes.push(write), write));
    if (right.error || right.diagnoses.length > 0) {
      throw new Error(`${chip} does not work unspoiled`);
    }

    const randoms = fc.sample(fc.noBias(fc.nat(0xffff)), { seed, numRuns: writes.length });

    for (const [position, write] of writes.entries()) {
      for (const { how, name, sent } of spoilsOf(chip, write, randoms[position])) {
        if (count++ % every !== 0) continue;

        let seen = 0;
        const run = await runCapture(chip, capture, (each) => (seen++ === position ? sent : each));
        const hasOtherLayout =
          !run.error && run.layout !== right.layout && !sameBytes(run.data, right.data);
        if (!run.error && run.shape === right.shape && !hasOtherLayout) continue;

        const counted = run.diagnoses.filter(({ severity }) => severity !== 'note');
        harmed.push({
          title: `${chip} ${capture.format ?? ''}: ${write.map(asHex).join(' ')} ${how} ${sent?.map(asHex).join(' ') ?? ''}`,
          symptom: run.error ?? run.shape,
          messages: counted.map(({ message }) => message),
          isNamed: counted.some(({ message }) => name.test(message)),
        });
      }
    }
  }
  return { count: Math.ceil(count / every), harmed };
}

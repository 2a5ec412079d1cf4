// A test rig: the bare chips, driven with literal numbers. It uses no register map and no driver.

import * as rk from 'camboard';

const VICAP = 0x41120000;

/** The vendor's 800x600 UYVY at 20.25 fps, with an exposure and saturation that change nothing. */
export const GC2145_SVGA = `
  fe=f0 f2=00 f7=1d f8=84 fa=00 fd=03 18=42 17=14 09=0000 0b=0000 0d=04c0 0f=0652
  05=0220 07=0380 84=00 86=02 90=01 95=0258 97=0320
  03=0357 fe=02 d1=2020 fe=00 f2=0f`;

const bytesOf = (digits) => digits.match(/../g).map((pair) => parseInt(pair, 16));

const ADDRESSES = { ov2640: 0x30, ov7670: 0x21, ov7725: 0x21 };

export async function createRig({ address: given, ...options } = {}) {
  const address = given ?? ADDRESSES[options.sensor] ?? 0x3c;
  const board = await rk.createBoard(options);
  const { os } = board;
  const bus = os.rk_i2c_bus_find('i2c0');
  const transfer = (...messages) => os.rk_i2c_transfer(bus, messages);
  const out = (bytes) => ({ addr: address, flags: 0, buf: Uint8Array.from(bytes) });

  os.HAL_NVIC_DisableIRQ(44);

  const rig = {
    board,
    os,

    gate: (id) => os.rk_get_clk_gate_from_id(id),

    pin(number, level) {
      os.rk_pin_write(number, level);
      os.rk_pin_mode(number, 0);
    },

    powerUp(mclkHz = 24e6) {
      os.rk_clk_set_rate(0x52062929, mclkHz);
      os.rk_clk_enable(rig.gate(207));
      rig.pin(37, 0);
      rig.pin(0, 1);
    },

    probe: async () => JSON.parse((await rk.createShell(board).exec('dvp --json')).output),

    acks: async () => (await transfer(out([]))) === 1,

    /** Takes `register=bytes` in hexadecimal, separated by spaces. */
    async write(text) {
      for (const item of text.trim().split(/\s+/).filter(Boolean)) {
        const result = await transfer(out(item.split('=').flatMap(bytesOf)));
        if (result !== 1) throw new Error(`${item} got ${result}`);
      }
    },

    /** Takes and returns hexadecimal digits. */
    async read(register, count = 1) {
      const buf = new Uint8Array(count);
      const result = await transfer(out(bytesOf(register)), { addr: address, flags: 1, buf });
      if (result !== 2) throw new Error(`a read of ${register} got ${result}`);
      return Buffer.from(buf).toString('hex');
    },

    /** As SCCB wants it, with a stop between the number and the read. */
    async readSccb(...registers) {
      const buf = new Uint8Array(1);
      const values = [];

      for (const register of registers) {
        await transfer(out(bytesOf(register)));
        await transfer({ addr: address, flags: 1, buf });
        values.push(Buffer.from(buf).toString('hex'));
      }
      return values.join(' ');
    },

    peek: (offset) => os.READ_REG(VICAP + offset),
    poke: (offset, value) => os.WRITE_REG(VICAP + offset, value),

    /** Clocks VICAP, writes the registers given by offset, and then CTRL. */
    startVicap(ctrl, registers) {
      for (const id of [223, 198, 190]) os.rk_clk_enable(rig.gate(id));
      for (const [offset, value] of Object.entries(registers)) rig.poke(Number(offset), value);
      rig.poke(0x00, ctrl);
    },

    resetVicap(line = 223) {
      os.HAL_CRU_ClkResetAssert(line);
      os.HAL_CRU_ClkResetDeassert(line);
    },

    /** Polls INTSTAT for any of `bits`, then clears and returns all of it. Undefined on a timeout. */
    waitFor(bits, timeoutMs = 1000) {
      for (const end = board.now + timeoutMs * 1e6; board.now < end; os.HAL_DelayUs(20)) {
        const status = rig.peek(0x08);
        if (!(status & bits)) continue;

        rig.poke(0x08, status);
        return status;
      }
      return undefined;
    },

    ram: (address, length) => board.memory.bytes(address, length),

    /** Stores a frame's bytes as they cross the bus, and measures it. Undefined if none comes. */
    grab({ polarity = 0, timeoutMs = 2000, rawWidth = 0, withDoctor = false } = {}) {
      const [base, stride] = [0x20000000, 8191];

      // The window is larger than any frame on purpose. The doctor would take long to explain that.
      if (!withDoctor) board.circuit.testPoints.removeAllListeners('frameTaken');

      rig.resetVicap();
      rig.startVicap(3, {
        0x0c: 0x10 | polarity | (rawWidth << 11),
        0x14: base,
        0x1c: base,
        0x24: stride,
        0x28: 0x1fff1fff,
      });

      if (!rig.waitFor(0x80, timeoutMs)) return undefined;
      const start = board.now;
      rig.waitFor(0x80, timeoutMs);
      rig.poke(0x00, 0);

      const [lines, samples] = [rig.peek(0x68), rig.peek(0x6c)];
      const line = (row, length = samples) => rig.ram(base + row * stride, length).slice();
      return { lines, samples, fps: 1e9 / (board.now - start), line };
    },
  };
  return rig;
}

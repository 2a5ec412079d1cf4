// Random programs against vicap_0. The model here knows only what the program itself was told.

import * as rk from 'camboard';
import fc from 'fast-check';

import { boot } from '../boards.js';

const [DEQUEUED, QUEUED, DONE] = [0x01, 0x08, 0x40];
const HEAP = 2 << 20;

const side = fc.oneof(fc.constantFrom(64, 96, 120, 240), fc.nat(900));
const fourcc = fc.constantFrom('NV12', 'NV21', 'NV16', 'NV61', 'GREY', 'UYVY', 'BA81', 'JUNK');

const action = fc.oneof(
  fc.constantFrom(['open'], ['close'], ['init'], ['control', 8], ['control', 9], ['control', 99]),
  fc.tuple(fc.constant('control'), fc.constantFrom(1, 11), fc.nat(8)),
  fc.tuple(
    fc.constant('control'),
    fc.constant(2),
    fc.record({ pixelformat: fourcc.map(rk.v4l2_fourcc), width: side, height: side }),
  ),
  fc.tuple(
    fc.constant('control'),
    fc.constant(3),
    fc.record({ x_axis: side, y_axis: side, width: side, height: side }),
  ),
  fc.tuple(fc.constant('request'), fc.nat(8)),
  fc.tuple(fc.constant('queue'), fc.nat(6)),
  fc.tuple(fc.constant('sleep'), fc.nat(120)),
  { weight: 3, arbitrary: fc.constant(['dequeue']) },
  // Left to chance, few programs would get as far as streaming.
  {
    weight: 3,
    arbitrary: fc.tuple(fc.constant('start'), fc.nat(2), fc.integer({ min: 3, max: 6 })),
  },
);

class Program {
  opens = 0;
  delivered = 0;
  strays = [];

  /** What QUERYBUF last said, and the indexes that the program owns. */
  buffers = [];
  owned = new Set();

  constructor(t, board) {
    Object.assign(this, { t, os: board.os, device: board.os.rk_device_find('vicap_0') });

    board.on('dma', ({ address, length }) => {
      const holds = ({ addr, bufsize }) => address >= addr && address + length <= addr + bufsize;
      const target = this.buffers.find(holds);
      if (!target || this.owned.has(target.index)) this.strays.push(address);
    });
  }

  control = (cmd, arg) => this.os.rk_device_control(this.device, cmd, arg && structuredClone(arg));
  init = () => this.os.rk_device_init(this.device);
  sleep = (ms) => this.os.rk_thread_mdelay(ms);

  async open() {
    this.t.is(await this.os.rk_device_open(this.device), 0);
    this.opens++;
  }

  async close() {
    await this.os.rk_device_close(this.device);
    this.opens = Math.max(0, this.opens - 1);
  }

  async request(count) {
    for (const work_mode of [0, 1, 2]) {
      const request = { work_mode, count };
      if ((await this.os.rk_device_control(this.device, 4, request)) !== 0) continue;

      this.owned = new Set(Array(request.count).keys());
      await this.query();
    }
  }

  async queue(index) {
    this.t.is((await this.control(6, { index })) === 0, this.owned.delete(index));
  }

  async dequeue() {
    const buffer = rk.createVideoBuf();
    if ((await this.os.rk_device_control(this.device, 7, buffer)) !== 0) return;

    this.t.false(this.owned.has(buffer.index));
    this.owned.add(buffer.index);
    this.delivered++;
  }

  async start(mode, count) {
    if (this.opens === 0) await this.open();
    await this.control(1, mode);
    await this.request(count);
    for (const index of [...this.owned]) await this.queue(index);
    await this.control(8);
  }

  async query() {
    const buffers = [];
    for (let index = 0; ; index++) {
      const buffer = { index };
      if ((await this.os.rk_device_control(this.device, 5, buffer)) !== 0) break;
      buffers.push(buffer);
    }

    this.buffers = buffers;
    if (buffers.length === 0) this.owned.clear();
  }

  async checkInvariants() {
    const { t } = this;
    await this.query();

    for (const { index, state } of this.buffers) {
      t.true((this.owned.has(index) ? [DEQUEUED] : [QUEUED, DONE]).includes(state));
    }

    const rounded = this.buffers.map(({ bufsize }) => Math.ceil(bufsize / 32) * 32);
    t.is(
      this.os.rk_memory_info().used,
      rounded.reduce((sum, size) => sum + size, 0),
    );
    t.deepEqual(this.strays, []);
  }
}

/** Runs seeded random programs, and checks the invariants after each step. */
export async function checkRandomVicapCalls(t, system, numRuns) {
  const scene = rk.stillScene({ width: 1, height: 1, data: Uint8Array.of(9, 99, 199, 255) });
  let delivered = 0;

  const property = fc.asyncProperty(
    fc.array(action, { maxLength: 40, size: 'max' }),
    async (actions) => {
      const board = await boot({ os: system, heap: HEAP, scene });
      const program = new Program(t, board);

      for (const [name, ...args] of actions) {
        await program[name](...args);
        await program.checkInvariants();
      }

      while (program.opens > 0) await program.close();
      await program.sleep(100);
      await program.checkInvariants();

      t.is(board.os.rk_dma_malloc_large(HEAP), 0x20000000);
      delivered += program.delivered;
    },
  );

  await fc.assert(property, { seed: 2108, numRuns });
  t.true(delivered > numRuns / 2, `only ${delivered} buffers were delivered`);
}

import * as rk from 'camboard';

import { boot } from './boards.js';

export const [ONEFRAME, PINGPONG, BLOCK] = [0, 1, 2];

/** vicap_0, open, with the flow of the guide as short steps. Commands go by their literal numbers. */
export async function openVicap(options = {}) {
  const board = options.board ?? (await boot(options));
  const { os } = board;
  const device = os.rk_device_find('vicap_0');
  const control = (cmd, arg) => os.rk_device_control(device, cmd, arg);

  async function must(cmd, arg) {
    const code = await control(cmd, arg);
    if (code !== 0) throw new Error(`command ${cmd} gave ${code}: ${os.rk_last_error()}`);
    return arg;
  }

  const vicap = {
    board,
    os,
    device,
    control,
    must,

    async configure({ mode = PINGPONG, fourcc = 'NV12', width = 320, height = 240, ...more } = {}) {
      await must(1, mode);
      await must(2, { pixelformat: rk.v4l2_fourcc(fourcc), width, height });
      if (more.crop) await must(3, more.crop);
      if (more.blocks) await must(11, more.blocks);
    },

    async prepare({ count = 4, ...settings } = {}) {
      await vicap.configure(settings);
      const request = await must(4, { work_mode: settings.mode ?? PINGPONG, count });
      for (let index = 0; index < request.count; index++) await must(6, { index });
    },

    async start(settings) {
      await vicap.prepare(settings);
      await must(8);
    },

    dequeue: () => must(7, rk.createVideoBuf()),

    /** Dequeues a buffer, copies its bytes and queues it again. */
    async take() {
      const buffer = await vicap.dequeue();
      const data = board.memory.bytes(buffer.addr, buffer.bufsize).slice();
      await must(6, buffer);
      return { ...buffer, data };
    },

    stats: () => must(0x100, {}),

    /** Writes a register of the sensor behind its driver's back. */
    pokeSensor: (...bytes) =>
      os.rk_i2c_transfer(os.rk_i2c_bus_find('i2c0'), [
        { addr: 0x3c, flags: 0, buf: Uint8Array.from(bytes) },
      ]),
  };

  const code = await os.rk_device_open(device, 3);
  if (code !== 0) throw new Error(`the open gave ${code}: ${os.rk_last_error()}`);
  return vicap;
}

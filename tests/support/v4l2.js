import * as rk from 'camboard';

import { boot } from './boards.js';

export const CAPTURE = { type: 1 };
export const MMAP = { type: 1, memory: 1 };

/** video0, open, with the calls that every V4L2 program makes. */
export async function openVideo({ flags, ...options } = {}) {
  const board = await boot({ sensor: 'ov5640', ...options });
  const file = await rk.openFile(board, 'video0', flags);

  const video = {
    board,
    file,
    ask: (request, arg = {}) => file.ioctl(request, structuredClone(arg)),
    errno: async (request, arg = {}) =>
      Math.abs(await file.tryIoctl(request, structuredClone(arg))),

    /** All the entries of an enumeration, which must end with EINVAL. */
    async list(request, inputs) {
      for (const entries = []; ;) {
        const entry = { ...inputs, index: entries.length, reserved: [0xff] };
        const code = await file.tryIoctl(request, entry);

        if (code === -22) return entries;
        if (code !== 0) throw new Error(`the enumeration gave ${code}`);
        entries.push(entry);
      }
    },

    format: async (request, pix) =>
      (await video.ask(request, { ...CAPTURE, fmt: { pix } })).fmt.pix,
    request: (count) => video.ask(rk.VIDIOC_REQBUFS, { ...MMAP, count }),
    queue: (index) => video.ask(rk.VIDIOC_QBUF, { ...MMAP, index }),
    dequeue: () => video.ask(rk.VIDIOC_DQBUF, MMAP),
    on: () => video.ask(rk.VIDIOC_STREAMON, { value: 1 }),
    off: () => video.ask(rk.VIDIOC_STREAMOFF, { value: 1 }),

    async start(count = 3) {
      await video.request(count);
      for (let index = 0; index < count; index++) await video.queue(index);
      await video.on();
    },

    async cycle() {
      const buffer = await video.dequeue();
      await video.queue(buffer.index);
      return buffer;
    },
  };
  return video;
}

// meteor's ways to capture. Each is an endless generator, and each frame is valid until the next.

import type { Os } from '../../adapter/os.js';
import { SIGUSR2 } from '../../drivers/file/api.js';
import * as api from '../../drivers/meteor/api.js';
import { type Geometry, bufferSize, dataSize, frameSize } from '../../drivers/meteor/geometry.js';
import { CamboardError } from '../../util/errors.js';
import type { DeviceFile } from './device-file.js';

export const RING_FRAMES = 4;

const SIGNAL_TIMEOUT_MS = 1000;

export type MeteorCapture = (
  os: Os,
  meteor: DeviceFile,
  geometry: Geometry,
) => AsyncGenerator<Uint8Array>;

/** Starts a capture, and takes a frame at each of its signals. Closing the device stops it. */
async function* atEachSignal(
  os: Os,
  meteor: DeviceFile,
  start: () => Promise<unknown>,
  take: () => Uint8Array,
): AsyncGenerator<Uint8Array> {
  const arrived = os.rk_semaphore_create('frames', 0);

  try {
    await meteor.signal(SIGUSR2, () => os.rk_semaphore_release(arrived));
    await meteor.ioctl(api.METEORSSIGNAL, { value: SIGUSR2 });
    await start();

    for (;;) {
      const code = await os.rk_semaphore_take(
        arrived,
        os.rk_tick_from_millisecond(SIGNAL_TIMEOUT_MS),
      );
      if (code !== os.RET_SYS_EOK) {
        throw new CamboardError(`no frame came in ${SIGNAL_TIMEOUT_MS} ms`);
      }
      yield take();
    }
  } finally {
    await meteor.signal(SIGUSR2, () => {});
    os.rk_semaphore_delete(arrived);
  }
}

export const METEOR_CAPTURES = {
  async *read(_os, meteor, geometry) {
    const frame = new Uint8Array(frameSize(geometry));
    for (;;) yield frame.subarray(0, await meteor.read(frame));
  },

  async *single(_os, meteor, geometry) {
    const frame = await meteor.mmap(frameSize(geometry));

    for (;;) {
      await meteor.ioctl(api.METEORCAPTUR, { value: api.METEOR_CAP_SINGLE });
      yield frame;
    }
  },

  async *continuous(os, meteor, geometry) {
    const frame = await meteor.mmap(frameSize(geometry));
    const start = (): Promise<unknown> =>
      meteor.ioctl(api.METEORCAPTUR, { value: api.METEOR_CAP_CONTINOUS });

    // The next frame goes to the same place, so a view could tear.
    yield* atEachSignal(os, meteor, start, () => frame.slice());
  },

  async *ring(os, meteor, geometry) {
    const size = frameSize(geometry);
    const mapping = await meteor.mmap(bufferSize(geometry));
    const header = new api.MeteorMem(mapping, dataSize(geometry));
    const start = (): Promise<unknown> =>
      meteor.ioctl(api.METEORCAPFRM, {
        command: api.METEOR_CAP_N_FRAMES,
        lowat: 1,
        hiwat: geometry.frames - 1,
      });

    let slot = 0;
    const oldest = (): Uint8Array => mapping.subarray(slot * size, (slot + 1) * size);

    for await (const frame of atEachSignal(os, meteor, start, oldest)) {
      yield frame;

      header.active &= ~(1 << slot);
      header.num_active_bufs--;
      slot = (slot + 1) % geometry.frames;
    }
  },
} satisfies Record<string, MeteorCapture>;

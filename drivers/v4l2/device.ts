// video0: V4L2 over VICAP, in the shape of Spreadtrum's dcam driver.

import { type Mutex, type Os, hex } from '../../adapter/index.js';
import { member } from '../arguments.js';
import type { Claim } from '../claim.js';
import { DriverError } from '../errors.js';
import {
  FILE_CTRL_MUNMAP,
  FILE_CTRL_POLL,
  O_NONBLOCK,
  POLLERR,
  POLLIN,
  POLLRDNORM,
} from '../file/api.js';
import { type FileDriver, registerFile } from '../file/device.js';
import { Mappings } from '../file/mappings.js';
import { Condition, withLock } from '../sync.js';
import type { VicapEngine } from '../vicap/engine.js';
import * as api from './api.js';
import { bufferIoctls } from './buffer-ioctls.js';
import { controlIoctls } from './control-ioctls.js';
import { cropIoctls, formatIoctls, inputIoctls } from './format-ioctls.js';
import { Formats } from './formats.js';
import { type IoctlHandler, type IoctlHandlers, type Struct, zeros } from './ioctl.js';
import { Reader } from './reader.js';
import { Subdev } from './subdev.js';
import { Supervisor } from './supervisor.js';
import { VideoQueue } from './video-queue.js';

export const VIDEO_DEVICE_NAME = 'video0';

/** Linux 6.1, as KERNEL_VERSION encodes it. */
const VERSION = (6 << 16) | (1 << 8);

const DEVICE_CAPS =
  api.V4L2_CAP_VIDEO_CAPTURE |
  api.V4L2_CAP_EXT_PIX_FORMAT |
  api.V4L2_CAP_READWRITE |
  api.V4L2_CAP_STREAMING;

/** A thread that waits in these must not block STREAMOFF. */
const UNLOCKED_REQUESTS: readonly number[] = [api.VIDIOC_DQBUF, FILE_CTRL_POLL];

/** The parent: one instance of the hardware. Applications see only its video node. */
export interface V4l2Device {
  readonly name: string;
  readonly engine: VicapEngine;
  readonly claim: Claim;
}

/** What exists from an open to its close. */
interface OpenFile {
  readonly queue: VideoQueue;
  readonly reader: Reader;
  readonly supervisor: Supervisor;
  readonly handlers: IoctlHandlers;
  readonly isBlocking: boolean;
}

class VideoNode implements FileDriver {
  readonly #os: Os;
  readonly #parent: V4l2Device;
  readonly #lock: Mutex;
  readonly #changed: Condition;
  readonly #mappings: Mappings;
  #file: OpenFile | undefined;

  constructor(os: Os, parent: V4l2Device) {
    this.#os = os;
    this.#parent = parent;
    this.#lock = os.rk_mutex_create(VIDEO_DEVICE_NAME);
    this.#changed = new Condition(os, VIDEO_DEVICE_NAME);
    this.#mappings = new Mappings(os);
  }

  async open(oflag: number): Promise<void> {
    const os = this.#os;
    const tag = VIDEO_DEVICE_NAME;
    const mappings = this.#mappings;
    const isBlocking = (oflag & O_NONBLOCK) === 0;

    const subdev = await Subdev.probe(os);
    const formats = new Formats(subdev);
    const supervisor = new Supervisor(os, tag, (body) => this.#locked(body));
    const queue = new VideoQueue({
      ...this.#parent,
      os,
      tag,
      mappings,
      changed: this.#changed,
      subdev,
      formats,
      supervisor,
    });
    const reader = new Reader(os, queue);

    const handlers = new Map<number, IoctlHandler>([
      [api.VIDIOC_QUERYCAP, () => this.#capabilities()],
      [FILE_CTRL_POLL, async (arg) => ({ revents: await this.#poll(member(arg, 'timeout')) })],
      ...formatIoctls(formats, queue),
      ...cropIoctls(formats),
      ...inputIoctls(formats, queue, subdev),
      ...controlIoctls(subdev),
      ...bufferIoctls({ queue, reader, formats, mappings, isBlocking }),
    ]);
    this.#file = { queue, reader, supervisor, handlers, isBlocking };
  }

  async close(): Promise<void> {
    const { queue, supervisor } = this.#requireOpen();
    this.#file = undefined;

    try {
      await this.#locked(() => queue.stop());
    } finally {
      queue.allocate(0);
      await supervisor.end();
    }
  }

  async read(buffer: Uint8Array): Promise<number> {
    const { reader, isBlocking } = this.#requireOpen();
    if (!reader.isActive) await this.#whileOpen(() => reader.start());
    return reader.read(buffer, isBlocking);
  }

  async ioctl(request: number, arg: unknown): Promise<void> {
    if (request === FILE_CTRL_MUNMAP) return this.#mappings.unmap(member(arg, 'addr'));

    const handler = this.#requireOpen().handlers.get(request);
    if (!handler) throw new DriverError('ENOTTY', `there is no request ${hex(request, 8)}`);
    if (typeof arg !== 'object' || arg === null) {
      throw new DriverError('EFAULT', 'a request takes an object');
    }

    const run = async (): Promise<object | void> => handler(arg as Struct);
    const result = UNLOCKED_REQUESTS.includes(request) ? run() : this.#whileOpen(run);
    Object.assign(arg, await result);
  }

  #capabilities(): api.v4l2_capability {
    return {
      driver: 'dcam',
      card: 'dcam',
      bus_info: `platform:${this.#parent.name}`,
      version: VERSION,
      capabilities: (DEVICE_CAPS | api.V4L2_CAP_DEVICE_CAPS) >>> 0,
      device_caps: DEVICE_CAPS,
      reserved: zeros(3),
    };
  }

  /** As in Linux, a poll with no buffers starts streaming for read(). */
  async #poll(timeoutMs: number): Promise<number> {
    const { queue, reader } = this.#requireOpen();
    if (reader.hasData) return POLLIN | POLLRDNORM;

    try {
      if (!queue.hasBuffers) await this.#whileOpen(() => reader.start());
    } catch (error) {
      if (!(error instanceof DriverError)) throw error;
      return POLLERR;
    }
    return queue.poll(timeoutMs < 0 ? Infinity : timeoutMs);
  }

  #requireOpen(): OpenFile {
    if (!this.#file) throw new DriverError('EBADF', 'it is not open');
    return this.#file;
  }

  /** Runs `body` under the lock, unless a close got the lock first. */
  #whileOpen<T>(body: () => T | Promise<T>): Promise<T> {
    const file = this.#file;

    return this.#locked(() => {
      if (this.#file !== file) throw new DriverError('EBADF', 'it was closed meanwhile');
      return body();
    });
  }

  #locked<T>(body: () => T | Promise<T>): Promise<T> {
    return withLock(this.#os, this.#lock, body);
  }
}

export function v4l2_device_register(engine: VicapEngine, claim: Claim): V4l2Device {
  return { name: 'dcam-000', engine, claim };
}

export function video_register_device(os: Os, parent: V4l2Device): number {
  return registerFile(os, VIDEO_DEVICE_NAME, new VideoNode(os, parent));
}

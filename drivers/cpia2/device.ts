// cpia2_0: a USB camera whose coprocessor sends Motion JPEG.

import { type Mutex, type Os, hex } from '../../adapter/index.js';
import { optionalFps, struct } from '../arguments.js';
import { Controls } from '../camera/controls.js';
import { DriverError } from '../errors.js';
import { O_NONBLOCK } from '../file/api.js';
import { type FileDriver, registerFile } from '../file/device.js';
import { toBytes } from '../registers.js';
import { Condition, withLock } from '../sync.js';
import * as api from './api.js';
import { controlsOf } from './controls.js';
import { Cpia2Bus } from './bus.js';
import {
  type Camera,
  type Cpia2Format,
  adjustFormat,
  rateCodeOf,
  ratesOf,
  sizesOf,
} from './modes.js';
import { CPIA2, CPIA2_CHECKSUM_BYTES, CPIA2_MAX_MESSAGE, CPIA2_PACKET_BYTES } from './registers.js';
import { type Identity, powerDown, probe, reset, wake } from './sequences.js';
import { IsoStream } from './stream.js';

const { CPIA2_DEVICE_NAME } = api;

const ISO_LIMIT = 0xb9;
const ISOCHRONOUS = 0b001;

/** What the probe has found, and the settings, which outlive a close. */
interface State {
  readonly camera: Identity;
  readonly controls: Controls<Camera, Cpia2Bus>;
  format: Cpia2Format;
}

class Cpia2Driver implements FileDriver {
  readonly allowedWhileClosed = [
    api.CPIA2_IOC_INFO,
    api.CPIA2_IOC_READ_REGS,
    api.CPIA2_IOC_WRITE_REGS,
  ];

  readonly #os: Os;
  readonly #bus: Cpia2Bus;
  readonly #lock: Mutex;
  readonly #changed: Condition;

  #state: State | undefined;
  #stream: IsoStream | undefined;
  #stats: api.cpia2_stats = { frames: 0, damaged: 0, starved: 0 };
  #isAwake = false;
  #isBlocking = true;

  constructor(os: Os) {
    this.#os = os;
    this.#bus = new Cpia2Bus(os);
    this.#lock = os.rk_mutex_create(CPIA2_DEVICE_NAME);
    this.#changed = new Condition(os, CPIA2_DEVICE_NAME);
  }

  open(oflag: number): Promise<void> {
    this.#isBlocking = (oflag & O_NONBLOCK) === 0;
    return this.#locked((state) => this.#reset(state));
  }

  close(): Promise<void> {
    return this.#locked(async () => {
      await this.#stop();
      await powerDown(this.#bus);
      this.#isAwake = false;
    });
  }

  /** One whole JPEG. The first read starts the stream. */
  async read(buffer: Uint8Array): Promise<number> {
    const stream = this.#stream ?? (await this.#locked((state) => this.#start(state)));
    const { addr, stamp } = await stream.next(this.#isBlocking);
    const { bytesUsed } = stamp;

    if (buffer.length >= bytesUsed) buffer.set(this.#os.rk_memory_view(addr, bytesUsed));
    stream.release();

    if (buffer.length < bytesUsed) {
      throw new DriverError(
        'EFAULT',
        `the frame has ${bytesUsed} bytes, and the buffer ${buffer.length}`,
      );
    }
    return bytesUsed;
  }

  ioctl(request: number, arg: unknown): unknown {
    // It takes no lock: a thread that waits for a frame must not block STREAM_OFF.
    if (request === api.CPIA2_IOC_NEXT_FRAME) return this.#nextFrame(struct(arg));
    return this.#locked((state) => this.#ioctlLocked(state, request, arg));
  }

  #ioctlLocked(state: State, request: number, arg: unknown): unknown {
    switch (request) {
      case api.CPIA2_IOC_INFO:
        return Object.assign(struct(arg), describe(state));
      case api.CPIA2_IOC_READ_REGS:
        return this.#accessRegisters(arg, (address, data) => this.#bus.readBlock(address, data));
      case api.CPIA2_IOC_WRITE_REGS:
        return this.#accessRegisters(arg, (address, data) => this.#bus.writeBlock(address, data));
      case api.CPIA2_IOC_G_FORMAT:
        return Object.assign(struct(arg), state.format);
      case api.CPIA2_IOC_S_FORMAT:
        return this.#setFormat(state, arg);
      case api.CPIA2_IOC_G_CONTROLS:
        return Object.assign(struct(arg), state.controls.values);
      case api.CPIA2_IOC_S_CONTROLS:
        return this.#setControls(state, arg);
      case api.CPIA2_IOC_STREAM_ON:
        return this.#start(state);
      case api.CPIA2_IOC_STREAM_OFF:
        return this.#stop();
      case api.CPIA2_IOC_STATS:
        return Object.assign(struct(arg), this.#stats);
      default:
        throw new DriverError('ENOTTY', `there is no request ${hex(request)}`);
    }
  }

  /** The camera is probed at the first call. */
  #locked<T>(body: (state: State) => T | Promise<T>): Promise<T> {
    return withLock(this.#os, this.#lock, async () => {
      this.#state ??= await this.#probe();
      return body(this.#state);
    });
  }

  async #probe(): Promise<State> {
    if (this.#os.rk_usb_descriptor()?.bNumConfigurations !== 1) {
      throw new DriverError('ENODEV', 'a CPiA2 camera has exactly one USB configuration');
    }

    const camera = await probe(this.#bus);
    const format = adjustFormat(camera, { width: Infinity, height: Infinity });
    return { camera, format, controls: new Controls(camera.chip.name, controlsOf(camera)) };
  }

  async #reset({ camera, format, controls }: State): Promise<void> {
    await reset(this.#bus, camera, format, controls);
    this.#isAwake = true;
  }

  async #accessRegisters(
    arg: unknown,
    transfer: (address: number, data: Uint8Array) => Promise<unknown>,
  ): Promise<void> {
    const { block, address, data } = struct(arg, 'block', 'address');
    const length = data instanceof Uint8Array ? data.length : 0;

    if (
      block > api.CPIA2_BLOCK_VP ||
      length < 1 ||
      length > CPIA2_MAX_MESSAGE ||
      address + length > 0x100
    ) {
      throw new DriverError(
        'EINVAL',
        `a message is 1 to ${CPIA2_MAX_MESSAGE} registers, up to 0xff, of block 0, 1 or 2`,
      );
    }

    if (!this.#isAwake) await wake(this.#bus);
    this.#isAwake = true;
    await transfer(block * 0x100 + address, data as Uint8Array);
  }

  #setControls({ camera, controls }: State, arg: unknown): Promise<void> {
    const changes = struct(arg);
    const { alternate = controls.values.alternate } = changes;

    if (this.#stream && alternate !== controls.values.alternate) {
      throw new DriverError('EBUSY', 'the alternate cannot change while streaming');
    }
    return controls.set(changes, { bus: this.#bus, setup: camera });
  }

  async #setFormat(state: State, arg: unknown): Promise<void> {
    const request = struct(arg, 'width', 'height');
    const fps = optionalFps(request.fps);

    const { camera, format: before } = state;
    const format = adjustFormat(camera, { ...request, fps });
    state.format = format;
    Object.assign(request, format);

    if (format.width === before.width && format.height === before.height) {
      return this.#bus.write(camera.chip.vp.FRAMERATE, rateCodeOf(camera, format.fps));
    }

    await this.#stream?.pause();
    await powerDown(this.#bus);
    await this.#reset(state);
    await this.#stream?.resume();
  }

  async #start(state: State): Promise<IsoStream> {
    if (this.#stream) return this.#stream;

    const { alternate = 7 } = state.controls.values;
    const payload = (CPIA2_PACKET_BYTES[alternate] ?? 0) - CPIA2_CHECKSUM_BYTES;
    const stream = new IsoStream(this.#os, this.#changed, alternate);

    try {
      await this.#bus.writeBlock(CPIA2.ISO_LIMIT.address, [ISO_LIMIT, 0, ...toBytes(payload, 2)]);
      await this.#bus.write(CPIA2.USB_STRM.STREAMS, ISOCHRONOUS);
      await this.#reset(state);
      await stream.resume();
    } catch (error) {
      await stream.end();
      throw error;
    }

    this.#stats = stream.stats;
    this.#stream = stream;
    return stream;
  }

  async #stop(): Promise<void> {
    const stream = this.#stream;
    this.#stream = undefined;
    if (!stream) return;

    await stream.end();
    await this.#bus.writeBlock(CPIA2.ISO_LIMIT.address, [0, 0, 0, 0]);
    await this.#bus.write(CPIA2.USB_STRM.STREAMS, 0);
  }

  async #nextFrame(result: object): Promise<void> {
    if (!this.#stream) throw new DriverError('EINVAL', 'there is no stream: send STREAM_ON');

    const { addr, stamp } = await this.#stream.next(this.#isBlocking);
    Object.assign(result, {
      addr,
      bytesused: stamp.bytesUsed,
      sequence: stamp.frameId,
      timestamp: stamp.timestamp,
    });
  }
}

function describe({ camera, controls }: State): api.cpia2_info {
  const { chip, sensor, vendor, product, firmware, asicId } = camera;

  return {
    chip: chip.name,
    sensor: `vvl6${sensor}`,
    vendor,
    product,
    firmware,
    asic_id: asicId,
    sizes: sizesOf(camera).map((size) => ({ ...size })),
    rates: ratesOf(camera),
    controls: controls.describe(),
  };
}

export function cpia2_register(os: Os): number {
  return registerFile(os, CPIA2_DEVICE_NAME, new Cpia2Driver(os));
}

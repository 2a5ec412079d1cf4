// meteor0: BSD's meteor(4) interface, over the video decoder and the scaler.

import { type Mutex, type Os, RK_HW_CACHE_FLUSH, hex } from '../../adapter/index.js';
import { member, struct } from '../arguments.js';
import { type BufferMemory, BufferQueue } from '../buffer-queue.js';
import type { Claim } from '../claim.js';
import { allocateBuffers } from '../dma-buffers.js';
import { DriverError } from '../errors.js';
import {
  FILE_CTRL_MMAP,
  FILE_CTRL_MUNMAP,
  FILE_CTRL_SIGNAL,
  PAGE_SIZE,
  PROT_EXEC,
} from '../file/api.js';
import { type FileDriver, registerFile } from '../file/device.js';
import { Mappings } from '../file/mappings.js';
import { Signals } from '../file/signals.js';
import { withLock } from '../sync.js';
import * as api from './api.js';
import { Capture, type CaptureTarget } from './capture.js';
import { Decoder } from './decoder.js';
import { DEFAULT_GEOMETRY, bufferSize, checkGeometry, dataSize, frameSize } from './geometry.js';
import { Ring, areValidWatermarks } from './ring.js';
import { type IoctlHandler, Settings } from './settings.js';

export const METEOR_DEVICE_NAME = 'meteor0';

/** Room for a PAL frame of RGB16, and a page. */
const INITIAL_BUFFER_SIZE = 217 * PAGE_SIZE;

class MeteorDriver implements FileDriver {
  readonly #os: Os;
  readonly #claim: Claim;
  readonly #lock: Mutex;
  readonly #mappings: Mappings;
  readonly #signals: Signals;
  readonly #decoder: Decoder;
  readonly #capture: Capture;
  readonly #settings: Settings;
  readonly #handlers: ReadonlyMap<number, IoctlHandler>;

  /** It outlives a close, and never shrinks. */
  #buffer: BufferMemory | undefined;

  /** Unset after a SETGEO that found no memory. */
  #target: CaptureTarget | undefined;
  #geometry = DEFAULT_GEOMETRY;

  constructor(os: Os, claim: Claim) {
    this.#os = os;
    this.#claim = claim;
    this.#lock = os.rk_mutex_create(METEOR_DEVICE_NAME);
    this.#mappings = new Mappings(os);
    this.#signals = new Signals(os);
    this.#decoder = new Decoder(os);
    this.#capture = new Capture(os, this.#signals);
    this.#settings = new Settings(this.#decoder, this.#capture);
    this.#handlers = new Map([...this.#requests(), ...this.#settings.handlers]);
  }

  /** The decoder stays powered and claimed until the close. */
  async open(): Promise<void> {
    this.#claim.take(METEOR_DEVICE_NAME);

    try {
      this.#geometry = DEFAULT_GEOMETRY;
      this.#target = {
        geometry: DEFAULT_GEOMETRY,
        address: this.#ensureBuffer(INITIAL_BUFFER_SIZE),
      };
      this.#settings.restoreDefaults();
      await this.#decoder.powerUp();
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  async close(): Promise<void> {
    // This wakes a thread that waits for a frame with the lock held.
    this.#capture.stop();

    await withLock(this.#os, this.#lock, async () => {
      // A request that was under way may have started another capture.
      if (this.#capture.mode) this.#capture.stop();
      this.#signals.close();
      await this.#decoder.powerDown();
    });
    this.#claim.release(METEOR_DEVICE_NAME);
  }

  read(buffer: Uint8Array): Promise<number> {
    return withLock(this.#os, this.#lock, async () => {
      const { address, geometry } = this.#requireIdleTarget();
      const size = frameSize(geometry);
      if (buffer.length < size) {
        throw new DriverError('EINVAL', `a frame needs ${size} bytes, not ${buffer.length}`);
      }

      await this.#captureOne();
      buffer.set(this.#os.rk_memory_view(address, size));
      return size;
    });
  }

  ioctl(request: number, arg: unknown): unknown {
    const handler = this.#handlers.get(request);
    if (!handler) throw new DriverError('ENOTTY', `there is no request ${hex(request, 8)}`);

    const fields = struct(arg);
    return withLock(this.#os, this.#lock, () => handler(fields));
  }

  #requests(): [number, IoctlHandler][] {
    return [
      [api.METEORCAPTUR, (arg) => this.#captureCommand(member(arg, 'value'))],
      [api.METEORCAPFRM, (arg) => this.#ringCommand(arg)],
      [api.METEORSETGEO, (arg) => this.#setGeometry(arg)],
      [api.METEORGETGEO, (arg) => Object.assign(arg, this.#geometry)],
      [FILE_CTRL_MMAP, (arg) => Object.assign(arg, { addr: this.#map(arg) })],
      [FILE_CTRL_MUNMAP, (arg) => this.#mappings.unmap(member(arg, 'addr'))],
      [FILE_CTRL_SIGNAL, (arg) => this.#signals.install(arg)],
    ];
  }

  /** Returns the buffer's address, after replacing it with a zeroed one if it is too small. */
  #ensureBuffer(size: number): number {
    const os = this.#os;
    if (this.#buffer && this.#buffer.size >= size) return this.#buffer.addr;

    const [larger = { addr: 0, size }] = allocateBuffers(os, size, 1, 1);
    if (this.#buffer) this.#mappings.free([this.#buffer]);

    this.#buffer = larger;
    os.rk_memset(larger.addr, 0, size);
    os.rk_hw_cpu_dcache_ops(RK_HW_CACHE_FLUSH, larger.addr, size);
    return larger.addr;
  }

  #setGeometry(arg: unknown): void {
    const geometry = checkGeometry(arg, this.#geometry, this.#capture.mode !== undefined);

    // Cleared first, so that it stays unset if the allocation throws.
    this.#target = undefined;
    this.#target = { geometry, address: this.#ensureBuffer(bufferSize(geometry)) };
    this.#geometry = geometry;
  }

  #map(arg: unknown): number {
    const { offset, length, prot } = struct(arg, 'offset', 'length', 'prot');
    const { addr = 0, size = 0 } = this.#buffer ?? {};

    if (prot & PROT_EXEC) {
      throw new DriverError('EINVAL', 'the buffer cannot be mapped for execution');
    }
    if (length === 0 || offset + length > size) {
      throw new DriverError('EINVAL', `the buffer ends at ${size}: send SETGEO first`);
    }

    this.#mappings.map({ addr, size }, offset);
    return addr + offset;
  }

  #requireIdleTarget(): CaptureTarget {
    if (!this.#target) throw new DriverError('ENXIO', 'there is no buffer: the last SETGEO failed');
    if (this.#capture.mode) {
      throw new DriverError('EIO', `a ${this.#capture.mode} capture is running`);
    }
    return this.#target;
  }

  async #captureOne(): Promise<void> {
    const target = this.#requireIdleTarget();
    await this.#decoder.requireVideo();

    const fps = await this.#settings.applyRate();
    this.#capture.start('single', target);
    await this.#capture.waitForSingle(fps);
  }

  async #captureCommand(command: number): Promise<void> {
    const capture = this.#capture;

    switch (command) {
      case api.METEOR_CAP_SINGLE:
        return this.#captureOne();

      case api.METEOR_CAP_CONTINOUS: {
        const target = this.#requireIdleTarget();
        await this.#settings.applyRate();
        return capture.start('continuous', target);
      }

      case api.METEOR_CAP_STOP_CONT:
        if (capture.mode === 'continuous') capture.stop();
        return;

      default:
        throw new DriverError(
          'EINVAL',
          `CAPTUR takes SINGLE, CONTINOUS or STOP_CONT, not ${command}`,
        );
    }
  }

  async #ringCommand(arg: Record<string, unknown>): Promise<void> {
    const capture = this.#capture;
    const hasRing = capture.mode === 'ring';

    switch (arg.command) {
      case api.METEOR_CAP_N_FRAMES:
        return this.#startRing(arg);

      case api.METEOR_CAP_STOP_FRAMES:
        if (hasRing) capture.stop();
        return;

      case api.METEOR_HALT_N_FRAMES:
        if (hasRing) capture.setRunning(false);
        return;

      case api.METEOR_CONT_N_FRAMES:
        if (!hasRing) throw new DriverError('EINVAL', 'there is no ring to continue');
        return capture.setRunning(true);

      default:
        throw new DriverError(
          'EINVAL',
          'CAPFRM takes N_FRAMES, STOP_FRAMES, HALT_N_FRAMES or CONT_N_FRAMES',
        );
    }
  }

  async #startRing(arg: Record<string, unknown>): Promise<void> {
    const target = this.#requireIdleTarget();
    const { geometry, address } = target;
    const { frames } = geometry;
    const { lowat, hiwat, signal } = struct({ signal: 0, ...arg }, 'lowat', 'hiwat', 'signal');

    if (!areValidWatermarks(lowat, hiwat, frames)) {
      throw new DriverError(
        'EINVAL',
        `a ring needs 1 <= lowat <= hiwat < frames, not ${lowat}, ${hiwat} and ${frames}`,
      );
    }

    await this.#settings.applyRate();
    if (signal !== 0) this.#capture.signal = signal;

    const page = this.#os.rk_memory_view(address + dataSize(geometry), api.MeteorMem.SIZE);
    const ring = new Ring(new BufferQueue(this.#os, METEOR_DEVICE_NAME), {
      address,
      frames,
      frameSize: frameSize(geometry),
      page,
      lowat,
      hiwat,
    });
    this.#capture.start('ring', { ...target, ring });
  }
}

export function meteor_attach(os: Os, claim: Claim): number {
  return registerFile(os, METEOR_DEVICE_NAME, new MeteorDriver(os, claim));
}

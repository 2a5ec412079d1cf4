// An application of vicap_0. It keeps track of what the driver has accepted, and holds it to that.

import { type Rect, type Size, findPixelFormat } from '../../../drivers/formats.js';
import * as vicap from '../../../drivers/vicap/api.js';
import { MILLISECOND } from '../../../kernel/clock.js';
import { clamp } from '../../../util/numbers.js';
import { WORK_MODES } from '../../capture/vicap-session.js';
import type { Bench } from '../bench.js';
import { TestedDevice } from '../tested-device.js';
import { Deliveries } from './deliveries.js';
import { type Settings, USUAL_BUFFERS, type WorkMode, layoutOf } from './settings.js';
import type { TestSensor } from './test-sensor.js';

const NO_WAIT =
  'it has not waited for a frame. See whether a stop has left its semaphore posted, or an open has ended the stream';

/** A call that gives a boolean may be refused. The others fail the case if they are. */
export class Application {
  readonly bench: Bench;
  readonly sensor: TestSensor;
  readonly device: TestedDevice;
  readonly deliveries: Deliveries;

  /** Settings that the driver is known to take. */
  readonly usual: Settings;
  /** Those that it has accepted last. */
  settings: Settings;

  /** How many buffers it has granted, and which of them it has at present. */
  bufferCount = 0;
  readonly queued = new Set<number>();

  isStreaming = false;

  /** Set once another thread has begun to stop the stream. Buffers may be freed from then on. */
  isEnding = false;

  /** The last call that was refused, and its code. */
  #refusal: { call: string; code: number; hint?: string } = { call: '', code: 0 };

  constructor(bench: Bench, sensor: TestSensor, usual: Settings) {
    this.bench = bench;
    this.sensor = sensor;
    this.usual = usual;
    this.settings = usual;
    this.device = new TestedDevice(bench, vicap.RK_VICAP_DEVICE_NAME);
    this.deliveries = new Deliveries(bench, sensor);
  }

  get isOpen(): boolean {
    return this.device.handle.ref_count > 0;
  }

  get refusal(): string {
    const { call, code } = this.#refusal;
    return `${call} has returned ${this.device.describeCode(code)}`;
  }

  /** For a call that is valid at this point: a refusal fails the case. */
  require(isAccepted: boolean): void {
    const { call, code, hint } = this.#refusal;
    if (!isAccepted) this.device.requireSuccess(call, code, hint);
  }

  async open(): Promise<boolean> {
    return this.#accepts('open', await this.device.open());
  }

  async close(): Promise<void> {
    this.device.requireSuccess('close', await this.device.close());
    if (!this.isOpen) this.#forgetBuffers();
  }

  // Settings

  async setWorkMode(workMode: WorkMode): Promise<boolean> {
    const isAccepted = await this.#send(
      vicap.RK_DEVICE_CTRL_VICAP_SET_WORKMODE,
      WORK_MODES[workMode],
    );

    if (isAccepted) this.settings = { ...this.settings, workMode };
    return isAccepted;
  }

  /** The driver may adjust the size. A new format ends a crop. */
  async setFormat(fourcc: string, { width, height }: Size): Promise<boolean> {
    const format = { pixelformat: findPixelFormat(fourcc)?.code ?? 0, width, height };
    const isAccepted = await this.#send(vicap.RK_DEVICE_CTRL_VICAP_SET_FMT, format);

    if (isAccepted) {
      const size = { width: format.width, height: format.height };

      this.deliveries.endedCrop = this.settings.crop ?? this.deliveries.endedCrop;
      this.settings = { ...this.settings, ...size, fourcc, crop: undefined };
    }
    return isAccepted;
  }

  async setCrop(crop: Rect): Promise<boolean> {
    const { x: x_axis, y: y_axis, width, height } = crop;
    const isAccepted = await this.#send(vicap.RK_DEVICE_CTRL_VICAP_CROP_IMAGE, {
      x_axis,
      y_axis,
      width,
      height,
    });

    if (isAccepted) this.settings = { ...this.settings, crop };
    return isAccepted;
  }

  async setBlocks(count: number): Promise<boolean> {
    const isAccepted = await this.#send(vicap.RK_DEVICE_CTRL_VICAP_SET_BLOCK_NUM, count);
    const blocks = clamp(count, vicap.VICAP_BLOCK_NUM_MIN, vicap.VICAP_BLOCK_NUM_MAX);

    if (isAccepted) this.settings = { ...this.settings, blocks };
    return isAccepted;
  }

  /** Sends the usual settings, with these changes, in the order of Rockchip's guide. */
  async configure(changes: Partial<Settings> = {}): Promise<boolean> {
    const { workMode, fourcc, crop, blocks, ...size } = { ...this.usual, ...changes };

    return (
      (await this.setWorkMode(workMode)) &&
      (await this.setFormat(fourcc, size)) &&
      (!crop || (await this.setCrop(crop))) &&
      (workMode !== 'block' || (await this.setBlocks(blocks)))
    );
  }

  // Buffers

  async request(count = USUAL_BUFFERS): Promise<boolean> {
    const request = { work_mode: WORK_MODES[this.settings.workMode], count };
    const isAccepted = await this.#send(vicap.RK_DEVICE_CTRL_VICAP_REQBUF, request);

    if (isAccepted) {
      this.queued.clear();
      this.bufferCount = request.count;
    }
    return isAccepted;
  }

  async queue(index: number): Promise<boolean> {
    const wasQueued = this.queued.has(index);

    // Another thread may get it back before this call has returned.
    this.queued.add(index);

    const isAccepted = await this.#send(
      vicap.RK_DEVICE_CTRL_VICAP_QBUF,
      vicap.createVideoBuf(index),
    );
    if (!isAccepted && !wasQueued) this.queued.delete(index);
    return isAccepted;
  }

  async queueAll(): Promise<boolean> {
    for (let index = 0; index < this.bufferCount; index++) {
      if (!this.queued.has(index) && !(await this.queue(index))) return false;
    }
    return true;
  }

  /** Resolves to the index of a buffer, which has been judged, or to undefined if DQBUF fails. */
  async dequeue(): Promise<number | undefined> {
    const buffer = vicap.createVideoBuf();
    const { clock } = this.bench.board.kernel;
    const start = clock.now;

    if (!(await this.#send(vicap.RK_DEVICE_CTRL_VICAP_DQBUF, buffer))) {
      if (clock.now - start < MILLISECOND) this.#refusal.hint = NO_WAIT;
      return undefined;
    }
    if (this.isEnding) return buffer.index;

    if (!this.queued.delete(buffer.index)) {
      this.bench.fail(
        `DQBUF has delivered buffer ${buffer.index}, which the application has already, or has never queued`,
        'a buffer is delivered twice',
      );
    }

    this.deliveries.judge(buffer, layoutOf(this.settings));
    return buffer.index;
  }

  /** Dequeues buffers and queues them again. Resolves to their indexes. */
  async cycle(count: number): Promise<number[]> {
    const indexes: number[] = [];

    while (indexes.length < count) {
      const index = await this.dequeue();

      this.require(index !== undefined);
      this.require(await this.queue(index ?? 0));
      indexes.push(index ?? 0);
    }
    return indexes;
  }

  /** Takes the buffers of this many frames. */
  async takeFrames(count = 2): Promise<void> {
    await this.cycle(count * layoutOf(this.settings).blocks);
  }

  /** Fails the case if the driver has lost a buffer that it was given. */
  async requireAllBuffersInUse(): Promise<void> {
    const missing = new Set(this.queued);

    for (let round = 0; missing.size > 0 && round < 4 * this.bufferCount; round++) {
      for (const index of await this.cycle(1)) missing.delete(index);
    }

    const [lost] = missing;
    if (lost === undefined) return;

    this.bench.fail(`Buffer ${lost} was queued, but is never delivered again`, 'a buffer is lost');
  }

  // The stream

  async streamOn(): Promise<boolean> {
    if (!this.isStreaming) this.deliveries.restart();

    const isAccepted = await this.#send(vicap.RK_DEVICE_CTRL_VICAP_STREAM_ON, undefined);
    this.isStreaming ||= isAccepted;
    return isAccepted;
  }

  /** With a code other than 0, the stream must have stopped all the same. */
  async streamOff(): Promise<boolean> {
    const isAccepted = await this.#send(vicap.RK_DEVICE_CTRL_VICAP_STREAM_OFF, undefined);

    if (isAccepted || this.isStreaming) this.#forgetBuffers();
    return isAccepted;
  }

  /** From REQBUF to STREAM_ON. */
  async startWithBuffers(count?: number): Promise<boolean> {
    return (await this.request(count)) && (await this.queueAll()) && (await this.streamOn());
  }

  /** From the open, if the device is not open yet, to STREAM_ON. */
  async start(changes?: Partial<Settings>): Promise<boolean> {
    const isOpen = this.isOpen || (await this.open());
    return isOpen && (await this.configure(changes)) && (await this.startWithBuffers());
  }

  /** Stops a stream, and closes the device as often as it is open. */
  async finish(): Promise<void> {
    if (this.isStreaming) this.require(await this.streamOff());
    while (this.isOpen) await this.close();
  }

  /** A whole capture, from the open to the close. */
  async capture(changes?: Partial<Settings>): Promise<void> {
    this.require(await this.start(changes));
    await this.takeFrames();
    await this.finish();
  }

  #forgetBuffers(): void {
    this.isStreaming = false;
    this.queued.clear();
  }

  async #send(cmd: number, arg: unknown): Promise<boolean> {
    return this.#accepts(this.device.nameOf(cmd), await this.device.control<unknown>(cmd, arg));
  }

  #accepts(call: string, code: number): boolean {
    if (code !== 0) this.#refusal = { call, code };
    return code === 0;
  }
}

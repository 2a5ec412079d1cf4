import type { Os } from '../../adapter/os.js';
import { SENSOR_DEVICE_NAME, cameraOf } from '../../drivers/camera/camera.js';
import { V4L2_COLORSPACE_SMPTE170M, V4L2_FIELD_INTERLACED_TB } from '../../drivers/format-codes.js';
import {
  type PixelFormat,
  type Rect,
  type Size,
  findBusFormat,
  planeSizes,
} from '../../drivers/formats.js';
import * as vicap from '../../drivers/vicap/api.js';
import {
  VICAP_WORKMODE_BLOCK_PINGPONG,
  VICAP_WORKMODE_FRAME_ONEFRAME,
  VICAP_WORKMODE_FRAME_PINGPONG,
} from '../../drivers/vicap/registers.js';
import { CamboardError } from '../../util/errors.js';
import { BlockAssembler } from './block-assembler.js';
import { DeviceClient } from './device-client.js';
import { type Frame, type FrameLayout, createFrame } from './frame.js';

export const WORK_MODES = {
  oneframe: VICAP_WORKMODE_FRAME_ONEFRAME,
  pingpong: VICAP_WORKMODE_FRAME_PINGPONG,
  block: VICAP_WORKMODE_BLOCK_PINGPONG,
};

/** Automatic exposure has settled after this many frames. */
export const SETTLING_FRAMES = 2;

/**
 * Blocks may keep coming without ever making a whole frame. Give up after this many frames' worth.
 */
const BROKEN_FRAMES_LIMIT = 50;

export interface SessionRequest extends Size {
  readonly device: string;
  readonly workMode: number;
  readonly blocks: number;
  readonly format: PixelFormat;
  readonly crop: Rect | undefined;
  readonly buffers: number;
  /** 0 for rows with no padding. */
  readonly stride: number;
}

/**
 * One VICAP capture, from open to close, in the order of Rockchip's guide. It gives whole frames in
 * every work mode.
 */
export class CaptureSession {
  /** How many buffers the driver granted. */
  buffers = 0;

  readonly #os: Os;
  readonly #device: DeviceClient;
  readonly #request: SessionRequest;
  readonly #layout: FrameLayout;

  #assembler: BlockAssembler | undefined;
  #blocks = 1;
  #isStreaming = false;
  #frameId = -1;

  /** The buffer that the last frame is a view of. */
  #dequeued: vicap.vicap_video_buf | undefined;

  private constructor(os: Os, device: DeviceClient, request: SessionRequest, layout: FrameLayout) {
    this.#os = os;
    this.#device = device;
    this.#request = request;
    this.#layout = layout;
  }

  /**
   * If it fails, the device is left as it was found, and another user's stream is not disturbed.
   */
  static async start(os: Os, request: SessionRequest): Promise<CaptureSession> {
    const device = new DeviceClient(os, request.device);
    let session: CaptureSession | undefined;

    await device.open();
    try {
      const layout = await configure(os, device, request);
      session = new CaptureSession(os, device, request, layout);
      await session.#startStreaming();
      return session;
    } catch (error) {
      if (session) await session.stop();
      else await device.close();
      throw error;
    }
  }

  /** The frame's data is valid until the next call. */
  async nextFrame(): Promise<Frame> {
    for (let count = 0; count < BROKEN_FRAMES_LIMIT * this.#blocks; count++) {
      const { addr, bytesused, id, timestamp } = await this.#nextBuffer();
      const bytes = this.#os.rk_memory_view(addr, bytesused);

      if (!this.#assembler || this.#assembler.add(id, bytes)) {
        // The vendor's driver leaves the id unset in the frame modes.
        this.#frameId = Math.max(id.frame_id, this.#frameId + 1);
        return createFrame(this.#layout, this.#assembler?.frame ?? bytes, this.#frameId, timestamp);
      }
    }

    throw new CamboardError(
      `${BROKEN_FRAMES_LIMIT} frames in a row lacked a block: use more buffers, or fewer blocks`,
    );
  }

  async stop(): Promise<void> {
    try {
      if (this.buffers === 0) return;

      // Both calls free the buffers.
      // The vendor's driver hangs in STREAM_OFF if it is not streaming.
      if (this.#isStreaming) await this.#device.control(vicap.RK_DEVICE_CTRL_VICAP_STREAM_OFF);
      else await this.#requestBuffers(0);
      this.buffers = 0;
    } finally {
      await this.#device.close();
    }
  }

  async #requestBuffers(count: number): Promise<void> {
    const request = { work_mode: this.#request.workMode, count };
    await this.#device.control(vicap.RK_DEVICE_CTRL_VICAP_REQBUF, request);
    this.buffers = request.count;
  }

  async #startStreaming(): Promise<void> {
    const buffer = vicap.createVideoBuf();
    await this.#requestBuffers(this.#request.buffers);

    for (buffer.index = 0; buffer.index < this.buffers; buffer.index++) {
      await this.#device.control(vicap.RK_DEVICE_CTRL_VICAP_QUERYBUF, buffer);
      await this.#device.control(vicap.RK_DEVICE_CTRL_VICAP_QBUF, buffer);
    }

    if (this.#request.workMode === VICAP_WORKMODE_BLOCK_PINGPONG) {
      // The driver may have clamped the block count, and it does not write that back.
      const planes = planeSizes(
        this.#request.format,
        this.#layout.bytesPerLine,
        this.#layout.height,
      );
      this.#blocks = Math.round((planes.luma + planes.chroma) / buffer.bufsize);
      this.#assembler = new BlockAssembler(planes, this.#blocks);
    }

    await this.#device.control(vicap.RK_DEVICE_CTRL_VICAP_STREAM_ON);
    this.#isStreaming = true;
  }

  async #nextBuffer(): Promise<vicap.vicap_video_buf> {
    if (this.#dequeued) await this.#device.control(vicap.RK_DEVICE_CTRL_VICAP_QBUF, this.#dequeued);
    this.#dequeued = undefined;

    const buffer = vicap.createVideoBuf();
    await this.#device.control(vicap.RK_DEVICE_CTRL_VICAP_DQBUF, buffer);
    this.#dequeued = buffer;
    return buffer;
  }
}

async function configure(
  os: Os,
  device: DeviceClient,
  request: SessionRequest,
): Promise<FrameLayout> {
  const { workMode, format, crop } = request;
  const granted = {
    pixelformat: format.code,
    width: request.width,
    height: request.height,
    bytesperline: request.stride,
  };

  await device.control(vicap.RK_DEVICE_CTRL_VICAP_SET_WORKMODE, workMode);
  await device.control(vicap.RK_DEVICE_CTRL_VICAP_SET_FMT, granted);

  if (crop) {
    const rect = { x_axis: crop.x, y_axis: crop.y, width: crop.width, height: crop.height };
    await device.control(vicap.RK_DEVICE_CTRL_VICAP_CROP_IMAGE, rect);
  }
  if (workMode === VICAP_WORKMODE_BLOCK_PINGPONG) {
    await device.control(vicap.RK_DEVICE_CTRL_VICAP_SET_BLOCK_NUM, request.blocks);
  }

  // Read from the sensor's `info`, because the vendor's driver has no GET_INPUT_FORMAT.
  const input = cameraOf(os.rk_device_find(SENSOR_DEVICE_NAME))?.info.mbus_fmt;
  const { width, height } = crop ?? granted;
  const rowBytes = width * format.bytesPerPixel;
  const isPadded = granted.bytesperline > granted.width * format.bytesPerPixel;

  return {
    width,
    height,
    format: format.fourcc,
    bytesPerLine: isPadded ? Math.max(request.stride, rowBytes) : rowBytes,
    range: input?.colorspace === V4L2_COLORSPACE_SMPTE170M ? 'limited' : 'full',
    interlaced: input?.field === V4L2_FIELD_INTERLACED_TB,
    sampleBits: findBusFormat(input?.pixelcode ?? 0)?.sampleBits ?? format.sampleBits,
    fps: input?.fps,
  };
}

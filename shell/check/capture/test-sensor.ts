// The sensor on which a VICAP driver is checked. Every frame is other noise, so each delivered byte
// tells which frame, row and column it has come from.

import { RK_DEVICE_CTRL_DEVICE_INIT } from '../../../adapter/command.js';
import type { Os } from '../../../adapter/os.js';
import type { SensorKit } from '../../../bsp/board/sensors.js';
import {
  type SensorMode,
  SensorModel,
  type Transmission,
} from '../../../bsp/chips/sensors/model.js';
import { rasterTiming } from '../../../bsp/chips/sensors/timing.js';
import * as api from '../../../drivers/camera/api.js';
import { SensorPower } from '../../../drivers/camera/sensor-power.js';
import { V4L2_COLORSPACE_JPEG, V4L2_FIELD_NONE } from '../../../drivers/format-codes.js';
import {
  type BusFormat,
  type BusFormatName,
  type Size,
  busFormat,
} from '../../../drivers/formats.js';
import { defineRegisters } from '../../../drivers/registers.js';
import { Random } from '../../../util/random.js';
import { storedBytes } from './layout.js';

export const TEST_SIZE = { width: 256, height: 192 };
const TEST_FPS = 30;
export const FRAME_MS = 1000 / TEST_FPS;

const POWER = { mclkHz: 24_000_000, resetMs: 0, startMs: 0 };
const FRAMES_KEPT = 64;

export interface TestSignal extends Partial<Size> {
  readonly format?: BusFormatName;
  /** What the camera declares in place of the format's own code. */
  readonly pixelcode?: number;
  readonly busType?: number;
  /** `MEDIA_BUS_FLAGS_*`. */
  readonly flags?: number;
}

/** The top 8 bits of each sample, row after row. */
export interface BusFrame extends Size {
  readonly format: BusFormat;
  readonly samples: Uint8Array;
}

class TestChip extends SensorModel {
  readonly #sensor: TestSensor;

  /** It answers on I2C, so that a user's sensor driver that looks for it at boot is content. */
  readonly #usersChip: SensorModel;

  constructor(sensor: TestSensor, usersChip: SensorModel) {
    super({ registers: defineRegisters(8, {}), i2cAddress: usersChip.i2cAddress, indexBytes: 1 });
    this.#sensor = sensor;
    this.#usersChip = usersChip;
  }

  mode(): SensorMode | undefined {
    return this.#sensor.isStreaming ? this.#sensor.mode : undefined;
  }

  /** Calling the mode changed makes the board ask `transmit` for each frame. */
  override nextFrame(): boolean {
    this.#sensor.frameCount++;
    return true;
  }

  override transmit(): Transmission {
    const { width, height, format, samples } = this.#sensor.frame(this.#sensor.frameCount - 1);
    return { width: width * format.samplesPerPixel, height, data: samples };
  }

  override i2cStart(address: number, read: boolean, isRepeated?: boolean): boolean {
    return this.#usersChip.i2cStart(address, read, isRepeated);
  }

  override i2cWrite(byte: number): void {
    this.#usersChip.i2cWrite(byte);
  }

  override i2cRead(): number {
    return this.#usersChip.i2cRead();
  }
}

function modeOf(size: Size, format: BusFormat, flags: number): SensorMode {
  const activeClocks = size.width * format.samplesPerPixel;
  const lineClocks = Math.round(1.25 * activeClocks);
  const frameLines = Math.round(1.25 * size.height);
  const clockHz = lineClocks * frameLines * TEST_FPS;

  return {
    ...size,
    format,
    sync: {
      vsyncHigh: (flags & api.MEDIA_BUS_FLAGS_VSYNC_POLA_HIGHT) !== 0,
      hrefHigh: (flags & api.MEDIA_BUS_FLAGS_HSYNC_POLA_HIGHT) !== 0,
    },
    timing: rasterTiming({
      clockHz,
      activeClocks,
      lineClocks,
      activeLines: size.height,
      frameLines,
    }),
    array: size,
    view: { x: 0, y: 0, ...size, mirror: false, flip: false },
  };
}

export class TestSensor {
  readonly mode: SensorMode;

  /** How many frames it has begun to send. */
  frameCount = 0;
  isStreaming = false;

  /** The operation that fails, as on a board whose sensor does not answer. */
  failing: 'init' | 'start' | undefined;

  readonly #info: api.rk_camera_info;
  readonly #frames = new Map<number, BusFrame>();

  constructor(signal: TestSignal = {}) {
    const { width = TEST_SIZE.width, height = TEST_SIZE.height } = signal;
    const { flags = api.MEDIA_BUS_FLAGS_HSYNC_POLA_HIGHT, busType = api.CAMERA_MBUS_BT601 } =
      signal;
    const format = busFormat(signal.format ?? 'UYVY8_2X8');

    this.mode = modeOf({ width, height }, format, flags);
    this.#info = {
      mbus_fmt: {
        width,
        height,
        bitsperpixel: format.samplesPerPixel * format.sampleBits,
        bytesperline: width * format.samplesPerPixel * storedBytes(format),
        pixelcode: signal.pixelcode ?? format.code,
        field: V4L2_FIELD_NONE,
        colorspace: V4L2_COLORSPACE_JPEG,
        fps: TEST_FPS,
      },
      mbus_config: { mbus_type: busType, flags, std_id: 0 },
    };
  }

  kitBeside(usersKit: SensorKit): SensorKit {
    return {
      createModel: () => new TestChip(this, usersKit.createModel()),
      driver: (os) => this.#createCamera(os),
    };
  }

  /** What it has sent as its frame of this number. */
  frame(number: number): BusFrame {
    const frames = this.#frames;
    const frame = frames.get(number) ?? this.#createFrame(number);
    const [oldest = number] = frames.keys();

    frames.set(number, frame);
    if (frames.size > FRAMES_KEPT) frames.delete(oldest);
    return frame;
  }

  /** The frames that a buffer may still hold, the newest first. */
  get recentFrames(): number[] {
    return [...this.#frames.keys()].sort((a, b) => b - a);
  }

  #createFrame(number: number): BusFrame {
    const { width, height, format } = this.mode;
    const length = width * height * format.samplesPerPixel;
    const words = new Uint32Array(Math.ceil(length / 4));
    const random = new Random(new Random(number).word());

    for (let index = 0; index < words.length; index++) words[index] = random.word();
    return { width, height, format, samples: new Uint8Array(words.buffer, 0, length) };
  }

  #createCamera(os: Os): api.rk_camera_device {
    const power = new SensorPower(os, POWER);
    const init = (): number => (this.failing === 'init' ? os.RET_SYS_EIO : os.RET_SYS_EOK);

    const setStream = async (isOn: boolean): Promise<number> => {
      if (isOn && this.failing === 'start') return os.RET_SYS_EIO;
      if (isOn === this.isStreaming) return os.RET_SYS_EOK;

      this.isStreaming = isOn;
      if (isOn) await power.up();
      else power.down();
      return os.RET_SYS_EOK;
    };

    const control = (cmd: number, arg: unknown): number | Promise<number> => {
      switch (cmd) {
        case RK_DEVICE_CTRL_DEVICE_INIT:
          return init();
        case api.RK_DEVICE_CTRL_CAMERA_STREAM_ON:
          return setStream(true);
        case api.RK_DEVICE_CTRL_CAMERA_STREAM_OFF:
          return setStream(false);
        case api.RK_DEVICE_CTRL_CAMERA_GET_FORMAT:
          Object.assign(arg as object, this.#info.mbus_fmt);
          return os.RET_SYS_EOK;
        default:
          return os.RET_SYS_ENOSYS;
      }
    };

    return {
      info: this.#info,
      ops: {
        init,
        open: () => os.RET_SYS_EOK,
        close: () => os.RET_SYS_EOK,
        control: (_camera, cmd, arg) => control(cmd, arg),
      },
    };
  }
}

import { type DeviceHandle, type Os, clamp } from '../../adapter/index.js';
import { RK_DEVICE_CTRL_CAMERA_POWER_OFF, RK_DEVICE_CTRL_CAMERA_POWER_ON } from '../camera/api.js';
import { SENSOR_DEVICE_NAME } from '../camera/camera.js';
import { SensorBus } from '../camera/sensor-bus.js';
import { DriverError, throwIfFailed } from '../errors.js';
import { type Field, extract } from '../registers.js';
import { CLOCK_AND_DATA, tvp5150Driver } from '../sensors/tvp5150/driver.js';
import { TVP5150, TVP5150_LOCK_MS, VIDEO_STANDARDS } from '../sensors/tvp5150/registers.js';
import * as api from './api.js';

const NO_VIDEO_TIMEOUT_MS = 1000;

const FORMAT_MASK = 0x0f00;
const INPUT_MASK = 0xf000;

const STANDARDS = new Map([
  [api.METEOR_FMT_NTSC, VIDEO_STANDARDS.ntsc.code],
  [api.METEOR_FMT_PAL, VIDEO_STANDARDS.pal.code],
  [api.METEOR_FMT_SECAM, VIDEO_STANDARDS.secam.code],
  [api.METEOR_FMT_AUTOMODE, 0],
]);

/** The decoder has two composite inputs, so the card's four connectors share them. */
const INPUTS = new Map([
  [api.METEOR_INPUT_DEV0, 0],
  [api.METEOR_INPUT_DEV1, 2],
  [api.METEOR_INPUT_DEV2, 0],
  [api.METEOR_INPUT_DEV3, 2],
  [api.METEOR_INPUT_DEV_SVIDEO, 1],
]);

/** In the card's units. These values leave the picture as it is. */
const DEFAULT_PICTURE = {
  hue: 0,
  chromaGain: 0x2c,
  saturation: 0x40,
  contrast: 0x40,
  brightness: 0x80,
};

export type PictureSetting = keyof typeof DEFAULT_PICTURE;

/** The TVP5150, made to look like the card's own decoder. */
export class Decoder {
  format: number = api.METEOR_FMT_NTSC;
  input: number = api.METEOR_INPUT_DEV0;
  picture = DEFAULT_PICTURE;

  readonly #bus: SensorBus;
  readonly #os: Os;

  constructor(os: Os) {
    this.#bus = new SensorBus(os, tvp5150Driver.protocol);
    this.#os = os;
  }

  /** Restores the defaults. Power goes through sensor_0, so that its driver knows the chip is on. */
  async powerUp(): Promise<void> {
    this.format = api.METEOR_FMT_NTSC;
    this.input = api.METEOR_INPUT_DEV0;
    this.picture = DEFAULT_PICTURE;

    throwIfFailed(
      await this.#os.rk_device_control(this.#camera, RK_DEVICE_CTRL_CAMERA_POWER_ON, {}),
    );
    await this.#bus.write(TVP5150.OUTPUTS, CLOCK_AND_DATA);
    await this.#writeAndWaitForLock(TVP5150.STANDARD, VIDEO_STANDARDS.ntsc.code);
  }

  async powerDown(): Promise<void> {
    await this.#os.rk_device_control(this.#camera, RK_DEVICE_CTRL_CAMERA_POWER_OFF);
  }

  async setFormat(value: number): Promise<void> {
    const format = value & FORMAT_MASK || api.METEOR_FMT_NTSC;
    const code = STANDARDS.get(format);
    if (code === undefined) {
      throw new DriverError('EINVAL', 'the format must be NTSC, PAL, SECAM or AUTOMODE');
    }

    if (format !== this.format) await this.#writeAndWaitForLock(TVP5150.STANDARD, code);
    this.format = format;
  }

  async setInput(value: number): Promise<void> {
    const input = value & INPUT_MASK || api.METEOR_INPUT_DEV0;
    const code = INPUTS.get(input);
    if (code === undefined) {
      throw new DriverError('EINVAL', 'the input must be DEV0 to DEV3, or DEV_SVIDEO');
    }

    if (input !== this.input) await this.#writeAndWaitForLock(TVP5150.INPUT, code);
    this.input = input;
  }

  async setPicture(setting: PictureSetting, value: number): Promise<void> {
    const picture = { ...this.picture, [setting]: value };
    const ratio = (name: PictureSetting): number => picture[name] / DEFAULT_PICTURE[name];
    const gain = (factor: number): number => clamp(Math.round(0x80 * factor), 0, 0xff);

    await this.#bus.writeAll([
      [TVP5150.BRIGHTNESS, picture.brightness],
      [TVP5150.SATURATION, gain(ratio('saturation') * ratio('chromaGain'))],
      [TVP5150.HUE, picture.hue & 0xff],
      [TVP5150.CONTRAST, gain(ratio('contrast'))],
    ]);
    this.picture = picture;
  }

  async status(): Promise<number> {
    const { STATUS_1, STATUS_2 } = TVP5150;
    const raw = await this.#bus.read(STATUS_1);
    const flag = (isSet: boolean | number, mask: number): number => (isSet ? mask : 0);

    return (
      flag(await this.#bus.read(STATUS_2.ODD_FIELD), api.METEOR_STATUS_OEF) |
      flag(extract(STATUS_1.VCR, raw), api.METEOR_STATUS_STTC) |
      flag(!extract(STATUS_1.H_LOCK, raw), api.METEOR_STATUS_HCLK) |
      flag(!extract(STATUS_1.IS_50HZ, raw), api.METEOR_STATUS_FIDT) |
      flag(extract(STATUS_1.ALTERNATES, raw), api.METEOR_STATUS_ALTD) |
      flag(extract(STATUS_1.COLOUR_LOCK, raw), api.METEOR_STATUS_CODE)
    );
  }

  async fullRate(): Promise<number> {
    const is50Hz = await this.#bus.read(TVP5150.STATUS_1.IS_50HZ);
    return is50Hz ? 25 : 30;
  }

  /** Without a signal the decoder still sends black frames, so this checks for lock. */
  requireVideo(): Promise<void> {
    const what = 'lock: there is no video, or it is of another standard';
    return this.#bus.waitFor(TVP5150.STATUS_1.V_LOCK, 1, NO_VIDEO_TIMEOUT_MS, what);
  }

  get #camera(): DeviceHandle {
    return this.#os.rk_find_device(SENSOR_DEVICE_NAME);
  }

  /** Waits out the decoder's lock time, so that the next frame is not black. */
  async #writeAndWaitForLock(register: Field, value: number): Promise<void> {
    await this.#bus.write(register, value);
    await this.#bus.sleep(TVP5150_LOCK_MS);
  }
}

import {
  CPIA2,
  CPIA2_RATES,
  CPIA2_SENSOR_FLAGS,
  CPIA2_USER_MODES,
  type Cpia2Chip,
  type UserMode,
} from '../../../drivers/cpia2/registers.js';
import { VVL, VVL_MODE } from '../../../drivers/sensors/vvl/registers.js';
import * as colour from '../../pixels/colour.js';
import type { View } from '../../pixels/resampler.js';
import { RegisterFile } from '../register-file.js';
import type { SensorMode } from '../sensors/model.js';
import type { TestPattern } from '../sensors/patterns.js';
import { type RegisterPort, addressSet } from './messages.js';
import type { SensorPort } from './sensor-port.js';

const { RAM_ADDRESS_HIGH, RAM_ADDRESS_LOW, RAM_DATA, DO_CALL } = CPIA2;

const COMMON_ADDRESSES = '200-203 205-20f 21b 21d 224-226';
const VP4_ADDRESSES = addressSet(`${COMMON_ADDRESSES} 210-216 227 260`);
const VP5_ADDRESSES = addressSet(`${COMMON_ADDRESSES} 213-215 220 222 23a-23d`);

const READOUTS = { full: VVL_MODE.FULL, subsampled: VVL_MODE.SUBSAMPLED, window: VVL_MODE.WINDOW };

/** The VP4's top rate in VGA, and what it takes a rate of 0 to mean. */
const VP4_FPS = 15;

/** What the video processor gives the compressor. */
export interface Video extends SensorMode {
  readonly fps: number;
}

/** Block 2. It runs the sensor, and makes YCbCr of its Bayer samples. */
export class VideoProcessor implements RegisterPort {
  readonly #chip: Cpia2Chip;
  readonly #sensor: SensorPort;
  readonly #sensorNumber: number;
  readonly #registers: RegisterFile;

  /** The firmware patch that the host has loaded. It is stored, but never run. */
  readonly #ram = new Map<number, number>();

  constructor(chip: Cpia2Chip, sensor: SensorPort) {
    const map = { ...CPIA2, registers: [...CPIA2.registers, ...chip.vp.registers] };

    this.#chip = chip;
    this.#sensor = sensor;
    this.#sensorNumber = sensor.get(VVL.DEVICE.PART);
    this.#registers = new RegisterFile(map, { size: 0x300, undeclared: 'stored' });
    this.reset();
  }

  get isBridged(): boolean {
    return this.#registers.isSet(CPIA2.DEVICE_CONFIG.BRIDGE);
  }

  /** Undefined while the mode does not suit the sensor, or the sensor is stopped. */
  get video(): Video | undefined {
    const userMode = this.#userMode;
    const fps = this.#fps;
    const raw = this.#sensor.mode;
    if (!userMode || !fps || !raw) return undefined;

    const { width, height } = userMode;
    return {
      ...raw,
      width,
      height,
      fps,
      view: this.#view(raw, userMode),
      pattern: this.#pattern,
      look: { effects: this.#effects },
    };
  }

  reset(): void {
    this.#registers.reset();
    this.#registers.set(CPIA2.SENSOR_FLAGS, CPIA2_SENSOR_FLAGS[this.#sensorNumber] ?? 0);
    this.#ram.clear();
    this.#configureSensor();
  }

  read(address: number): number {
    return address === RAM_DATA.address
      ? (this.#ram.get(this.#ramAddress) ?? 0)
      : this.#registers.read(address);
  }

  write(address: number, value: number): void {
    const registers = this.#registers;
    const addresses = this.#chip.isVp4 ? VP4_ADDRESSES : VP5_ADDRESSES;
    if (!addresses.has(address)) return;

    registers.write(address, value);

    if (address === this.#chip.vp.USER_MODE.address) this.#configureSensor();
    if (address === DO_CALL.address && value === 1 && this.#ram.has(this.#ramAddress)) {
      registers.set(CPIA2.PATCH_REV, 1);
    }

    if (address === RAM_DATA.address) {
      this.#ram.set(this.#ramAddress, value);

      const next = this.#ramAddress + 1;
      registers.set(RAM_ADDRESS_HIGH, (next >> 8) & 0xff);
      registers.set(RAM_ADDRESS_LOW, next & 0xff);
    }
  }

  get #ramAddress(): number {
    return this.#registers.get(RAM_ADDRESS_HIGH) * 0x100 + this.#registers.get(RAM_ADDRESS_LOW);
  }

  get #userMode(): UserMode | undefined {
    const wanted = this.#registers.get(this.#chip.vp.USER_MODE);
    return Object.values(CPIA2_USER_MODES).find(
      ({ code, sensor }) => code === wanted && sensor === this.#sensorNumber,
    );
  }

  get #fps(): number | undefined {
    const code = this.#registers.get(this.#chip.vp.FRAMERATE);
    const fps = CPIA2_RATES.find((_, bit) => code & (1 << bit));
    if (!this.#chip.isVp4) return fps;

    const maxFps = this.#userMode === CPIA2_USER_MODES.VGA ? VP4_FPS : Infinity;
    return Math.min(fps ?? VP4_FPS, maxFps);
  }

  get #pattern(): TestPattern | undefined {
    const { BARS, GRADED_BARS } = this.#chip.vp.USER_EFFECTS;

    if (this.#registers.isSet(GRADED_BARS)) return { kind: 'bars', fade: 'down' };
    return this.#registers.isSet(BARS) ? { kind: 'bars' } : undefined;
  }

  get #effects(): colour.ColourMatrix {
    const registers = this.#registers;
    const { vp } = this.#chip;

    return colour.chain(
      colour.tone(registers.ratio(vp.BRIGHTNESS), 0, 0),
      colour.tone(registers.ratio(CPIA2.CONTRAST), 128, 0),
      colour.saturation(
        registers.isSet(CPIA2.UMISC.FORCE_MONO) ? 0 : registers.ratio(vp.SATURATION),
      ),
    );
  }

  /** Interpolation uses up the border of the sensor's picture. */
  #view(raw: SensorMode, size: UserMode): View {
    const { view } = raw;
    const { MIRROR, FLIP } = this.#chip.vp.USER_EFFECTS;
    const width = size.width * (view.width / raw.width);
    const height = size.height * (view.height / raw.height);

    return {
      x: view.x + (view.width - width) / 2,
      y: view.y + (view.height - height) / 2,
      width,
      height,
      mirror: view.mirror !== this.#registers.isSet(MIRROR),
      flip: view.flip !== (!this.#chip.isVp4 && this.#registers.isSet(FLIP)),
    };
  }

  #configureSensor(): void {
    const userMode = this.#userMode;

    if (userMode) this.#sensor.set(VVL.SETUP0.MODE, READOUTS[userMode.readout]);
    this.#sensor.set(VVL.SETUP0.LOW_POWER, Number(!userMode));
  }
}

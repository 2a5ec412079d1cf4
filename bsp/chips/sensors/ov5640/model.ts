// The OmniVision OV5640. Every size, rate and byte order is computed from its registers.

import { type Field, extract } from '../../../../drivers/registers.js';
import {
  OV5640,
  OV5640_ARRAY,
  OV5640_I2C_ADDRESS,
  OV5640_SOURCE,
} from '../../../../drivers/sensors/ov5640/registers.js';
import type { Rows } from '../../../pixels/workspace.js';
import type { BusFields } from '../bus-fields.js';
import {
  type ChipFinding,
  type Need,
  type SensorMode,
  SensorModel,
  type Transmission,
} from '../model.js';
import { Autofocus } from './autofocus.js';
import { Ov5640Exposure } from './exposure.js';
import { flawOf } from './flaws.js';
import { JPEG_NEEDS, formatOf, frameJpeg } from './format.js';
import { axesOf, timingOf } from './geometry.js';
import { GroupHold } from './group-hold.js';
import { lookOf, patternOf } from './look.js';

const { PADS, POLARITY, SYSTEM, JPEG_LENGTH } = OV5640;

const UNSCALED_SOURCES = [OV5640_SOURCE.CORRECTED_RAW, OV5640_SOURCE.SENSOR_RAW];

const BUS_FIELDS: BusFields = {
  pclkDividers: [OV5640.PCLK_DIVIDER, OV5640.ROOT_DIVIDERS.PCLK_LOG2],
  pclkEdge: POLARITY.PCLK_RISING,
  pclkGating: POLARITY.GATE_PCLK,
  bitOrder: OV5640.DATA_ORDER,
  dataPads: PADS.D9_D2,
  jpeg: {
    mode: OV5640.JPEG_MODE,
    lineLength: OV5640.JPEG_LINE_LENGTH,
    lineCount: OV5640.JPEG_LINE_COUNT,
    paddedMode: 2,
  },
  jpegScale: OV5640.JPEG_SCALE,
};

export class Ov5640 extends SensorModel {
  readonly #exposure = new Ov5640Exposure(this.registers);
  readonly #groups = new GroupHold(this.registers);
  readonly #autofocus = new Autofocus(this.registers);

  /** The number of the frame that is being sent. */
  #frame = -1;

  constructor() {
    super({
      registers: OV5640,
      i2cAddress: OV5640_I2C_ADDRESS,
      indexBytes: 2,
      groupLaunch: OV5640.GROUP_ACCESS.LAUNCH,
      mclkRange: [6e6, 54e6],
      resetMs: { pin: 20, soft: 5 },
      bus: BUS_FIELDS,
    });
  }

  override get i2cAddress(): number {
    return this.registers.get(OV5640.BUS_ADDRESS) >> 1;
  }

  mode(mclkHz: number): SensorMode | undefined {
    const { registers } = this;
    const format = this.unmetNeeds().length === 0 ? formatOf(registers) : undefined;

    const isScaled =
      registers.isSet(OV5640.ISP_1.SCALER) &&
      !UNSCALED_SOURCES.includes(registers.get(OV5640.SOURCE));
    const { columns, rows } = axesOf(registers, isScaled);
    if (!format || columns.size === 0 || rows.size === 0) return undefined;

    const timing = timingOf(registers, mclkHz, rows, columns.size * format.samplesPerPixel);
    if (!timing) return undefined;

    const pattern = patternOf(registers, Math.max(0, this.#frame));
    const sync = {
      vsyncHigh: registers.isSet(POLARITY.VSYNC_HIGH),
      hrefHigh: !registers.isSet(POLARITY.HREF_LOW),
    };

    return {
      width: columns.size,
      height: rows.size,
      format,
      ...timing,
      pclkEdge: registers.isSet(POLARITY.PCLK_RISING) ? 'rising' : 'falling',
      undrivenBits: registers.get(PADS.D9_D2) ^ 0xff,
      sync: this.#drivesSync ? sync : undefined,
      embeddedSync: registers.isSet(OV5640.BT656.ENABLE),
      masked: this.#isMasked,
      array: OV5640_ARRAY,
      view: {
        x: columns.viewStart,
        y: rows.viewStart,
        width: columns.viewLength,
        height: rows.viewLength,
        // The array is backside-illuminated, so its picture is mirrored unless this bit is set.
        mirror: !registers.isSet(OV5640.HORIZONTAL.SENSOR_MIRROR),
        flip: registers.isSet(OV5640.VERTICAL.SENSOR_FLIP),
      },
      pattern,
      isSettling: !pattern && this.#exposure.isSettling,
      look: lookOf(registers, pattern ? 1 : this.#exposure.brightness(mclkHz)),
    };
  }

  override nextFrame(mclkHz: number): boolean {
    const { registers } = this;
    this.#frame++;

    const launched = this.#applyLaunched();
    const exposureChanged = this.#exposure.nextFrame(mclkHz);
    const variesByFrame =
      registers.isSet(OV5640.PATTERN.ROLLING) || registers.isSet(OV5640.FRAMES_MASKED);
    return exposureChanged || launched || variesByFrame;
  }

  override transmit(samples: Rows, { format }: SensorMode): Transmission {
    return format.encoding.kind === 'jpeg' ? frameJpeg(this.registers, samples.data) : samples;
  }

  override flaw(): ChipFinding | undefined {
    return flawOf(this.registers);
  }

  override unmodelledSetting(): Field | undefined {
    return formatOf(this.registers) ? undefined : OV5640.FORMAT;
  }

  override reset(): void {
    super.reset();
    for (const part of [this.#exposure, this.#groups, this.#autofocus]) part.reset();
    this.#frame = -1;
  }

  protected override readRegister(address: number): number {
    this.#autofocus.catchUp(this.socket.now());

    if (address === OV5640.MEAN_LUMA.address) return this.socket.meanLuma();
    if (address === JPEG_LENGTH.address) this.socket.draw();
    return super.readRegister(address);
  }

  protected override writeRegister(address: number, byte: number): void {
    if (!this.#groups.intercept(address, byte)) this.#apply(address, byte);

    // With no frames to wait for, a launch acts at once.
    if (!this.socket.mode()) this.#applyLaunched();
  }

  get #drivesSync(): boolean {
    return this.registers.get(PADS.SYNC) === 0b11;
  }

  protected override needs(): readonly Need[] {
    const { registers } = this;
    const needs: Need[] = [
      [SYSTEM.STANDBY, 0],
      [OV5640.INTERFACE.MIPI, 0],
      [PADS.PCLK, 1],
    ];

    if (!registers.isSet(OV5640.BT656.ENABLE)) needs.push([PADS.SYNC, 0b11]);

    // The data pads stop no frame. But whoever has left the other pads off should hear of them too.
    if (!registers.isSet(PADS.PCLK)) needs.push([PADS.D9_D2, 0xff]);

    if (!registers.isSet(OV5640.FRAMES_PASSED)) needs.push([OV5640.FRAMES_MASKED, 0]);
    return registers.isSet(OV5640.HORIZONTAL.JPEG) ? [...needs, ...JPEG_NEEDS] : needs;
  }

  /** The chip sends FRAMES_PASSED frames, then masks FRAMES_MASKED frames, and repeats. */
  get #isMasked(): boolean {
    const passed = this.registers.get(OV5640.FRAMES_PASSED);
    const masked = this.registers.get(OV5640.FRAMES_MASKED);
    return masked > 0 && this.#frame % (passed + masked) >= passed;
  }

  #applyLaunched(): boolean {
    const writes = this.#groups.takeLaunched();
    for (const [address, byte] of writes) this.#apply(address, byte);
    return writes.length > 0;
  }

  #apply(address: number, byte: number): void {
    if (address === SYSTEM.address && extract(SYSTEM.SOFT_RESET, byte)) {
      this.noteReset('soft');
      this.reset();
      return;
    }

    const now = this.socket.now();
    this.#autofocus.catchUp(now);
    this.registers.write(address, byte);

    this.#autofocus.onWrite(address, now);
    if (address === OV5640.STROBE.address) this.#exposure.onStrobeWrite();
  }
}

// The OmniVision OV2640. Every size, rate and byte order is computed from its registers.

import type { BusFormat } from '../../../../drivers/formats.js';
import type { Field } from '../../../../drivers/registers.js';
import * as reg from '../../../../drivers/sensors/ov2640/registers.js';
import { SECOND } from '../../../../kernel/clock.js';
import type { DvpSignal } from '../../../buses/dvp.js';
import type { Rows } from '../../../pixels/workspace.js';
import type { ChipFinding, Need, SensorMode, Transmission } from '../model.js';
import type { ExposureConditions } from '../omnivision/exposure.js';
import { scaledTiming, viewOf } from '../omnivision/geometry.js';
import { OmniVisionModel } from '../omnivision/model.js';
import { syncOf } from '../omnivision/sync.js';
import { checkBank, flawOf, remarksOf } from './flaws.js';
import { formatOf, frameJpeg } from './format.js';
import { clockOf, geometryOf, isBypassed, pclkDividerOf, rasterOf, readoutOf } from './geometry.js';
import { lookOf } from './look.js';

const { OV2640, OV2640_SPLIT } = reg;
const { BANK, ORIENTATION, SYNC, RESETS, EFFECT_INDEX } = OV2640;

const ARRAY = reg.OV2640_READOUTS.UXGA;
const BANK_SIZE = 0x100;

/** The two banks, and the effects' indirect registers. */
const PAGES = 3;

export class Ov2640 extends OmniVisionModel {
  /** The number of the last register that was read, to tell a probe from a dump. */
  #lastRead = NaN;

  constructor() {
    super(
      {
        registers: OV2640,
        i2cAddress: reg.OV2640_I2C_ADDRESS,
        pages: PAGES,
        pageSelect: BANK.SENSOR,
        mclkRange: [6e6, 27e6],
        resetMs: { pin: 1, soft: 2 },
        bus: { pclkDividers: [OV2640.PCLK.DIVIDER], jpegScale: OV2640.JPEG_SCALE },
      },
      {
        softReset: OV2640.MODE.SOFT_RESET,
        meanLuma: OV2640.MEAN_LUMA,
        exposure: reg.OV2640_EXPOSURE,
      },
    );
  }

  mode(mclkHz: number): SensorMode | undefined {
    const { registers } = this;
    const format = formatOf(registers);
    if (!format || this.unmetNeeds().length > 0) return undefined;

    const { width, height, window } = geometryOf(registers, format.encoding.kind !== 'bayer');
    if (width === 0 || height === 0) return undefined;

    const pclkHz = this.#pclkOf(mclkHz, format, width);
    const raster = rasterOf(registers, mclkHz);
    const pictureS = (readoutOf(registers).height * raster.lineNs) / SECOND;

    const hasBars = registers.isSet(OV2640.MODE.BARS);
    const turn = {
      mirror: registers.isSet(ORIENTATION.MIRROR),
      flip: registers.isSet(ORIENTATION.FLIP),
    };

    return {
      width,
      height,
      format,
      timing: scaledTiming(raster, window.height, {
        rows: height,
        samples: width * format.samplesPerPixel,
        pclkHz,
      }),
      pclkHz,
      jpegCapacity: format.encoding.kind === 'jpeg' ? Math.ceil(pclkHz * pictureS) : undefined,
      ...this.#sync,
      array: ARRAY,
      view: viewOf(window, readoutOf(registers), ARRAY, turn),
      pattern: hasBars ? { kind: 'bars', isCropped: true } : undefined,
      isSettling: !hasBars && this.exposure.isSettling,
      look: lookOf(
        registers,
        format,
        hasBars ? 1 : this.exposure.brightness(this.exposureConditions(mclkHz)),
      ),
    };
  }

  override transmit(samples: Rows, mode: SensorMode): Transmission {
    return mode.format.encoding.kind === 'jpeg'
      ? frameJpeg(this.registers, samples.data, mode)
      : samples;
  }

  override flaw(): ChipFinding | undefined {
    return flawOf(this.registers);
  }

  override remark(): ChipFinding[] {
    return remarksOf(this.registers);
  }

  override unmodelledSetting(): Field | undefined {
    return formatOf(this.registers) ? undefined : OV2640.FORMAT.KIND;
  }

  protected override get takesBursts(): boolean {
    return this.registers.isSet(OV2640.SCCB.INCREMENT);
  }

  protected override needs(): readonly Need[] {
    const needs: Need[] = [
      [OV2640.STANDBY.ON, 0],
      [RESETS.DVP, 0],
    ];
    return formatOf(this.registers)?.encoding.kind === 'jpeg'
      ? [...needs, [RESETS.JPEG, 0]]
      : needs;
  }

  protected override addressOf(index: number): number {
    return index === BANK.address ? index : this.registers.get(BANK.SENSOR) * BANK_SIZE + index;
  }

  protected override readRegister(index: number): number {
    if (index !== this.#lastRead + 1) this.#checkBank(index, undefined);

    this.#lastRead = index;
    return super.readRegister(index);
  }

  protected override writeRegister(index: number, byte: number): void {
    const { registers } = this;
    const isIndirect = this.addressOf(index) === OV2640.EFFECT_DATA.address;

    this.#checkBank(index, byte);
    super.writeRegister(index, byte);
    if (!isIndirect) return;

    const effect = registers.get(EFFECT_INDEX.INDEX);
    registers.write(OV2640.EFFECTS.address + effect, byte);
    registers.set(EFFECT_INDEX.INDEX, effect + 1);
  }

  protected exposureConditions(mclkHz: number): ExposureConditions {
    const { registers } = this;
    const { lineNs, frameLines } = rasterOf(registers, mclkHz);
    const is50Hz = registers.isSet(OV2640.MAINS.IS_50HZ);

    return {
      lineNs,
      maxLines: frameLines,
      flickerLines: registers.join(is50Hz ? OV2640_SPLIT.flicker50Hz : OV2640_SPLIT.flicker60Hz),
      goal: this.exposure.target / reg.OV2640_NEUTRAL_TARGET,
    };
  }

  /** The DSP has its own polarities, and ignores those that the sensor's register chooses. */
  get #sync(): Pick<DvpSignal, 'sync' | 'pclkEdge'> {
    const { registers } = this;
    if (!isBypassed(registers)) {
      return { sync: { vsyncHigh: true, hrefHigh: true }, pclkEdge: 'rising' };
    }

    return syncOf(registers, SYNC);
  }

  #pclkOf(mclkHz: number, { encoding }: BusFormat, width: number): number {
    const { registers } = this;
    const clockHz = clockOf(registers, mclkHz);
    if (isBypassed(registers)) return clockHz;

    return ((encoding.kind === 'bayer' ? 1 : 2) * clockHz) / pclkDividerOf(registers, width);
  }

  #checkBank(index: number, byte: number | undefined): void {
    const finding = this.registers.isSet(BANK.SENSOR) ? undefined : checkBank(index, byte);
    if (finding) this.socket.report(finding);
  }
}

// The OmniVision OV7725. Every size, rate and byte order is computed from its registers.

import * as reg from '../../../../drivers/sensors/ov7725/registers.js';
import { SECOND } from '../../../../kernel/clock.js';
import { clamp } from '../../../../util/numbers.js';
import type { Rows } from '../../../pixels/workspace.js';
import type { ChipFinding, Need, SensorMode, Transmission } from '../model.js';
import type { ExposureConditions } from '../omnivision/exposure.js';
import { type Raster, viewOf } from '../omnivision/geometry.js';
import { OmniVisionModel } from '../omnivision/model.js';
import { BUS_FIELDS, clockOf, signalOf } from '../omnivision/vga-family.js';
import { flawOf, remarksOf } from './flaws.js';
import { geometryOf, loadWindow, readoutOf } from './geometry.js';
import { formatOf, lookOf, patternOf } from './look.js';

const { OV7725, OV7725_SPLIT } = reg;
const { OUTPUT, PLL } = OV7725;

const ARRAY = reg.OV7725_READOUTS.VGA;

/** It gives the rated 60 fps in VGA. */
const MAX_CLOCK_HZ = 48e6;

export class Ov7725 extends OmniVisionModel {
  constructor() {
    super(
      {
        registers: OV7725,
        i2cAddress: reg.OV7725_I2C_ADDRESS,
        hasNoRepeatedStart: true,
        mclkRange: [9e6, 48e6],
        resetMs: { pin: 0.5, soft: 1 },
        bus: { ...BUS_FIELDS, bitOrder: OUTPUT.REVERSE_BITS },
      },
      {
        softReset: OV7725.MODE.SOFT_RESET,
        meanLuma: OV7725.MEAN_LUMA,
        exposure: reg.OV7725_EXPOSURE,
      },
    );
  }

  mode(mclkHz: number): SensorMode | undefined {
    const { registers } = this;
    const { width, height, window } = geometryOf(registers);
    if (this.unmetNeeds().length > 0 || width === 0 || height === 0) return undefined;

    const format = formatOf(registers);
    const pattern = patternOf(registers);

    const turn = { mirror: registers.isSet(OUTPUT.MIRROR), flip: registers.isSet(OUTPUT.FLIP) };

    const signal = signalOf(registers, mclkHz, {
      width,
      height,
      format,
      raster: this.#raster(mclkHz),
      windowLines: window.height,
      pclkDivider: 1,
      pll: PLL.FACTOR,
      maxClockHz: MAX_CLOCK_HZ,
    });

    return {
      ...signal,
      embeddedSync: registers.isSet(OV7725.MODE.BT656),
      array: ARRAY,
      view: viewOf(window, readoutOf(registers), ARRAY, turn),
      pattern,
      isSettling: !pattern && this.exposure.isSettling,
      look: lookOf(
        registers,
        format,
        pattern ? undefined : this.exposure.brightness(this.exposureConditions(mclkHz)),
      ),
    };
  }

  override transmit(samples: Rows): Transmission {
    const isInverted = this.registers.isSet(OV7725.SYNC.INVERT_DATA);
    return isInverted ? { ...samples, data: samples.data.map((byte) => ~byte) } : samples;
  }

  override flaw(): ChipFinding | undefined {
    return flawOf(this.registers);
  }

  override remark(): ChipFinding[] {
    return remarksOf(this.registers);
  }

  protected override needs(): readonly Need[] {
    return [[OV7725.STANDBY.ON, 0]];
  }

  protected override writeRegister(index: number, byte: number): void {
    const { registers } = this;
    const readout = readoutOf(registers);

    super.writeRegister(index, byte);
    if (readoutOf(registers) !== readout && registers.isSet(OV7725.WINDOW.AUTO)) {
      loadWindow(registers);
    }
  }

  protected exposureConditions(mclkHz: number): ExposureConditions {
    const { lineNs, frameLines } = this.#raster(mclkHz);
    const { lowest, highest } = reg.OV7725_NEUTRAL_TARGETS;
    const { target } = this.exposure;

    return {
      lineNs,
      maxLines: frameLines,
      flickerLines: this.registers.get(OV7725.FLICKER_STEP),
      goal: target / clamp(target, lowest, highest),
    };
  }

  #raster(mclkHz: number): Raster {
    const { registers } = this;
    const { linePixels, frameLines, gapLines } = readoutOf(registers);
    const pixels = linePixels + registers.join(OV7725_SPLIT.dummyPixels);

    return {
      lineNs: (2 * pixels * SECOND) / clockOf(registers, PLL.FACTOR, mclkHz),
      frameLines:
        frameLines +
        registers.join(OV7725_SPLIT.dummyRows) +
        registers.join(OV7725_SPLIT.vsyncRows),
      gapLines,
    };
  }
}

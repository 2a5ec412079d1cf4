// The OmniVision OV7670. Every size, rate and byte order is computed from its registers.

import * as reg from '../../../../drivers/sensors/ov7670/registers.js';
import { SECOND } from '../../../../kernel/clock.js';
import type { Rows } from '../../../pixels/workspace.js';
import type { ChipFinding, Need, SensorMode, Transmission } from '../model.js';
import type { ExposureConditions } from '../omnivision/exposure.js';
import { type Raster, viewOf } from '../omnivision/geometry.js';
import { OmniVisionModel } from '../omnivision/model.js';
import { BUS_FIELDS, clockOf, signalOf } from '../omnivision/vga-family.js';
import { flawOf, remarksOf } from './flaws.js';
import { geometryOf, linePixelsOf, loadWindow, presetOf } from './geometry.js';
import { formatOf, lookOf, onPins, patternOf } from './look.js';

const { OV7670, OV7670_ARRAY, OV7670_SPLIT } = reg;
const { ORIENTATION } = OV7670;

const GAP_ROWS = 17;
const EXPOSURE_MARGIN = 2;

/** It gives the rated 30 fps. */
const MAX_CLOCK_HZ = 24e6;

export class Ov7670 extends OmniVisionModel {
  constructor() {
    super(
      {
        registers: OV7670,
        i2cAddress: reg.OV7670_I2C_ADDRESS,
        hasNoRepeatedStart: true,
        mclkRange: [8e6, 48e6],
        resetMs: { pin: 1, soft: 1 },
        bus: { ...BUS_FIELDS, bitOrder: OV7670.SCALER.REVERSE_BITS },
      },
      {
        softReset: OV7670.MODE.SOFT_RESET,
        meanLuma: OV7670.MEAN_LUMA,
        exposure: reg.OV7670_EXPOSURE,
      },
    );
  }

  mode(mclkHz: number): SensorMode | undefined {
    const { registers } = this;
    const { width, height, scaling, scaledWidth, window } = geometryOf(registers);
    if (this.unmetNeeds().length > 0 || width === 0 || height === 0) return undefined;

    const format = formatOf(registers);
    const pattern = patternOf(registers);

    const turn = {
      mirror: registers.isSet(ORIENTATION.MIRROR),
      flip: registers.isSet(ORIENTATION.FLIP),
    };
    const isScene = !pattern || pattern.blended;

    const signal = signalOf(registers, mclkHz, {
      width,
      height,
      format,
      raster: this.#raster(mclkHz),
      windowLines: window.height,
      pclkDivider: scaling.pclkDivider,
      pll: OV7670.PLL.FACTOR,
      maxClockHz: MAX_CLOCK_HZ,
    });

    return {
      ...signal,
      embeddedSync: registers.isSet(OV7670.COMMON_1.BT656),
      array: OV7670_ARRAY,
      view: viewOf(window, { width: scaledWidth, height: OV7670_ARRAY.height }, OV7670_ARRAY, turn),
      pattern,
      isSettling: isScene && this.exposure.isSettling,
      look: lookOf(
        registers,
        format,
        isScene ? this.exposure.brightness(this.exposureConditions(mclkHz)) : undefined,
      ),
    };
  }

  override transmit(samples: Rows, { format }: SensorMode): Transmission {
    return onPins(this.registers, samples, format);
  }

  override flaw(): ChipFinding | undefined {
    return flawOf(this.registers);
  }

  override remark(): ChipFinding[] {
    return remarksOf(this.registers);
  }

  protected override needs(): readonly Need[] {
    return [[OV7670.STANDBY.ON, 0]];
  }

  protected override writeRegister(index: number, byte: number): void {
    const { registers } = this;
    const preset = presetOf(registers);

    super.writeRegister(index, byte);
    if (presetOf(registers) !== preset && registers.isSet(OV7670.OUTPUT.AUTO_WINDOW)) {
      loadWindow(registers);
    }
  }

  protected exposureConditions(mclkHz: number): ExposureConditions {
    const { registers } = this;
    const { lineNs, frameLines } = this.#raster(mclkHz);
    const usesHistogram = registers.isSet(OV7670.EXPOSURE_METHOD.HISTOGRAM);

    return {
      lineNs,
      maxLines: frameLines - EXPOSURE_MARGIN,
      flickerLines: registers.get(
        registers.isSet(OV7670.NIGHT.IS_50HZ) ? OV7670.FLICKER_50HZ : OV7670.FLICKER_60HZ,
      ),
      goal: usesHistogram ? 1 : this.exposure.target / reg.OV7670_NEUTRAL_TARGET,
      isFrozen: registers.isSet(OV7670.GAIN_LIMIT.FREEZE),
    };
  }

  #raster(mclkHz: number): Raster {
    const { registers } = this;
    const addedRows =
      registers.join(OV7670_SPLIT.dummyRows) + registers.join(OV7670_SPLIT.vsyncRows);

    return {
      lineNs:
        (2 * linePixelsOf(registers) * SECOND) / clockOf(registers, OV7670.PLL.FACTOR, mclkHz),
      frameLines: reg.OV7670_FRAME_ROWS + addedRows,
      gapLines: GAP_ROWS,
    };
  }
}

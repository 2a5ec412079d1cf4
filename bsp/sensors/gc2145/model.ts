// The GalaxyCore GC2145. Every size, rate and byte order is computed from its registers.

import { type BusFormat, type YuvOrder, busFormat, shiftBayer } from '../../drivers/formats.js';
import { type Field, extract } from '../../drivers/registers.js';
import {
  GC2145,
  GC2145_ARRAY,
  GC2145_BAYER_ORDERS,
  GC2145_FIRST_SYSTEM_REGISTER,
  GC2145_FORMAT_BAYER,
  GC2145_FORMAT_RGB565,
  GC2145_I2C_ADDRESS,
  GC2145_YUV_ORDERS,
} from '../../drivers/sensors/gc2145-registers.js';
import { SECOND } from '../../kernel/clock.js';
import type { DvpTiming } from '../buses/dvp.js';
import { type SensorMode, SensorModel } from './model.js';

const PAGES = 4;
const ALL_PADS = 0xf;

/** Interpolation uses up this many rows and columns of the window. */
const INTERPOLATION_BORDER = 8;

/** Drivers make the window this much larger than the picture, which mirrors about its own centre. */
const USUAL_MARGIN = 16;

const LAST_BAYER_TAP = GC2145_FORMAT_BAYER + 2;

/** The registers of one axis, and how far the scaler and row skipping shrink it. */
interface AxisSetup {
  readonly start: number;
  readonly window: number;
  readonly shrink: number;
  readonly group: Field;
  readonly kept: Field;
  readonly cropStart: Field;
  readonly cropSize: Field;
  readonly reversed: boolean;
}

/** One axis of the output, and the stretch of the array that it shows. */
interface Axis {
  readonly size: number;
  readonly cropStart: number;
  readonly viewStart: number;
  readonly viewLength: number;
  /** Array pixels to each output pixel. */
  readonly step: number;
}

/** Position 0 of each group is kept, and so is each position that a nibble names. */
function keptPositions(group: number, nibbles: number): number[] {
  const named = [0, 4, 8, 12, 16, 20, 24, 28].map((shift) => (nibbles >>> shift) & 0xf);
  return [...new Set([0, ...named])].filter((position) => position < group);
}

export class Gc2145 extends SensorModel {
  constructor() {
    super({
      registers: GC2145,
      array: GC2145_ARRAY,
      i2cAddress: GC2145_I2C_ADDRESS,
      indexBytes: 1,
      pages: PAGES,
    });
  }

  mode(mclkHz: number): SensorMode | undefined {
    const { registers } = this;
    const isOn =
      registers.get(GC2145.PADS.OUTPUTS) === ALL_PADS &&
      registers.isSet(GC2145.PLL_MODE.ENABLE) &&
      !registers.isSet(GC2145.ANALOG_POWER.POWER_DOWN);
    if (!isOn) return undefined;

    const mirror = registers.isSet(GC2145.ORIENTATION.MIRROR);
    const flip = registers.isSet(GC2145.ORIENTATION.FLIP);
    const columns = this.#columns(mirror);
    const rows = this.#rows(flip);

    const format = this.#format(columns, mirror, flip);
    if (!format || columns.size <= 0 || rows.size <= 0) return undefined;

    return {
      width: columns.size,
      height: rows.size,
      format,
      view: {
        x: columns.viewStart,
        y: rows.viewStart,
        width: columns.viewLength,
        height: rows.viewLength,
        mirror,
        flip,
      },
      timing: this.#timing(mclkHz, columns, rows, format),
      vsyncHigh: registers.isSet(GC2145.SYNC.VSYNC_HIGH),
      hrefHigh: registers.isSet(GC2145.SYNC.HREF_HIGH),
    };
  }

  protected override readRegister(index: number): number {
    return this.registers.read(this.#address(index));
  }

  protected override writeRegister(index: number, byte: number): void {
    const { RESET_PAGE } = GC2145;

    if (index === RESET_PAGE.address && extract(RESET_PAGE.SOFT_RESET, byte)) this.reset();
    else this.registers.write(this.#address(index), byte);
  }

  /** Pages 4 to 7 lie beyond the register file, where writes are lost and reads give 0. */
  #address(index: number): number {
    if (index >= GC2145_FIRST_SYSTEM_REGISTER) return index;
    return this.registers.get(GC2145.RESET_PAGE.PAGE) * 0x100 + index;
  }

  get #windowWidth(): number {
    return this.registers.get(GC2145.WINDOW_WIDTH) & ~1;
  }

  get #rowSkip(): number {
    return this.registers.isSet(GC2145.READOUT.ROW_SKIP) ? 2 : 1;
  }

  #columns(reversed: boolean): Axis {
    const { registers } = this;

    return this.#axis({
      start: registers.get(GC2145.COLUMN_START),
      window: this.#windowWidth,
      shrink: registers.isSet(GC2145.SCALER.ENABLE) ? 2 : 1,
      group: GC2145.SUBSAMPLE.COLUMN_GROUP,
      kept: GC2145.KEPT_COLUMNS,
      cropStart: GC2145.CROP_X,
      cropSize: GC2145.CROP_WIDTH,
      reversed,
    });
  }

  #rows(reversed: boolean): Axis {
    const { registers } = this;
    const isScaled =
      registers.isSet(GC2145.SCALER.ENABLE) && !registers.isSet(GC2145.SCALER.COLUMNS_ONLY);

    return this.#axis({
      start: registers.get(GC2145.ROW_START),
      window: registers.get(GC2145.WINDOW_HEIGHT),
      shrink: this.#rowSkip * (isScaled ? 2 : 1),
      group: GC2145.SUBSAMPLE.ROW_GROUP,
      kept: GC2145.KEPT_ROWS,
      cropStart: GC2145.CROP_Y,
      cropSize: GC2145.CROP_HEIGHT,
      reversed,
    });
  }

  /** Window, then scaler, then subsampling, then crop. */
  #axis(setup: AxisSetup): Axis {
    const { registers } = this;
    const scaled = Math.floor((setup.window - INTERPOLATION_BORDER) / setup.shrink);

    const group = Math.max(1, registers.get(setup.group));
    const kept = keptPositions(group, registers.get(setup.kept));
    const subsampled =
      Math.floor(scaled / group) * kept.length +
      kept.filter((position) => position < scaled % group).length;

    // A crop that overhangs gives only the part that exists.
    const isCropped = registers.isSet(GC2145.CROP.ENABLE);
    const cropStart = isCropped ? registers.get(setup.cropStart) : 0;
    const size = Math.min(
      isCropped ? registers.get(setup.cropSize) : Infinity,
      subsampled - cropStart,
    );

    const step = (setup.shrink * group) / kept.length;
    const viewLength = size * step;
    const offset = cropStart * step;
    const fromStart = setup.reversed ? setup.window - USUAL_MARGIN - offset - viewLength : offset;

    return { size, cropStart, step, viewStart: setup.start + fromStart, viewLength };
  }

  #format(columns: Axis, mirror: boolean, flip: boolean): BusFormat | undefined {
    const { registers } = this;
    const code = registers.get(GC2145.OUTPUT.FORMAT);
    const swapsBytes = registers.isSet(GC2145.BYPASS.SWAP_BYTES);

    let order: string | undefined = GC2145_YUV_ORDERS[code];
    if (order) {
      if (columns.cropStart % 2 === 1)
        order = order.replace(/[UV]/g, (c) => (c === 'U' ? 'V' : 'U'));
      if (swapsBytes) order = order.replace(/(.)(.)/g, '$2$1');
      return busFormat(`${order as YuvOrder}8_2X8`);
    }

    if (code === GC2145_FORMAT_RGB565) {
      return busFormat(swapsBytes ? 'RGB565_2X8_LE' : 'RGB565_2X8_BE');
    }

    // The chip does not correct the mosaic for the direction in which it is read.
    const phase = GC2145_BAYER_ORDERS[registers.get(GC2145.SYNC.BAYER_PHASE)];
    if (phase && code >= GC2145_FORMAT_BAYER && code <= LAST_BAYER_TAP) {
      return busFormat(`S${shiftBayer(phase, mirror, flip)}8_1X8`);
    }
    return undefined;
  }

  #pixelClockHz(mclkHz: number): number {
    const { registers } = this;
    const { PLL_MODE, PLL_MULTIPLIER, CLOCK_DIVIDER } = GC2145;

    const reference = mclkHz / (registers.isSet(PLL_MODE.HALVE_MCLK) ? 2 : 1);
    const fixedFactor = registers.isSet(PLL_MODE.FIXED_X32) ? 32 : 48;
    const factor = registers.isSet(PLL_MULTIPLIER.ENABLE)
      ? 4 * (registers.get(PLL_MULTIPLIER.FACTOR_LESS_1) + 1)
      : fixedFactor;

    const divider =
      (registers.isSet(PLL_MODE.DOUBLE_CLOCK) ? 4 : 8) *
      (registers.isSet(PLL_MODE.DVP_MODE) ? 4 : 1) *
      (registers.get(CLOCK_DIVIDER.DIVIDER_LESS_1) + 1);
    return (reference * factor) / divider;
  }

  /** A frame is counted in slots, one for each row of the window or of blanking. */
  #timing(mclkHz: number, columns: Axis, rows: Axis, format: BusFormat): DvpTiming {
    const { registers } = this;
    const clockNs = SECOND / this.#pixelClockHz(mclkHz);

    const rowUnits =
      registers.get(GC2145.H_BLANK) + registers.get(GC2145.SH_DELAY) + this.#windowWidth / 2 + 4;
    const slotNs = (4 * rowUnits * clockNs) / this.#rowSkip;

    const windowRows = registers.get(GC2145.WINDOW_HEIGHT);
    const rowsBefore = registers.get(GC2145.ROWS_BEFORE);
    const validSlots = rowsBefore + windowRows + registers.get(GC2145.ROWS_AFTER);
    const frameSlots = Math.max(
      windowRows + registers.get(GC2145.V_BLANK),
      registers.get(GC2145.EXPOSURE),
      validSlots + 1,
    );

    // PCLK runs at half speed behind the scaler, and for the one byte of a RAW pixel.
    const isHalved = registers.isSet(GC2145.SCALER.ENABLE) || format.samplesPerPixel === 1;
    const dataNs = columns.size * format.samplesPerPixel * clockNs * (isHalved ? 2 : 1);

    return {
      firstLineNs: (rowsBefore + INTERPOLATION_BORDER + rows.cropStart * rows.step) * slotNs,
      linePeriodNs: rows.step * slotNs,
      lineActiveNs: Math.min(dataNs, slotNs * this.#rowSkip),
      validNs: validSlots * slotNs,
      frameNs: frameSlots * slotNs,
    };
  }
}

// The GalaxyCore GC2145. Every size, rate and byte order is computed from its registers.

import {
  type BusFormat,
  type YuvOrder,
  bayerFormat,
  busFormat,
  shiftBayer,
} from '../../../../drivers/formats.js';
import { type Field, extract } from '../../../../drivers/registers.js';
import {
  GC2145,
  GC2145_ARRAY,
  GC2145_BAYER_ORDERS,
  GC2145_FIRST_SYSTEM_REGISTER,
  GC2145_FORMAT_BAYER,
  GC2145_FORMAT_RGB565,
  GC2145_I2C_ADDRESS,
  GC2145_ORIENTATION_FIXED_BITS,
  GC2145_YUV_ORDERS,
} from '../../../../drivers/sensors/gc2145/registers.js';
import { hex } from '../../../../util/text.js';
import type { RegisterFile } from '../../register-file.js';
import { type ChipFinding, type Need, type SensorMode, SensorModel } from '../model.js';
import { Gc2145Exposure } from './exposure.js';
import { type Axis, columnsOf, rowsOf } from './geometry.js';
import { lookOf, patternOf } from './look.js';
import { PageWatch } from './page-watch.js';
import { timingOf } from './timing.js';

const PAGES = 4;
const LAST_BAYER_FORMAT = GC2145_FORMAT_BAYER + 2;

/** The bits of PADS.OUTPUTS. */
const SYNC_AND_CLOCK_PADS = 0b0111;
const DATA_PADS = 0b1000;

const CORE_NEEDS: readonly Need[] = [
  [GC2145.PLL_MODE.ENABLE, 1],
  [GC2145.ANALOG_POWER.POWER_DOWN, 0],
];

function swapUAndV(order: string): string {
  return order.replace(/[UV]/g, (letter) => (letter === 'U' ? 'V' : 'U'));
}

function swapBytePairs(order: string): string {
  return order.replace(/(.)(.)/g, '$2$1');
}

function formatOf(
  registers: RegisterFile,
  columns: Axis,
  mirror: boolean,
  flip: boolean,
): BusFormat | undefined {
  const code = registers.get(GC2145.OUTPUT.FORMAT);
  const swapsBytes = registers.isSet(GC2145.BYPASS.SWAP_BYTES);

  let order: string | undefined = GC2145_YUV_ORDERS[code];
  if (order) {
    if (columns.cropStart % 2 === 1) order = swapUAndV(order);
    if (swapsBytes) order = swapBytePairs(order);
    return busFormat(`${order as YuvOrder}8_2X8`);
  }

  if (code === GC2145_FORMAT_RGB565) {
    return busFormat(swapsBytes ? 'RGB565_2X8_LE' : 'RGB565_2X8_BE');
  }

  // The chip does not correct the mosaic for the direction in which it is read.
  const phase = GC2145_BAYER_ORDERS[registers.get(GC2145.SYNC.BAYER_PHASE)];
  if (phase && code >= GC2145_FORMAT_BAYER && code <= LAST_BAYER_FORMAT) {
    return bayerFormat(shiftBayer(phase, mirror, flip));
  }
  return undefined;
}

export class Gc2145 extends SensorModel {
  readonly #exposure = new Gc2145Exposure(this.registers);
  readonly #pages = new PageWatch();

  constructor() {
    super({
      registers: GC2145,
      i2cAddress: GC2145_I2C_ADDRESS,
      indexBytes: 1,
      pages: PAGES,
      pageSelect: GC2145.RESET_PAGE.PAGE,
      mclkRange: [6e6, 27e6],
      bus: {
        pclkEdge: GC2145.SYNC.PCLK_FALLING,
        pclkGating: GC2145.SYNC.GATE_PCLK,
        dataPads: GC2145.PADS.OUTPUTS,
      },
    });
  }

  mode(mclkHz: number): SensorMode | undefined {
    const { registers } = this;
    if (this.unmetNeeds().length > 0) return undefined;

    const mirror = registers.isSet(GC2145.ORIENTATION.MIRROR);
    const flip = registers.isSet(GC2145.ORIENTATION.FLIP);
    const columns = columnsOf(registers, mirror);
    const rows = rowsOf(registers, flip);

    const format = formatOf(registers, columns, mirror, flip);
    if (!format || columns.size <= 0 || rows.size <= 0) return undefined;

    const pattern = patternOf(registers);
    const mosaic = columns.keepsMosaic && rows.keepsMosaic ? 'whole' : 'broken';

    return {
      width: columns.size,
      height: rows.size,
      format,
      ...timingOf(registers, mclkHz, { columns, rows, format }),
      pclkEdge: registers.isSet(GC2145.SYNC.PCLK_FALLING) ? 'falling' : 'rising',
      undrivenBits: registers.get(GC2145.PADS.OUTPUTS) & DATA_PADS ? 0 : 0xff,
      sync: {
        vsyncHigh: registers.isSet(GC2145.SYNC.VSYNC_HIGH),
        hrefHigh: registers.isSet(GC2145.SYNC.HREF_HIGH),
      },
      array: GC2145_ARRAY,
      view: {
        x: columns.viewStart,
        y: rows.viewStart,
        width: columns.viewLength,
        height: rows.viewLength,
        mirror,
        flip,
      },
      pattern,
      isSettling: !pattern && this.#exposure.isSettling,
      look: lookOf(
        registers,
        pattern ? 1 : this.#exposure.brightness(mclkHz),
        format.encoding.kind === 'bayer' ? mosaic : undefined,
      ),
    };
  }

  override nextFrame(mclkHz: number): boolean {
    return this.#exposure.nextFrame(mclkHz);
  }

  override remark(): ChipFinding | undefined {
    const value = this.registers.get(GC2145.ORIENTATION);
    const wanted = value | GC2145_ORIENTATION_FIXED_BITS;
    if (value === wanted) return undefined;

    return {
      code: 'fixed-bits',
      severity: 'note',
      cause: `the fixed bits of 0x17, ${hex(GC2145_ORIENTATION_FIXED_BITS)}, are not set. Their effect is not modelled, but a real chip has given wrong colours without them`,
      fix: `Set ORIENTATION (0x17) to ${hex(wanted, 2)}`,
      needs: [[GC2145.ORIENTATION, wanted]],
    };
  }

  override unmodelledSetting(): Field | undefined {
    const { registers } = this;
    const format = formatOf(registers, columnsOf(registers, false), false, false);
    return format ? undefined : GC2145.OUTPUT.FORMAT;
  }

  override reset(): void {
    super.reset();
    this.#exposure.reset();
  }

  protected override needs(): readonly Need[] {
    // The data pads stop no frame. But whoever has left the other pads off should hear of them too.
    const { OUTPUTS } = GC2145.PADS;
    const drivesSync = (this.registers.get(OUTPUTS) & SYNC_AND_CLOCK_PADS) === SYNC_AND_CLOCK_PADS;
    return drivesSync ? CORE_NEEDS : [[OUTPUTS, 0xf], ...CORE_NEEDS];
  }

  protected override readRegister(index: number): number {
    const address = this.#checkedAddressOf(index);
    return address === GC2145.MEAN_LUMA.address
      ? this.socket.meanLuma()
      : this.registers.read(address);
  }

  protected override writeRegister(index: number, byte: number): void {
    const { RESET_PAGE } = GC2145;

    if (index === RESET_PAGE.address && extract(RESET_PAGE.SOFT_RESET, byte)) this.reset();
    else this.registers.write(this.#checkedAddressOf(index), byte);
  }

  /** Returns the register's address, and reports an access that was probably meant for page 0. */
  #checkedAddressOf(index: number): number {
    const address = this.addressOf(index);
    const finding = this.#pages.check(address);

    if (finding) this.socket.report(finding);
    return address;
  }

  /** Pages 4 to 7 lie beyond the register file, where writes are lost and reads give 0. */
  protected override addressOf(index: number): number {
    if (index >= GC2145_FIRST_SYSTEM_REGISTER) return index;
    return this.registers.get(GC2145.RESET_PAGE.PAGE) * 0x100 + index;
  }
}

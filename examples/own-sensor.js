// A made-up 12-bit Bayer sensor, the EX12: its register map, its model and its driver.
// docs/own-sensor.md walks through it.

import * as rk from 'camboard';

const ADDRESS = 0x21;
const ARRAY = { width: 640, height: 480 };
const FORMAT = rk.busFormat('SRGGB12_1X12');
const LINE_CLOCKS = 800;
const MCLK_HZ = 12_000_000;

// The driver and the model share the map, and nothing else.
const EX12 = rk.defineRegisters(8, {
  ID: { address: 0x00, width: 16, reset: 0xe012, access: 'ro' },
  CONTROL: {
    address: 0x02,
    fields: { RUN: { lsb: 0 }, MIRROR: { lsb: 1 }, HALF_SIZE: { lsb: 2 } },
  },
  FRAME_LINES: { address: 0x04, width: 16, reset: 500 },
  GAIN: { address: 0x06, reset: 0x40 },
});

// The model says what the registers make the chip do. The board does the rest.
class Ex12 extends rk.SensorModel {
  constructor() {
    super({ registers: EX12, i2cAddress: ADDRESS, indexBytes: 1 });
  }

  mode(mclkHz) {
    const { registers } = this;
    if (!registers.isSet(EX12.CONTROL.RUN)) return undefined;

    const step = registers.isSet(EX12.CONTROL.HALF_SIZE) ? 2 : 1;
    const width = ARRAY.width / step;
    const height = ARRAY.height / step;

    return {
      width,
      height,
      format: FORMAT,
      sync: { vsyncHigh: false, hrefHigh: true },
      timing: rk.rasterTiming({
        clockHz: mclkHz,
        activeClocks: width,
        lineClocks: LINE_CLOCKS,
        activeLines: height,
        frameLines: registers.get(EX12.FRAME_LINES),
      }),
      array: ARRAY,
      view: { x: 0, y: 0, ...ARRAY, mirror: registers.isSet(EX12.CONTROL.MIRROR), flip: false },
      look: { light: rk.gains(registers.ratio(EX12.GAIN)) },
    };
  }
}

// The driver reaches the chip only through `bus`, which is I2C.
const driver = {
  name: 'ex12',
  protocol: { address: ADDRESS, indexBytes: 1 },
  power: { mclkHz: MCLK_HZ, resetMs: 1, startMs: 2 },
  chipId: { field: EX12.ID, value: 0xe012 },

  busConfig: {
    mbus_type: rk.CAMERA_MBUS_PARALLEL,
    flags: rk.MEDIA_BUS_FLAGS_HSYNC_POLA_HIGHT,
    std_id: 0,
  },
  formats: [FORMAT],
  defaultMode: { ...ARRAY, format: FORMAT },

  controls: [
    rk.controlGroup({ mirror: rk.CONTROL.mirror }, (bus, { mirror }) =>
      bus.write(EX12.CONTROL.MIRROR, mirror),
    ),
    rk.controlGroup({ gain: rk.CONTROL.gain(390) }, (bus, { gain }) =>
      bus.write(EX12.GAIN, Math.round((gain * 0x40) / 100)),
    ),
  ],

  plan({ width, height, format, fps = 30 }) {
    if (width > ARRAY.width || height > ARRAY.height || fps < 1 || fps > 30) {
      throw new rk.DriverError('EINVAL', 'the ex12 gives up to 640x480, at 1 to 30 fps');
    }

    const step = width <= ARRAY.width / 2 && height <= ARRAY.height / 2 ? 2 : 1;
    const lines = Math.round(MCLK_HZ / LINE_CLOCKS / fps);

    return {
      width: ARRAY.width / step,
      height: ARRAY.height / step,
      format,
      fps: MCLK_HZ / LINE_CLOCKS / lines,
      configure: (bus) =>
        bus.writeAll([
          [EX12.CONTROL.HALF_SIZE, step - 1],
          [EX12.FRAME_LINES, lines],
        ]),
    };
  },

  start: (bus) => bus.write(EX12.CONTROL.RUN, 1),
  stop: (bus) => bus.write(EX12.CONTROL.RUN, 0),
};

export const ex12 = { createModel: () => new Ex12(), driver };

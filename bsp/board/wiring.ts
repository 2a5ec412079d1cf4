// The schematic: which chip is on which bus, pin, clock and interrupt.

import type { Hardware } from '../../adapter/hardware.js';
import * as soc from '../../adapter/soc.js';
import type { Kernel } from '../../kernel/kernel.js';
import type { BoardEvents } from '../board-events.js';
import { Cru } from '../buses/cru.js';
import { DvpBus } from '../buses/dvp.js';
import { Gpio } from '../buses/gpio.js';
import { I2cBus } from '../buses/i2c.js';
import { Mmio } from '../buses/mmio.js';
import { PclkInput } from '../buses/pclk-input.js';
import { Signal } from '../buses/signal.js';
import { UsbLink } from '../buses/usb.js';
import { Coprocessor } from '../chips/cpia2/coprocessor.js';
import { SCALER_REGION_SIZE, Scaler } from '../chips/scaler/scaler.js';
import { Sensor } from '../chips/sensors/sensor.js';
import { VICAP_REGION_SIZE, Vicap } from '../chips/vicap/vicap.js';
import { Faults } from '../faults/faults.js';
import { connectInterrupt } from '../faults/irq-latency.js';
import { Memory } from '../memory/ram.js';
import { Workspace } from '../pixels/workspace.js';
import type { Scene } from '../scenes/scene.js';
import { TestPoints } from '../test-points.js';
import { FoldingConsole } from './console.js';
import type { BoardConfig } from './options.js';

/** The sensor's supply rails. They are on at boot. */
export type Supplies = Readonly<Record<'dovdd' | 'avdd' | 'dvdd', Signal<boolean>>>;

export interface Circuit extends Hardware {
  readonly gpio: Gpio;
  readonly memory: Memory;
  readonly workspace: Workspace;
  readonly console: FoldingConsole;
  readonly cru: Cru;
  readonly supplies: Supplies;
  readonly testPoints: TestPoints;
  readonly faults: Faults;
  readonly dvp: DvpBus;
  readonly pclkInput: PclkInput;
  readonly vicap: Vicap;
  /** VICAP's interrupt request. */
  readonly vicapLine: Signal<boolean>;
  /** Unset if the sensor is behind a USB coprocessor. */
  readonly sensor: Sensor | undefined;
  /** The chip that reads the scene: the sensor, or the USB coprocessor. */
  readonly frameSource: { readonly nextFrameTime: number };
}

export function wireBoard(
  config: BoardConfig & { readonly hasC: boolean },
  kernel: Kernel,
  events: BoardEvents,
  scene: () => Scene,
): Circuit {
  const { clock } = kernel;
  const { vicapBase, vicapIrq, pclkEdgeBit } = config.system.soc;

  const testPoints = new TestPoints();
  const faults = new Faults(kernel, testPoints, config.usb ? 'usb' : 'dvp');
  const memory = new Memory(config.heapSize, config.hasC, () => kernel.backtrace());
  const workspace = new Workspace(memory.wasm);
  const mmio = new Mmio(kernel, events, memory);
  const i2c = new I2cBus(kernel, events, testPoints, faults);
  const dvp = new DvpBus();
  const gpio = new Gpio();
  const cru = new Cru();
  const supplies = { dovdd: new Signal(true), avdd: new Signal(true), dvdd: new Signal(true) };

  const vicapLine = new Signal(false);
  const setVicapIrq = connectInterrupt(kernel, faults, vicapIrq);
  vicapLine.onChange(() => setVicapIrq(vicapLine.value));

  const vicap = new Vicap({
    clock,
    events,
    testPoints,
    faults,
    memory,
    workspace,
    clocks: [soc.ACLK_CIF_GATE, soc.PCLK_CIF_GATE].map((id) => cru.gates.at(id)),
    resets: [soc.SRST_A_CIF, soc.SRST_H_CIF, soc.SRST_P_CIF].map((id) => cru.resets.at(id)),
    setInterrupt: (asserted) => vicapLine.set(asserted),
  });
  mmio.map('VICAP', vicapBase, VICAP_REGION_SIZE, vicap);
  dvp.attach(vicap);

  if (config.hasScaler) {
    const setInterrupt = connectInterrupt(kernel, faults, soc.SCALER_IRQ);
    const scaler = new Scaler({ clock, testPoints, memory, workspace, setInterrupt });
    mmio.map('the scaler', soc.SCALER_BASE, SCALER_REGION_SIZE, scaler);
    dvp.attach(scaler);
  }

  const pclkInput = new PclkInput(pclkEdgeBit);
  mmio.map(pclkEdgeBit.register, pclkEdgeBit.address, 4, pclkInput);

  const console = new FoldingConsole(clock, (text) => events.emit('log', text));

  // What a board has with or without a USB coprocessor.
  const common = {
    memory,
    workspace,
    mmio,
    gpio,
    cru,
    i2c: [i2c],
    supplies,
    testPoints,
    faults,
    dvp,
    pclkInput,
    vicap,
    vicapLine,
    console,
    writeConsole: (text: string, prefix: string) => console.write(text, prefix),
    refusesAllocation: () => faults.trigger('alloc-fail') !== undefined,
  };

  if (config.usb) {
    const coprocessor = new Coprocessor(config.usb, {
      clock,
      workspace,
      scene,
      faults,
      sensor: config.model,
    });
    return {
      ...common,
      sensor: undefined,
      frameSource: coprocessor,
      usb: new UsbLink(kernel, events, faults, coprocessor),
    };
  }

  const pins = {
    supplies,
    mclk: cru.mclk,
    pwdn: gpio.pins.at(soc.CAMERA_PWDN_PIN),
    resetb: gpio.pins.at(soc.CAMERA_RST_PIN),
  };

  const tracedPins = { ...supplies, mclk: pins.mclk, pwdn: pins.pwdn, reset: pins.resetb };

  for (const [name, signal] of Object.entries(tracedPins)) {
    signal.onChange(() =>
      events.emit('pin', { time: clock.now, name, value: Number(signal.value) }),
    );
  }

  const sensor = new Sensor(config.model, {
    clock,
    pins,
    dvp,
    events,
    testPoints,
    faults,
    workspace,
    scene,
  });
  i2c.attach(sensor);

  return { ...common, sensor, frameSource: sensor, usb: undefined };
}

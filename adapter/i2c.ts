import { SECOND } from '../kernel/clock.js';
import { Device } from '../kernel/device.js';
import { KernelError } from '../kernel/errors.js';
import { Mutex } from '../kernel/mutex.js';
import { hex } from '../util/text.js';
import type { DeviceCalls, DeviceHandle } from './devices.js';
import type { I2cController } from './hardware.js';
import type { Platform } from './system.js';

export const RT_I2C_WR = 0x00;
export const RT_I2C_RD = 0x01;

export interface rk_i2c_msg {
  /** The 7-bit address, not shifted. */
  addr: number;
  flags: number;
  /** The bytes to send, or the room for those received. */
  buf: Uint8Array;
}

interface TransferOptions {
  quiet?: boolean;
  /** @internal Called for each message that has got through. */
  onDone?: (index: number) => void;
}

export interface I2cCalls {
  /** Takes `i2c0` and `i2c_0` on both systems. */
  rk_i2c_bus_find: (name: string) => DeviceHandle;

  /**
   * Joins the messages with repeated STARTs. Resolves to the count of messages on RT-Thread and of
   * bytes on RKOS, so a portable driver tests for a negative result: a NACK is -19 or -1.
   * `quiet` is for callers that expect a NACK, or report it themselves.
   */
  rk_i2c_transfer: (
    bus: DeviceHandle,
    messages: readonly rk_i2c_msg[],
    options?: TransferOptions,
  ) => Promise<number>;

  /** The mutex that each transfer takes. On RT-Thread a thread may hold it across several. */
  rk_i2c_bus_mutex: (bus: DeviceHandle) => Mutex;
}

/** How long the controller waits for a bus that is held low. */
const STUCK_TIMEOUT_NS = SECOND;

interface Bus {
  readonly device: Device;
  readonly controller: I2cController;
  readonly lock: Mutex;
}

/** Stops at the first NACK, and returns its description. */
async function exchange(
  controller: I2cController,
  messages: readonly rk_i2c_msg[],
  onDone: TransferOptions['onDone'],
): Promise<string | undefined> {
  for (const [number, { addr, flags, buf }] of messages.entries()) {
    const isRead = (flags & RT_I2C_RD) !== 0;
    if (!(await controller.start(addr, isRead, buf))) {
      return `no ACK from address ${hex(addr, 2)}`;
    }

    for (const [index, byte] of buf.entries()) {
      if (isRead) buf[index] = await controller.read();
      else if (!(await controller.write(byte))) return `${hex(addr, 2)} refused byte ${index}`;
    }
    onDone?.(number);
  }
  return undefined;
}

export function createI2cCalls(platform: Platform, devices: DeviceCalls): I2cCalls {
  const { system, kernel, hardware, log } = platform;

  async function transfer(
    bus: Bus,
    messages: readonly rk_i2c_msg[],
    { quiet, onDone }: TransferOptions = {},
  ): Promise<number> {
    let nack: string | undefined;

    await bus.lock.take();
    try {
      if (bus.controller.isStuck) {
        await kernel.sleepNs(STUCK_TIMEOUT_NS);
        if (!quiet) {
          log.rk_log_error(bus.device.name, 'the transfer timed out: the bus is held low');
        }
        return system.codes.RET_SYS_ETIMEOUT;
      }

      nack = await exchange(bus.controller, messages, onDone);
      await bus.controller.stop();
    } finally {
      bus.lock.release();
    }

    if (nack !== undefined) {
      if (!quiet) log.rk_log_error(bus.device.name, nack);
      return system.i2c.nackCode;
    }

    if (system.i2c.counts === 'messages') return messages.length;
    return messages.reduce((sum, message) => sum + message.buf.length, 0);
  }

  function createBus(controller: I2cController, index: number): Bus {
    // A bus device's read and write are one message, to the address in the low half of `pos`.
    const single = (flags: number) => async (pos: number, buf: Uint8Array) => {
      const result = await transfer(bus, [{ addr: pos & 0xffff, flags, buf }]);
      return result < 0 ? result : buf.length;
    };

    const device = new Device({ read: single(RT_I2C_RD), write: single(RT_I2C_WR) });
    const bus = { device, controller, lock: new Mutex(kernel, { name: 'i2c_bus_lock' }) };
    devices.rk_device_register(device, system.i2c.busName(index), 'i2c');
    return bus;
  }

  const buses = hardware.i2c.map(createBus);

  function busOf(call: string, device: DeviceHandle): Bus {
    const bus = buses.find((each) => each.device === device);
    if (!bus) throw new KernelError(`${call} needs a bus from rk_i2c_bus_find`);
    return bus;
  }

  return {
    rk_i2c_bus_mutex: (device) => busOf('rk_i2c_bus_mutex', device).lock,
    rk_i2c_bus_find: (name) => buses[Number(/^i2c_?(\d+)$/.exec(name)?.[1])]?.device ?? null,

    rk_i2c_transfer(device, messages, options) {
      const bus = busOf('rk_i2c_transfer', device);

      return kernel.scheduler.call('rk_i2c_transfer', () => transfer(bus, messages, options));
    },
  };
}

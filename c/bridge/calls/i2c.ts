import { RT_I2C_RD, RT_I2C_WR, type rk_i2c_msg } from '../../../adapter/i2c.js';
import type { Mutex } from '../../../kernel/mutex.js';
import { RT_Device_Class_I2CBUS } from '../../../kernel/rt-device.js';
import { hex } from '../../../util/text.js';
import { type BlockingCall, blocking } from '../blocking.js';
import type { Bridge, Call, Calls } from '../bridge.js';
import { DeviceHandles } from '../devices/handles.js';
import { Trap } from '../errors.js';
import { U16, U32, readArray } from '../layout.js';
import { I2C_MESSAGE } from '../structs.js';

/** A message, and where its bytes are in RAM. */
interface Message extends rk_i2c_msg {
  readonly address: number;
}

/** The room for a read does not count as written until the bytes have come. */
export function message(
  c: Bridge,
  addr: number,
  flags: number,
  address: number,
  len: number,
): Message {
  if (!(flags & RT_I2C_RD)) c.ram.checkUse(address, len);
  else if (len > 0) c.checker.check('write', address, len);

  return { addr, flags, address, buf: c.ram.unchecked.subarray(address, address + len) };
}

/** All members must be set, but for the pointer of an empty message. */
function checkMembers(c: Bridge, address: number, len: number): void {
  const { offsets } = I2C_MESSAGE;

  for (const offset of [offsets.addr, offsets.flags, offsets.len]) {
    c.ram.checkUse(address + offset, U16.size);
  }
  if (len > 0) c.ram.checkUse(address + offsets.buf, U32.size);
}

export function readMessages(c: Bridge, address: number, count: number): Message[] {
  return readArray(c.ram, I2C_MESSAGE, address, count).map(({ addr, flags, buf, len }, index) => {
    checkMembers(c, address + index * I2C_MESSAGE.size, len);
    return message(c, addr, flags, buf, len);
  });
}

/** `resultOf` turns the adapter's result into that of the call. */
export function transfer(
  c: Bridge,
  busAddress: number,
  messages: Message[],
  resultOf = (code: number): number => code,
): BlockingCall {
  const bus = c.use(DeviceHandles).at(busAddress, 'I2C bus');
  if (c.os.rk_i2c_bus_find(bus.name) !== bus) throw new Trap(`${bus.name} is not an I2C bus`);

  function onDone(index: number): void {
    const { flags, address, buf } = messages[index] as Message;
    if (flags & RT_I2C_RD && buf.length > 0) c.checker.noteWrite(address, buf.length);
  }

  async function run(): Promise<number> {
    if (messages.length === 0) return 0;

    // The SDK says nothing of a NACK. The doctor does.
    const code = await c.os.rk_i2c_transfer(bus, messages, { quiet: true, onDone });
    const outcome = messages.map(({ addr, buf }) => `${addr}:${buf.join()}`).join(' ');
    const answer = code < 0 ? 'which fail' : 'with the same answers';

    c.noteProgress();
    c.cpu.context.loopDetector.noteTransfer(
      `${code} ${outcome}`,
      `repeated its I2C transfers to ${hex(messages[0]?.addr ?? 0, 2)}, ${answer}`,
    );
    return resultOf(code);
  }

  return blocking(run, 'transfer');
}

function single(direction: number): Call {
  return (c, bus, addr, _flags, buf, count) =>
    transfer(c, bus, [message(c, addr, direction, buf, count)], (code) =>
      code < 0 ? code : count,
    );
}

function mutexOf(c: Bridge, bus: number): Mutex {
  return c.os.rk_i2c_bus_mutex(c.use(DeviceHandles).at(bus, 'I2C bus'));
}

export const I2C_CALLS: Calls = {
  rt_i2c_bus_device_find(c, name) {
    const device = c.os.rk_device_find(c.ram.text(name));
    return device?.type === RT_Device_Class_I2CBUS ? c.use(DeviceHandles).addressOf(device) : 0;
  },

  rt_i2c_transfer: (c, bus, messages, count) => transfer(c, bus, readMessages(c, messages, count)),

  rt_i2c_bus_lock: (c, bus, ticks) => blocking(() => c.os.rk_mutex_take(mutexOf(c, bus), ticks)),
  rt_i2c_bus_unlock: (c, bus) => c.reschedule(c.os.rk_mutex_release(mutexOf(c, bus))),

  rt_i2c_master_send: single(RT_I2C_WR),
  rt_i2c_master_recv: single(RT_I2C_RD),
};

import test from 'ava';

import { createRig } from '../support/rig.js';
import { boot } from '../support/boards.js';

test('a gate counts its enables', async (t) => {
  const rig = await createRig();
  const { os } = rig;
  rig.powerUp();

  os.rk_clk_enable(rig.gate(207));
  os.rk_clk_disable(rig.gate(207));
  t.true(await rig.acks());

  os.rk_clk_disable(rig.gate(207));
  t.false(await rig.acks());
  t.deepEqual([os.rk_clk_disable(rig.gate(207)), os.rk_clk_enable(null)], [0, -10]);
});

test('a pin drives its level only as an output', async (t) => {
  const { os } = await boot();

  os.rk_pin_write(5, 1);
  t.is(os.rk_pin_read(5), 0);
  os.rk_pin_mode(5, 0);
  t.is(os.rk_pin_read(5), 1);
  t.throws(() => os.rk_pin_write(64, 1), { message: /no pin 64/ });
});

test('an I2C byte takes nine clocks at 100 kHz, and each message is an event', async (t) => {
  const rig = await createRig();
  const messages = [];
  rig.board.on('i2c', (message) => messages.push(message));
  rig.powerUp();

  await rig.read('f0', 2);

  // Five bytes, two STARTs and a STOP.
  t.is(rig.board.now, (5 * 9 + 3) * 10_000);
  t.like(messages, [
    { address: 0x3c, read: false, bytes: [0xf0], acked: true },
    { address: 0x3c, read: true, bytes: [0x21, 0x45], acked: true },
  ]);
});

test('a NACK drops the later messages, and logs the address', async (t) => {
  const board = await boot();
  const addresses = [];
  board.on('i2c', ({ address }) => addresses.push(address));

  const messages = [0x78, 0x3c].map((addr) => ({ addr, flags: 0, buf: Uint8Array.of(1) }));
  await board.os.rk_i2c_transfer(board.os.rk_i2c_bus_find('i2c0'), messages);

  t.deepEqual(addresses, [0x78]);
  t.true(board.log.endsWith('\n[i2c0]:no ACK from address 0x78\n'));
});

test('an I2C bus can be read and written as a device', async (t) => {
  const { os, powerUp } = await createRig();
  const bus = os.rk_device_find('i2c0');
  const id = new Uint8Array(2);
  powerUp();

  await os.rk_device_open(bus);
  t.is(await os.rk_device_write(bus, 0x3c, Uint8Array.of(0xf0)), 1);
  t.is(await os.rk_device_read(bus, 0x3c, id), 2);
  t.deepEqual([...id], [0x21, 0x45]);
});

test('the bus reaches RAM, and faults elsewhere', async (t) => {
  const { os, memory } = await boot({ heap: '4K' });

  os.WRITE_REG(0x20000ffc, 0x11223344);
  t.deepEqual([...memory.bytes(0x20000ffc, 4)], [0x44, 0x33, 0x22, 0x11]);

  t.throws(() => os.READ_REG(0x20001000), { message: /bus fault at 0x20001000: nothing is there/ });
  t.throws(() => os.READ_REG(0x41120002), { message: /not a multiple of 4/ });
  t.throws(() => memory.bytes(0x10000, 4), { message: /not in RAM/ });
});

test('a null device gives EINVAL and the names that exist', async (t) => {
  const { os } = await boot();

  t.is(await os.rk_device_open(os.rk_device_find('vicap_1')), -10);
  t.regex(os.rk_last_error(), /there are video0, vicap_0, sensor_0, i2c0/);
});

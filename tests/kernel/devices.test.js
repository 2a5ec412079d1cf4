import test from 'ava';

import { Device } from '../../dist/kernel/device.js';
import { RkdevRegistry } from '../../dist/kernel/rkdev.js';
import { RtDeviceRegistry } from '../../dist/kernel/rt-device.js';

/** A device whose operations return the given codes, and note that they were called. */
function recorder(codes) {
  const calls = [];
  const op = (name, code) => [name, () => (calls.push(name), code)];
  const ops = Object.fromEntries(Object.entries(codes).map(([name, code]) => op(name, code)));
  return Object.assign(new Device(ops), { calls });
}

function registered(codes, flags = 3) {
  const registry = new RtDeviceRegistry(() => {});
  const device = recorder(codes);
  registry.rt_device_register(device, 'sensor_0', flags);
  return { registry, device };
}

test('RT-Thread compares eight characters of a name', (t) => {
  const { registry, device } = registered({});

  t.is(registry.rt_device_find('sensor_01'), device);
  t.is(registry.rt_device_find('SENSOR_0'), null);
  t.is(registry.rt_device_register(new Device(), 'sensor_02', 3), -1);
});

test('RT-Thread inits once, opens every time, and closes at the last close', async (t) => {
  const { registry, device } = registered({ init: 0, open: 0, close: 0 });

  for (const call of ['open', 'open', 'close', 'close', 'open']) {
    t.is(await registry[`rt_device_${call}`](device, 3), 0);
  }
  t.deepEqual(device.calls, ['init', 'open', 'open', 'close', 'open']);
  t.deepEqual([device.flag, device.open_flag, device.ref_count], [0x13, 0x8, 1]);
});

test('ENOSYS from open still opens, but from init it does not', async (t) => {
  const opens = registered({ open: -6 });
  t.is(await opens.registry.rt_device_open(opens.device, 3), -6);
  t.is(opens.device.ref_count, 1);

  const fails = registered({ init: -6 });
  t.is(await fails.registry.rt_device_open(fails.device, 3), -6);
  t.is(fails.device.ref_count, 0);
});

test('a failed close locks a standalone device', async (t) => {
  const { registry, device } = registered({ close: -8 }, 0x8);
  await registry.rt_device_open(device, 3);

  t.is(await registry.rt_device_close(device), -8);
  t.is(await registry.rt_device_open(device, 3), -7);
});

test('read needs an open device, and control does not', async (t) => {
  const { registry, device } = registered({ read: 4, control: 5 });

  t.is(await registry.rt_device_read(device, 0, new Uint8Array(4)), 0);
  t.is(await registry.rt_device_control(device, 1, null), 5);

  await registry.rt_device_open(device, 3);
  t.is(await registry.rt_device_read(device, 0, new Uint8Array(4)), 4);
  t.is(await registry.rt_device_write(device, 0, new Uint8Array(4)), 0);
});

test('an unregistered device cannot be used', async (t) => {
  const { registry, device } = registered({});
  registry.rt_device_unregister(device);

  await t.throwsAsync(registry.rt_device_open(device, 3), { message: /not registered/ });
});

test('RKOS opens only what was created, and deletes only what is closed', async (t) => {
  const registry = new RkdevRegistry(() => {});
  const device = recorder({ open: 0, close: 0 });

  t.is(await registry.rkdev_open(3, 0, 0), null);
  t.deepEqual([registry.rkdev_create(3, 0, device), registry.rkdev_create(3, 0, device)], [0, -1]);
  t.is(await registry.rkdev_open(3, 0, 0), device);
  t.is(registry.rkdev_delete(3, 0), -1);
  t.is(await registry.rkdev_control(device, 1, null), -1);

  t.deepEqual([await registry.rkdev_close(device), await registry.rkdev_close(device)], [0, 0]);
  t.is(registry.rkdev_delete(3, 0), 0);
  t.deepEqual(device.calls, ['open', 'close']);
});

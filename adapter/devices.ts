import type { Device } from '../kernel/device.js';
import type { RkdevRegistry } from '../kernel/rkdev.js';
import { RT_DEVICE_OFLAG_RDWR } from '../kernel/rt-device.js';
import { quote } from '../util/text.js';
import type { Command, CommandArgument } from './command.js';
import type { DeviceKind, Platform } from './system.js';

/** What `rk_device_find` returns. Passing a null on is an error that is logged, not a crash. */
export type DeviceHandle = Device | null;

export interface DeviceCalls {
  /** @internal RKOS's own registry, for C that calls it. */
  readonly rkdev: RkdevRegistry | undefined;

  rk_device_find: (name: string) => DeviceHandle;
  /** The same function, under its name in the SDK's sources. */
  rk_find_device: (name: string) => DeviceHandle;
  /** In the order that the system's shell lists them. */
  rk_device_list: () => readonly Device[];

  /** For device classes. A sensor driver calls `rk_camera_register`. */
  rk_device_register: (device: Device, name: string, kind: DeviceKind) => number;
  rk_device_unregister: (device: DeviceHandle) => number;

  rk_device_init: (device: DeviceHandle) => Promise<number>;
  rk_device_open: (device: DeviceHandle, oflag?: number) => Promise<number>;
  rk_device_close: (device: DeviceHandle) => Promise<number>;
  /** Resolves to the count of bytes, which is 0 if the device cannot be read. */
  rk_device_read: (device: DeviceHandle, pos: number, buffer: Uint8Array) => Promise<number>;
  /** Resolves to the count of bytes, which is 0 if the device cannot be written. */
  rk_device_write: (device: DeviceHandle, pos: number, buffer: Uint8Array) => Promise<number>;
  rk_device_control: <Arg = unknown>(
    device: DeviceHandle,
    cmd: Command<Arg>,
    ...arg: CommandArgument<Arg>
  ) => Promise<number>;
}

export function createDeviceCalls({ system, kernel, log, monitor }: Platform): DeviceCalls {
  const model = system.createDeviceModel((cause) => log.rk_log_error('device', cause));

  function refuseNull(name: string): number {
    const known = model.list().map((device) => device.name);
    const hint = system.probesAtBoot ? '' : ' (the camera devices exist once they are probed)';

    log.rk_log_error('device', `${name} got no device; there are ${known.join(', ')}${hint}`);
    return system.codes.RET_SYS_EINVAL;
  }

  function call(
    name: string,
    device: DeviceHandle,
    body: (device: Device) => Promise<number>,
    cmd?: number,
  ): Promise<number> {
    return kernel.scheduler.call(name, () => {
      const since = kernel.clock.now;
      log.rk_clear_error();
      if (!device) return refuseNull(name);

      const noteEnd = monitor.callBegins(device.name, cmd);

      return body(device)
        .finally(noteEnd)
        .then((code) => {
          if (code < 0) {
            const reason = log.rk_last_error();
            monitor.callFailed({ name, device: device.name, cmd, code, reason, since });
          }
          return code;
        });
    });
  }

  /** RT-Thread cuts a long name short, so it then matches any other that starts alike. */
  function checkName(name: string, device: DeviceHandle): void {
    if (!device || name.length <= system.nameMax) return;

    monitor.calls.rk_diagnose({
      code: 'name-too-long',
      cause: `${quote(name)} has ${name.length} characters and only ${system.nameMax} count, so it is the same as ${quote(device.name)}`,
      fix: 'Shorten the name, and check the result of registering',
    });
  }

  function find(name: string): DeviceHandle {
    const device = model.find(name);
    checkName(name, device);
    return device;
  }

  function register(device: Device, name: string, kind: DeviceKind): number {
    const code = model.register(device, name, kind);
    checkName(name, model.find(name));
    return code;
  }

  return {
    rkdev: model.rkdev,
    rk_device_find: find,
    rk_find_device: find,
    rk_device_list: () => model.list(),

    rk_device_register: register,
    rk_device_unregister: (device) =>
      device ? model.unregister(device) : refuseNull('rk_device_unregister'),

    rk_device_init: (device) => call('rk_device_init', device, (found) => model.init(found)),
    rk_device_open: (device, oflag = RT_DEVICE_OFLAG_RDWR) =>
      call('rk_device_open', device, (found) => model.open(found, oflag)),
    rk_device_close: (device) => call('rk_device_close', device, (found) => model.close(found)),
    rk_device_read: (device, pos, buffer) =>
      call('rk_device_read', device, (found) => model.read(found, pos, buffer)),
    rk_device_write: (device, pos, buffer) =>
      call('rk_device_write', device, (found) => model.write(found, pos, buffer)),
    rk_device_control: (device, cmd, ...[arg]) =>
      call('rk_device_control', device, (found) => model.control(found, cmd, arg), cmd),
  };
}

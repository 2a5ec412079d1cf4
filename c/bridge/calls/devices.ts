import { cameraOf } from '../../../drivers/camera/camera.js';
import { RK_DEVICE_CTRL_VICAP_GET_SUBDEV } from '../../../drivers/vicap/api.js';
import { MICROSECOND } from '../../../kernel/clock.js';
import type { Device } from '../../../kernel/device.js';
import { blocking } from '../blocking.js';
import type { Bridge, Call, Calls } from '../bridge.js';
import { CAMERA_ARGUMENTS, Pointer, VICAP_ARGUMENTS, toSend } from '../devices/arguments.js';
import { DeviceHandles } from '../devices/handles.js';
import { classOf, registerDevice, registerInClass } from '../devices/register.js';
import { DEVICE_STATE } from '../structs.js';
import { named } from './common.js';

/** More than other calls take, so that an endless retry is stopped before it has printed much. */
const DEVICE_CALL_NS = 50 * MICROSECOND;

type DeviceCall = (c: Bridge, device: Device, ...args: number[]) => Promise<number>;

function onDevice(body: DeviceCall): Call {
  return (c, address, ...args) => {
    const handles = c.use(DeviceHandles);
    const device = handles.at(address);
    c.cpu.charge(DEVICE_CALL_NS);

    return blocking(async () => {
      const code = await body(c, device, ...args);

      handles.refresh();
      if (code >= 0) c.noteProgress();
      return code;
    });
  };
}

async function getSubdev(c: Bridge, device: Device, to: number): Promise<number> {
  const answer: { subdev?: Device | null } = {};
  const code = await c.os.rk_device_control(device, RK_DEVICE_CTRL_VICAP_GET_SUBDEV, answer);

  if (code === 0) c.ram.setUnlessNull(to, c.use(DeviceHandles).addressOf(answer.subdev ?? null));
  return code;
}

const control: DeviceCall = async (c, device, cmd, address) => {
  const { os, ram } = c;
  if (c.use(DeviceHandles).isInC(device))
    return os.rk_device_control(device, cmd, new Pointer(address));

  const isVicap = classOf(device.name, device.type) === 'vicap';
  if (isVicap && cmd === RK_DEVICE_CTRL_VICAP_GET_SUBDEV) return getSubdev(c, device, address);

  const table = isVicap ? VICAP_ARGUMENTS : cameraOf(device) && CAMERA_ARGUMENTS;
  const argument = table?.get(cmd);

  // The driver refuses a command that it does not know, or that lacks its argument.
  if (!argument) return os.rk_device_control(device, cmd, null);

  const arg = toSend(argument, argument.layout.read(ram, address));
  const code = await os.rk_device_control(device, cmd, arg);

  if (code === 0 && argument.isFilled) argument.layout.write(ram, address, arg);
  return code;
};

function setCallback(member: 'rx_indicate' | 'tx_complete'): Call {
  return (c, address, callback) =>
    DEVICE_STATE.write(c.ram, address + c.sizes.object, { [member]: callback });
}

export const DEVICE_CALLS: Calls = {
  rt_device_register: (c, address, name, flags) =>
    registerDevice(c, address, c.ram.text(name), flags),
  rt_device_unregister: (c, address) => c.os.rk_device_unregister(c.use(DeviceHandles).at(address)),

  ...named('rk_camera_register rk_rtthread_camera_register', (c, address, name, data) =>
    registerInClass(c, 'camera', address, c.ram.text(name), data),
  ),
  ...named('rk_vicap_controller_register rk_rtthread_vicap_register', (c, address, name, data) =>
    registerInClass(c, 'vicap', address, c.ram.text(name), data),
  ),

  ...named('rt_device_find rk_find_device', (c, name) =>
    c.use(DeviceHandles).addressOf(c.os.rk_device_find(c.ram.text(name))),
  ),

  ...named(
    'rt_device_init rk_device_init',
    onDevice((c, device) => c.os.rk_device_init(device)),
  ),
  ...named(
    'rt_device_open rk_device_open',
    onDevice((c, device, oflag) => c.os.rk_device_open(device, oflag)),
  ),
  ...named(
    'rt_device_close rk_device_close',
    onDevice((c, device) => c.os.rk_device_close(device)),
  ),
  ...named('rt_device_control rk_device_control', onDevice(control)),

  rt_device_read: onDevice((c, device, position, to, size) =>
    c.os.rk_device_read(device, position | 0, c.ram.view('write', to, size)),
  ),
  rt_device_write: onDevice((c, device, position, from, size) =>
    c.os.rk_device_write(device, position | 0, c.ram.view('read', from, size)),
  ),

  rt_device_set_rx_indicate: setCallback('rx_indicate'),
  rt_device_set_tx_complete: setCallback('tx_complete'),
};

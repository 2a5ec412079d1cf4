import { cameraOf } from '../../../drivers/camera/camera.js';
import { RK_DEVICE_CTRL_VICAP_GET_SUBDEV } from '../../../drivers/vicap/api.js';
import { MICROSECOND } from '../../../kernel/clock.js';
import type { Device } from '../../../kernel/device.js';
import { DEV_CLASS_VICAP } from '../../../kernel/rkdev.js';
import { RT_Device_Class_I2CBUS } from '../../../kernel/rt-device.js';
import { roundUp } from '../../../util/numbers.js';
import { blocking } from '../blocking.js';
import type { Bridge, Call, Calls } from '../bridge.js';
import { CallFromC, type CommandTable, toSend } from '../devices/arguments.js';
import type { Operation } from '../devices/c-driver.js';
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

function commandsOf({ commands }: Bridge, device: Device): CommandTable | undefined {
  if (cameraOf(device)) return commands.camera;

  const isVicap =
    classOf(device.name, device.type) === 'vicap' || device.dev_class_id === DEV_CLASS_VICAP;
  return isVicap ? commands.vicap : undefined;
}

const control: DeviceCall = async (c, device, programCmd, address) => {
  const { os, ram } = c;
  const table = commandsOf(c, device);
  const cmd = table?.fromProgram(programCmd) ?? programCmd;

  if (c.use(DeviceHandles).isInC(device)) {
    return os.rk_device_control(device, cmd, new CallFromC(programCmd, address));
  }
  if (table === c.commands.vicap && cmd === RK_DEVICE_CTRL_VICAP_GET_SUBDEV) {
    return getSubdev(c, device, address);
  }

  const argument = table?.argumentOf(cmd);

  // The driver refuses a command that it does not know, or that lacks its argument.
  if (!argument) return os.rk_device_control(device, cmd, null);

  const arg = toSend(argument, argument.layout.read(ram, address));
  const code = await os.rk_device_control(device, cmd, arg);

  if (code === 0 && argument.isFilled) argument.layout.write(ram, address, arg);
  return code;
};

/** A handler may call a driver in C, as long as that does not block. Ours lock a mutex. */
function alsoInInterrupt(operation: Operation, inThread: Call): Call {
  return (c, address, ...args) => {
    const handles = c.use(DeviceHandles);
    const driver = handles.driverOf(handles.at(address));

    if (!driver || !c.kernel.interrupts.inInterrupt) return inThread(c, address, ...args);
    return driver.callInInterrupt(operation, ...args);
  };
}

const read: DeviceCall = async (c, device, position, address, size) => {
  const isInC = c.use(DeviceHandles).isInC(device);
  if (size > 0 && !isInC) c.checker.check('write', address, size);

  const bytes = c.ram.unchecked.subarray(address, address + size);
  const count = await c.os.rk_device_read(device, position | 0, bytes);

  // A driver in C is checked as it stores. Of ours, only the bytes that it returns count as written.
  if (count > 0 && !isInC) c.checker.noteWrite(address, count);
  return count;
};

const write: DeviceCall = (c, device, position, address, size) => {
  if (device.type === RT_Device_Class_I2CBUS) c.ram.checkUse(address, size);
  return c.os.rk_device_write(device, position | 0, c.ram.view('read', address, size));
};

/** One that cannot reach the driver returns 0, and says why in `errno`. */
function transfer(operation: 'read' | 'write'): Call {
  const inThread = onDevice(operation === 'read' ? read : write);
  const anywhere = alsoInInterrupt(operation, inThread);

  return (c, address, ...args) => {
    const { ref_count, ops } = c.use(DeviceHandles).at(address);
    if (ref_count > 0 && ops[operation]) return anywhere(c, address, ...args);

    c.setErrno(ref_count === 0 ? c.os.RET_SYS_ERROR : c.os.RET_SYS_ENOSYS);

    // In a thread the kernel also logs the cause.
    return c.kernel.interrupts.inInterrupt ? 0 : inThread(c, address, ...args);
  };
}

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
  ...named('rt_device_control rk_device_control', alsoInInterrupt('control', onDevice(control))),
  rt_device_read: transfer('read'),
  rt_device_write: transfer('write'),

  rt_device_create(c, type, extra) {
    const address = c.os.rk_malloc(c.sizes.device + roundUp(extra, 4));
    if (address === 0) return 0;

    c.ram.clear(address, c.sizes.device);
    DEVICE_STATE.write(c.ram, address + c.sizes.object, { type });
    return address;
  },

  rt_device_destroy(c, address) {
    const device = c.use(DeviceHandles).forget(address);

    if (device && c.os.rk_device_list().includes(device)) c.os.rk_device_unregister(device);
    c.os.rk_free(address);
  },

  rt_device_set_rx_indicate: setCallback('rx_indicate'),
  rt_device_set_tx_complete: setCallback('tx_complete'),
};

// The adapter's constants that are the same on both systems. The others are on `board.os`.

export {
  RT_DEVICE_OFLAG_RDONLY,
  RT_DEVICE_OFLAG_RDWR,
  RT_DEVICE_OFLAG_WRONLY,
} from '../kernel/rt-device.js';
export { RK_DEVICE_CTRL_DEVICE_INIT } from './command.js';
export { RT_I2C_RD, RT_I2C_WR } from './i2c.js';
export { RK_IPC_FLAG_FIFO, RK_IPC_FLAG_PRIO, RK_WAITING_FOREVER } from './ipc.js';
export { RK_HW_CACHE_FLUSH, RK_HW_CACHE_INVALIDATE, RK_NULL } from './memory.js';
export { PIN_HIGH, PIN_LOW, PIN_MODE_INPUT, PIN_MODE_OUTPUT } from './peripherals.js';
export {
  ACLK_CIF_GATE,
  CAMERA_I2C_BUS,
  CAMERA_PWDN_PIN,
  CAMERA_RST_PIN,
  CLK_CIFOUT,
  CLK_CIFOUT_GATE,
  HCLK_CIF_GATE,
  PCLK_CIF_GATE,
  SCALER_BASE,
  SCALER_IRQ,
  SRST_A_CIF,
  SRST_H_CIF,
  SRST_P_CIF,
} from './soc.js';
export { RK_TIMER_FLAG_ONE_SHOT, RK_TIMER_FLAG_PERIODIC } from './threads.js';
export { USB_VENDOR_IN, USB_VENDOR_OUT } from './usb.js';

// The part of the library that is the same in Node and in browsers.

export * from './adapter/constants.js';
export * from './drivers/camera/api.js';
export * from './drivers/cpia2/api.js';
export * from './drivers/file/api.js';
export * from './drivers/format-codes.js';
export * from './drivers/meteor/api.js';
export * from './drivers/v4l2/api.js';
export * from './drivers/vicap/api.js';
export * from './drivers/vicap/enums.js';
export * from './drivers/vicap/hal.js';

export { EventFlags } from './kernel/event-flags.js';
export { KernelError, StallError } from './kernel/errors.js';
export { CamboardError, SeveralErrors } from './util/errors.js';
export { Mailbox, MessageQueue } from './kernel/queues.js';
export { WorkQueue } from './kernel/work-queue.js';
export { rk_camera_register } from './drivers/camera/camera.js';
export { CONTROL, controlGroup, menuControl, rangeControl } from './drivers/camera/controls.js';
export { DriverError } from './drivers/errors.js';
export { busFormat } from './drivers/formats.js';
export { defineRegisters } from './drivers/registers.js';
export { SENSORS } from './bsp/board/sensors.js';
export { gains } from './bsp/pixels/colour.js';
export { SensorModel } from './bsp/chips/sensors/model.js';
export { rasterTiming } from './bsp/chips/sensors/timing.js';
export { StrictError } from './bsp/doctor/strict.js';
export { stillScene } from './bsp/scenes/scene.js';
export { captureFrames } from './shell/capture/capture-frames.js';
export { DeviceError } from './shell/capture/device-client.js';
export { openFile } from './shell/capture/device-file.js';
export { toPicture } from './shell/capture/frame.js';
export { comparePictures } from './shell/pictures/compare.js';
export { createShell } from './shell/shell.js';
export { startTrace } from './shell/trace/start.js';

export type { Device as rk_device } from './kernel/device.js';
export type { Mutex as rk_mutex_t } from './kernel/mutex.js';
export type { Semaphore as rk_semaphore_t } from './kernel/semaphore.js';
export type { Thread } from './kernel/thread.js';
export type { Timer } from './kernel/timer.js';
export type { Command } from './adapter/command.js';
export type { rk_i2c_msg } from './adapter/i2c.js';
export type { Finding } from './adapter/monitor.js';
export type { Os } from './adapter/os.js';
export type { RegisterBlock, rk_clk_gate } from './adapter/peripherals.js';
export type { OsName } from './adapter/system.js';
export type { SensorBus } from './drivers/camera/sensor-bus.js';
export type { ModeRequest, SensorDriver, SensorSetup } from './drivers/camera/sensor-driver.js';
export type { Board } from './bsp/board/board.js';
export type { BoardOptions } from './bsp/board/options.js';
export type { SensorKit, SensorName } from './bsp/board/sensors.js';
export type {
  BoardEventMap,
  BufferEvent,
  Diagnostic,
  DmaEvent,
  FrameEvent,
  I2cEvent,
  IrqEvent,
  PinEvent,
  RegisterEvent,
  SensorRegisterEvent,
  UsbEvent,
} from './bsp/board-events.js';
export type { Link } from './bsp/doctor/chain.js';
export type { Doctor, Examination } from './bsp/doctor/doctor.js';
export type { FaultStatus, Faults } from './bsp/faults/faults.js';
export type { FaultName } from './bsp/faults/spec.js';
export type { ControlName } from './shell/capture/camera-client.js';
export type { Fourcc } from './drivers/formats.js';
export type { Picture, Scene, YuvPicture } from './bsp/scenes/scene.js';
export type { Need, SensorMode } from './bsp/chips/sensors/model.js';
export type { CaptureOptions } from './shell/capture/capture-frames.js';
export type { DeviceFile, MapOptions } from './shell/capture/device-file.js';
export type { Frame } from './shell/capture/frame.js';
export type { Comparison, Difference } from './shell/pictures/compare.js';
export type { ExecResult, Shell } from './shell/shell.js';
export type { TraceFormat } from './shell/trace/start.js';

// The camera class as applications and sensor drivers see it: the SDK's camera.h.

import { type Code, command } from '../../adapter/index.js';

export const CAMERA_MBUS_UNKNOWN = 0;
export const CAMERA_MBUS_PARALLEL = 1;
export const CAMERA_MBUS_BT601 = 2;
export const CAMERA_MBUS_BT656 = 3;
export const CAMERA_MBUS_BT1120 = 4;
export const CAMERA_MBUS_CSI2_DPHY = 5;

// The level of each sync line while data flows. "HIGHT" is the SDK's spelling.
export const MEDIA_BUS_FLAGS_VSYNC_POLA_LOW = 0;
export const MEDIA_BUS_FLAGS_VSYNC_POLA_HIGHT = 1;
export const MEDIA_BUS_FLAGS_HSYNC_POLA_LOW = 0;
export const MEDIA_BUS_FLAGS_HSYNC_POLA_HIGHT = 2;

export const MEDIA_STD_ID_PAL_MASK = 1;
export const MEDIA_STD_ID_NTSC_MASK = 2;

export interface rk_camera_mbus_framefmt {
  width: number;
  height: number;
  bitsperpixel: number;
  bytesperline: number;
  /** A `MEDIA_BUS_FMT_*` code. */
  pixelcode: number;
  field: number;
  colorspace: number;
  /** Frames a second. The SDK's struct has no such member. */
  fps?: number;
}

export interface rk_camera_mbus_config {
  mbus_type: number;
  flags: number;
  std_id: number;
}

export interface rk_camera_info {
  mbus_fmt: rk_camera_mbus_framefmt;
  mbus_config: rk_camera_mbus_config;
}

export interface rk_camera_crop_rect {
  x_axis: number;
  y_axis: number;
  width: number;
  height: number;
}

export interface rk_camera_pix_format {
  width: number;
  height: number;
  /** A `V4L2_PIX_FMT_*` code. */
  pixelformat: number;
  /** The distance between rows. If it is too small for one, the driver fills it in. */
  bytesperline?: number;
  /** The bytes of a whole frame. Filled in by the driver. */
  sizeimage?: number;
}

export interface rk_camera_ops {
  /** Fills in `info`. RKOS does not call it, but sends `RK_DEVICE_CTRL_DEVICE_INIT`. */
  init?(camera: rk_camera_device): Code;
  /** RKOS never calls open and close. */
  open?(camera: rk_camera_device, oflag: number): Code;
  close?(camera: rk_camera_device): Code;
  control(camera: rk_camera_device, cmd: number, arg: unknown): Code;
}

export interface rk_camera_device {
  info: rk_camera_info;
  readonly ops: rk_camera_ops;
}

/** What to ask of a sensor. Without `fps`, the driver chooses. */
export interface rk_camera_mode {
  width: number;
  height: number;
  pixelcode: number;
  fps?: number;
}

export interface rk_camera_control_info {
  name: string;
  summary: string;
  min: number;
  max: number;
  default: number;
  /** The names of the values from 0 up, if they have names. */
  menu?: readonly string[];
  /** For a driver from another ecosystem: V4L2 shows it so, with its values as they are. */
  v4l2?: { id: number; name: string };
}

export interface rk_camera_caps {
  /** The chip's name. */
  name: string;
  i2c_address: number;
  /** The bus formats that it can send, the preferred one first. */
  pixelcodes: number[];
  /** Its usual modes, at their default rates. It may have others. An unknown rate is 0. */
  modes: Required<rk_camera_mode>[];
  controls: rk_camera_control_info[];
}

/** Values by the names of their controls. */
export type rk_camera_controls = Record<string, number>;

export const RK_DEVICE_CTRL_CAMERA_STREAM_ON = command(1);
export const RK_DEVICE_CTRL_CAMERA_STREAM_OFF = command(2);
export const RK_DEVICE_CTRL_CAMERA_GET_FORMAT = command<Partial<rk_camera_mbus_framefmt>>(3);

// camboard's own commands start at 0x100, above those of every SDK.

/** Chooses the smallest mode of at least the size, and writes it back. */
export const RK_DEVICE_CTRL_CAMERA_SET_FORMAT = command<rk_camera_mode>(0x100);
export const RK_DEVICE_CTRL_CAMERA_GET_CAPS = command<Partial<rk_camera_caps>>(0x101);

/** Fills in the value of every control. */
export const RK_DEVICE_CTRL_CAMERA_GET_CONTROLS = command<rk_camera_controls>(0x102);
/** Sets those that are named, or none if one is refused. They survive a stop and start. */
export const RK_DEVICE_CTRL_CAMERA_SET_CONTROLS = command<rk_camera_controls>(0x103);

/** Runs the power sequence, and leaves the chip at its reset values. MCLK is in Hz. */
export const RK_DEVICE_CTRL_CAMERA_POWER_ON = command<{ mclk?: number }>(0x104);
export const RK_DEVICE_CTRL_CAMERA_POWER_OFF = command(0x105);

/** As SET_FORMAT, but it changes nothing, and logs no refusal. */
export const RK_DEVICE_CTRL_CAMERA_TRY_FORMAT = command<rk_camera_mode>(0x106);

/** For a video decoder: fills in the `MEDIA_STD_ID_*` of the signal, or 0 if there is none. */
export const RK_DEVICE_CTRL_CAMERA_QUERY_STD = command<{ std_id?: number }>(0x107);

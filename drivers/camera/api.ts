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
  /** Filled in by the driver. */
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

export interface rk_camera_caps {
  /** The chip's name. */
  name: string;
  /** The bus formats that it can send, the preferred one first. */
  pixelcodes: number[];
}

export const RK_DEVICE_CTRL_CAMERA_STREAM_ON = command(1);
export const RK_DEVICE_CTRL_CAMERA_STREAM_OFF = command(2);
export const RK_DEVICE_CTRL_CAMERA_GET_FORMAT = command<Partial<rk_camera_mbus_framefmt>>(3);

// Our own commands start at 0x100, clear of every SDK's.

/** Chooses the smallest mode that holds the size, and writes it back. */
export const RK_DEVICE_CTRL_CAMERA_SET_FORMAT = command<rk_camera_mode>(0x100);
export const RK_DEVICE_CTRL_CAMERA_GET_CAPS = command<Partial<rk_camera_caps>>(0x101);

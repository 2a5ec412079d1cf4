// The video0 device as applications see it: the structs and requests of Linux's videodev2.h.

import { command } from '../../adapter/index.js';

export * from './constants.js';

export interface v4l2_rect {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface v4l2_fract {
  numerator: number;
  denominator: number;
}

export interface v4l2_capability {
  driver: string;
  card: string;
  bus_info: string;
  version: number;
  capabilities: number;
  device_caps: number;
  reserved: number[];
}

export interface v4l2_fmtdesc {
  index: number;
  type: number;
  flags: number;
  description: string;
  pixelformat: number;
  mbus_code: number;
  reserved: number[];
}

export interface v4l2_pix_format {
  width: number;
  height: number;
  pixelformat: number;
  field: number;
  bytesperline: number;
  sizeimage: number;
  colorspace: number;
  priv: number;
  flags: number;
  ycbcr_enc: number;
  quantization: number;
  xfer_func: number;
}

export interface v4l2_format {
  type: number;
  fmt: { pix: Partial<v4l2_pix_format> };
}

export interface v4l2_frmsizeenum {
  index: number;
  pixel_format: number;
  type: number;
  discrete: { width: number; height: number };
  reserved: number[];
}

export interface v4l2_frmivalenum {
  index: number;
  pixel_format: number;
  width: number;
  height: number;
  type: number;
  discrete: v4l2_fract;
  reserved: number[];
}

export interface v4l2_captureparm {
  capability: number;
  capturemode: number;
  timeperframe: v4l2_fract;
  extendedmode: number;
  readbuffers: number;
  reserved: number[];
}

export interface v4l2_streamparm {
  type: number;
  parm: { capture: Partial<v4l2_captureparm> };
}

export interface v4l2_selection {
  type: number;
  target: number;
  flags: number;
  r: v4l2_rect;
  reserved: number[];
}

export interface v4l2_cropcap {
  type: number;
  bounds: v4l2_rect;
  defrect: v4l2_rect;
  pixelaspect: v4l2_fract;
}

export interface v4l2_crop {
  type: number;
  c: v4l2_rect;
}

export interface v4l2_input {
  index: number;
  name: string;
  type: number;
  audioset: number;
  tuner: number;
  std: number;
  status: number;
  capabilities: number;
  reserved: number[];
}

export interface v4l2_requestbuffers {
  count: number;
  type: number;
  memory: number;
  capabilities: number;
  flags: number;
  reserved: number[];
}

export interface v4l2_buffer {
  index: number;
  type: number;
  bytesused: number;
  flags: number;
  field: number;
  timestamp: { tv_sec: number; tv_usec: number };
  sequence: number;
  memory: number;
  m: { offset: number };
  length: number;
  reserved2: number;
  request_fd: number;
}

export interface v4l2_queryctrl {
  id: number;
  type: number;
  name: string;
  minimum: number;
  maximum: number;
  step: number;
  default_value: number;
  flags: number;
  reserved: number[];
}

export interface v4l2_querymenu {
  id: number;
  index: number;
  name: string;
  /** In place of the name, for a menu of integers. */
  value: number;
  reserved: number;
}

export interface v4l2_control {
  id: number;
  value: number;
}

export interface v4l2_standard {
  index: number;
  id: number;
  name: string;
  frameperiod: v4l2_fract;
  framelines: number;
  reserved: number[];
}

export interface v4l2_query_ext_ctrl extends v4l2_queryctrl {
  elem_size: number;
  elems: number;
  nr_of_dims: number;
  dims: number[];
}

export interface v4l2_ext_controls {
  /** `V4L2_CTRL_WHICH_CUR_VAL`, `V4L2_CTRL_WHICH_DEF_VAL`, or the class of all the controls. */
  which: number;
  count: number;
  /** After a failure: the index of the control that is to blame, or `count` if none was touched. */
  error_idx: number;
  controls: Asking<v4l2_control, 'id'>[];
}

/** Where C passes a pointer to one number. */
export interface v4l2_value {
  value: number;
}

/** A struct of which the application sets the members named, and the driver fills in the rest. */
export type Asking<Struct, Inputs extends keyof Struct = never> = Pick<Struct, Inputs> &
  Partial<Struct>;

type BufferRequest = Asking<v4l2_buffer, 'type' | 'memory' | 'index'>;

export const VIDIOC_QUERYCAP = command<Asking<v4l2_capability>>(0x80685600);
export const VIDIOC_ENUM_FMT = command<Asking<v4l2_fmtdesc, 'index' | 'type'>>(0xc0405602);
export const VIDIOC_G_FMT = command<Asking<v4l2_format, 'type'>>(0xc0d05604);
export const VIDIOC_S_FMT = command<v4l2_format>(0xc0d05605);
export const VIDIOC_TRY_FMT = command<v4l2_format>(0xc0d05640);
export const VIDIOC_ENUM_FRAMESIZES =
  command<Asking<v4l2_frmsizeenum, 'index' | 'pixel_format'>>(0xc02c564a);
export const VIDIOC_ENUM_FRAMEINTERVALS =
  command<Asking<v4l2_frmivalenum, 'index' | 'pixel_format' | 'width' | 'height'>>(0xc034564b);
export const VIDIOC_G_PARM = command<Asking<v4l2_streamparm, 'type'>>(0xc0cc5615);
export const VIDIOC_S_PARM = command<v4l2_streamparm>(0xc0cc5616);

export const VIDIOC_G_SELECTION = command<Asking<v4l2_selection, 'type' | 'target'>>(0xc040565e);
export const VIDIOC_S_SELECTION =
  command<Asking<v4l2_selection, 'type' | 'target' | 'r'>>(0xc040565f);
export const VIDIOC_CROPCAP = command<Asking<v4l2_cropcap, 'type'>>(0xc02c563a);
export const VIDIOC_G_CROP = command<Asking<v4l2_crop, 'type'>>(0xc014563b);
export const VIDIOC_S_CROP = command<v4l2_crop>(0x4014563c);

export const VIDIOC_ENUMINPUT = command<Asking<v4l2_input, 'index'>>(0xc050561a);
export const VIDIOC_G_INPUT = command<Asking<v4l2_value>>(0x80045626);
export const VIDIOC_S_INPUT = command<v4l2_value>(0xc0045627);
export const VIDIOC_ENUMSTD = command<Asking<v4l2_standard, 'index'>>(0xc0485619);
export const VIDIOC_G_STD = command<Asking<v4l2_value>>(0x80085617);
export const VIDIOC_S_STD = command<v4l2_value>(0x40085618);
export const VIDIOC_QUERYSTD = command<Asking<v4l2_value>>(0x8008563f);

export const VIDIOC_REQBUFS =
  command<Asking<v4l2_requestbuffers, 'count' | 'type' | 'memory'>>(0xc0145608);
export const VIDIOC_QUERYBUF = command<Asking<v4l2_buffer, 'type' | 'index'>>(0xc0585609);
export const VIDIOC_QBUF = command<BufferRequest>(0xc058560f);
export const VIDIOC_DQBUF = command<Asking<v4l2_buffer, 'type'>>(0xc0585611);

/** Both take the buffer type. */
export const VIDIOC_STREAMON = command<v4l2_value>(0x40045612);
export const VIDIOC_STREAMOFF = command<v4l2_value>(0x40045613);

export const VIDIOC_QUERYCTRL = command<Asking<v4l2_queryctrl, 'id'>>(0xc0445624);
export const VIDIOC_QUERYMENU = command<Asking<v4l2_querymenu, 'id' | 'index'>>(0xc02c5625);
export const VIDIOC_G_CTRL = command<Asking<v4l2_control, 'id'>>(0xc008561b);
export const VIDIOC_S_CTRL = command<v4l2_control>(0xc008561c);

export const VIDIOC_QUERY_EXT_CTRL = command<Asking<v4l2_query_ext_ctrl, 'id'>>(0xc0e85667);
export const VIDIOC_G_EXT_CTRLS = command<Asking<v4l2_ext_controls, 'count'>>(0xc0205647);
export const VIDIOC_S_EXT_CTRLS = command<Asking<v4l2_ext_controls, 'count'>>(0xc0205648);
export const VIDIOC_TRY_EXT_CTRLS = command<Asking<v4l2_ext_controls, 'count'>>(0xc0205649);

// The vicap_0 device as applications see it: the SDK's drv_vicap.h.

import { type DeviceHandle, command } from '../../adapter/index.js';
import type {
  rk_camera_crop_rect,
  rk_camera_mbus_framefmt,
  rk_camera_pix_format,
} from '../camera/api.js';

export const RK_VICAP_DEVICE_NAME = 'vicap_0';

export const VICAP_VIDEO_BUF_NUM_MIN = 3;
export const VICAP_VIDEO_BUF_NUM_MAX = 32;
export const VICAP_BLOCK_NUM_MIN = 2;
export const VICAP_BLOCK_NUM_MAX = 32;

export const VICAP_BUF_STATE_DEQUEUED = 0x01;
export const VICAP_BUF_STATE_PREPARING = 0x02;
export const VICAP_BUF_STATE_PREPARED = 0x04;
export const VICAP_BUF_STATE_QUEUED = 0x08;
export const VICAP_BUF_STATE_REQUEUEING = 0x10;
export const VICAP_BUF_STATE_ACTIVE = 0x20;
export const VICAP_BUF_STATE_DONE = 0x40;
export const VICAP_BUF_STATE_ERROR = 0x80;

export interface vicap_video_requestbuffers {
  /** Must be the device's work mode. */
  work_mode: number;
  /** The number wanted, or 0 to free them all. The number allocated is written back. */
  count: number;
}

export interface vicap_video_buf {
  index: number;
  /** An address in the board's RAM. */
  addr: number;
  bufsize: number;
  /** How much of it holds the picture: all, except for a JPEG. The SDK has no such member. */
  bytesused: number;
  state: number;
  /** The millisecond tick at the end of the frame or block. */
  timestamp: number;
  /** Frames count from 0 at each STREAM_ON. The block is 0 in the frame modes. */
  id: { frame_id: number; block_id: number };
}

/** Counted from the last STREAM_ON. In block mode, buffers are blocks. */
export interface vicap_stats {
  /** Frames that the hardware ended. */
  frames: number;
  /** Frames during which it reported an error. */
  errors: number;
  /** Buffers that reached the done queue. */
  delivered: number;
  /** Buffers dropped because no spare was queued. */
  starved: number;
  /** Buffers dropped because of an error. */
  damaged: number;
  /** Frames that came over half a frame time late, as they do after the sensor skips one. */
  gaps: number;
}

export function createVideoBuf(index = 0): vicap_video_buf {
  return {
    index,
    addr: 0,
    bufsize: 0,
    bytesused: 0,
    state: 0,
    timestamp: 0,
    id: { frame_id: 0, block_id: 0 },
  };
}

type IndexedBuf = Pick<vicap_video_buf, 'index'> & Partial<vicap_video_buf>;

export const RK_DEVICE_CTRL_VICAP_SET_WORKMODE = command<number>(1);
export const RK_DEVICE_CTRL_VICAP_SET_FMT = command<rk_camera_pix_format>(2);
export const RK_DEVICE_CTRL_VICAP_CROP_IMAGE = command<rk_camera_crop_rect>(3);
export const RK_DEVICE_CTRL_VICAP_REQBUF = command<vicap_video_requestbuffers>(4);
export const RK_DEVICE_CTRL_VICAP_QUERYBUF = command<IndexedBuf>(5);
export const RK_DEVICE_CTRL_VICAP_QBUF = command<IndexedBuf>(6);
export const RK_DEVICE_CTRL_VICAP_DQBUF = command<vicap_video_buf>(7);
export const RK_DEVICE_CTRL_VICAP_STREAM_ON = command(8);
export const RK_DEVICE_CTRL_VICAP_STREAM_OFF = command(9);
export const RK_DEVICE_CTRL_VICAP_GET_SUBDEV = command<{ subdev?: DeviceHandle }>(10);
export const RK_DEVICE_CTRL_VICAP_SET_BLOCK_NUM = command<number>(11);
export const RK_DEVICE_CTRL_VICAP_GET_INPUT_FORMAT = command<Partial<rk_camera_mbus_framefmt>>(12);

/** Not in the SDK. camboard's own commands start at 0x100. */
export const RK_DEVICE_CTRL_VICAP_GET_STATS = command<Partial<vicap_stats>>(0x100);

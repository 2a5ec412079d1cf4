// The cpia2_0 device as applications see it.

import { command } from '../../adapter/index.js';
import type { rk_camera_control_info, rk_camera_controls } from '../camera/api.js';
import { CPIA2_BLOCK } from './registers.js';

export const CPIA2_DEVICE_NAME = 'cpia2_0';

export const CPIA2_BLOCK_SYSTEM = CPIA2_BLOCK.SYSTEM;
export const CPIA2_BLOCK_VC = CPIA2_BLOCK.VC;
export const CPIA2_BLOCK_VP = CPIA2_BLOCK.VP;

export interface cpia2_info {
  /** `stv0672` or `stv0676`. */
  chip: string;
  /** `vvl6410` or `vvl6500`. */
  sensor: string;
  vendor: number;
  product: number;
  firmware: number;
  asic_id: number;
  /** Largest first. */
  sizes: { width: number; height: number }[];
  rates: number[];
  controls: rk_camera_control_info[];
}

export interface cpia2_format {
  width: number;
  height: number;
  /** Default: the top rate. */
  fps?: number;
}

export interface cpia2_registers {
  block: number;
  address: number;
  /** From 1 to 64 bytes, to write or to be filled. */
  data: Uint8Array;
}

export interface cpia2_frame {
  /** In the board's RAM. It holds the JPEG until the next frame is asked for. */
  addr: number;
  bytesused: number;
  /** From 1. A gap means that frames were lost. */
  sequence: number;
  /** The millisecond tick at which its first packet was seen. */
  timestamp: number;
}

export interface cpia2_stats {
  frames: number;
  /** Frames that a lost or corrupt packet damaged, or that did not fit their buffer. */
  damaged: number;
  /** Frames for which there was no free buffer. */
  starved: number;
}

// These three work on a closed device, which avoids the reset that an open does. READ_REGS and
// WRITE_REGS wake the camera if it is in low power.
export const CPIA2_IOC_INFO = command<Partial<cpia2_info>>(0x300);
export const CPIA2_IOC_READ_REGS = command<cpia2_registers>(0x301);
export const CPIA2_IOC_WRITE_REGS = command<cpia2_registers>(0x302);

export const CPIA2_IOC_G_FORMAT = command<Partial<cpia2_format>>(0x303);
/** Takes the largest size that fits in the request, rounds the rate up, and writes both back. */
export const CPIA2_IOC_S_FORMAT = command<cpia2_format>(0x304);
export const CPIA2_IOC_G_CONTROLS = command<rk_camera_controls>(0x305);
export const CPIA2_IOC_S_CONTROLS = command<rk_camera_controls>(0x306);

export const CPIA2_IOC_STREAM_ON = command(0x307);
export const CPIA2_IOC_STREAM_OFF = command(0x308);
export const CPIA2_IOC_NEXT_FRAME = command<Partial<cpia2_frame>>(0x309);
export const CPIA2_IOC_STATS = command<Partial<cpia2_stats>>(0x30a);

// The meteor0 device as applications see it: BSD's ioctl_meteor.h. The misspellings are its own.

import { command } from '../../adapter/index.js';

export { MeteorMem } from './mem.js';

export const METEOR_CAP_SINGLE = 1;
export const METEOR_CAP_CONTINOUS = 2;
export const METEOR_CAP_STOP_CONT = 4;

export const METEOR_CAP_N_FRAMES = 1;
export const METEOR_CAP_STOP_FRAMES = 2;
export const METEOR_HALT_N_FRAMES = 3;
export const METEOR_CONT_N_FRAMES = 4;

export const METEOR_FMT_NTSC = 0x100;
export const METEOR_FMT_PAL = 0x200;
export const METEOR_FMT_SECAM = 0x400;
export const METEOR_FMT_AUTOMODE = 0x800;

export const METEOR_INPUT_DEV0 = 0x1000;
export const METEOR_INPUT_DEV_RCA = 0x1000;
export const METEOR_INPUT_DEV1 = 0x2000;
export const METEOR_INPUT_DEV2 = 0x4000;
export const METEOR_INPUT_DEV3 = 0x8000;
export const METEOR_INPUT_DEV_SVIDEO = 0x6000;
export const METEOR_INPUT_DEV_RGB = 0xa000;

export const METEOR_GEO_RGB16 = 0x10000;
export const METEOR_GEO_RGB24 = 0x20000;
export const METEOR_GEO_YUV_PACKED = 0x40000;
export const METEOR_GEO_YUV_PLANAR = 0x80000;
export const METEOR_GEO_YUV_PLANER = 0x80000;
export const METEOR_GEO_YUV_422 = 0x4000000;
export const METEOR_GEO_OUTPUT_MASK = 0x40f0000;
export const METEOR_GEO_UNSIGNED = 0x400000;
export const METEOR_GEO_EVEN_ONLY = 0x1000000;
export const METEOR_GEO_ODD_ONLY = 0x2000000;
export const METEOR_GEO_FIELD_MASK = 0x3000000;
export const METEOR_GEO_YUV_12 = 0x10000000;
export const METEOR_GEO_YUV_9 = 0x40000000;

export const METEOR_SIG_FRAME = 0;
export const METEOR_SIG_FIELD = 0x10000;
export const METEOR_SIG_MODE_MASK = 0xffff0000;

export const METEOR_STATUS_ID_MASK = 0xf000;
export const METEOR_STATUS_DIR = 0x800;
export const METEOR_STATUS_OEF = 0x200;
export const METEOR_STATUS_SVP = 0x100;
export const METEOR_STATUS_STTC = 0x80;
export const METEOR_STATUS_HCLK = 0x40;
export const METEOR_STATUS_FIDT = 0x20;
export const METEOR_STATUS_ALTD = 2;
export const METEOR_STATUS_CODE = 1;

/** Where C passes a pointer to one number. */
export interface meteor_value {
  value: number;
}

/** In SETGEO, a size or count of 0 keeps the present one. */
export interface meteor_geomet {
  rows: number;
  columns: number;
  frames: number;
  oformat: number;
}

export interface meteor_capframe {
  command: number;
  lowat?: number;
  hiwat?: number;
  /** If it is not 0, it acts as SSIGNAL. */
  signal?: number;
}

export interface meteor_counts {
  fifo_errors: number;
  dma_errors: number;
  frames_captured: number;
  even_fields_captured: number;
  odd_fields_captured: number;
  /** The manual's name for `frames_captured`. GCOUNT fills it in too. */
  frame_count?: number;
}

export const METEORCAPTUR = command<meteor_value>(0x80047801);
export const METEORCAPFRM = command<meteor_capframe>(0x80067802);
export const METEORSETGEO = command<meteor_geomet>(0x800c7803);
export const METEORGETGEO = command<Partial<meteor_geomet>>(0x400c7804);
export const METEORSTATUS = command<Partial<meteor_value>>(0x40027805);
export const METEORSHUE = command<meteor_value>(0x80017806);
export const METEORGHUE = command<Partial<meteor_value>>(0x40017806);
export const METEORSFMT = command<meteor_value>(0x80047807);
export const METEORGFMT = command<Partial<meteor_value>>(0x40047807);
export const METEORSINPUT = command<meteor_value>(0x80047808);
export const METEORGINPUT = command<Partial<meteor_value>>(0x40047808);
export const METEORSCHCV = command<meteor_value>(0x80017809);
export const METEORGCHCV = command<Partial<meteor_value>>(0x40017809);
export const METEORSCOUNT = command<meteor_counts>(0x8014780a);
export const METEORGCOUNT = command<Partial<meteor_counts>>(0x4014780a);
export const METEORSFPS = command<meteor_value>(0x8002780b);
export const METEORGFPS = command<Partial<meteor_value>>(0x4002780b);
export const METEORSSIGNAL = command<meteor_value>(0x8004780c);
export const METEORGSIGNAL = command<Partial<meteor_value>>(0x4004780c);
export const METEORSBRIG = command<meteor_value>(0x8001780e);
export const METEORGBRIG = command<Partial<meteor_value>>(0x4001780e);
export const METEORSCSAT = command<meteor_value>(0x8001780f);
export const METEORGCSAT = command<Partial<meteor_value>>(0x4001780f);
export const METEORSCONT = command<meteor_value>(0x80017810);
export const METEORGCONT = command<Partial<meteor_value>>(0x40017810);
export const METEORSBT254 = command<meteor_value>(0x80027811);
export const METEORGBT254 = command<Partial<meteor_value>>(0x40027811);
export const METEORSHWS = command<meteor_value>(0x80017812);
export const METEORGHWS = command<Partial<meteor_value>>(0x40017812);
export const METEORSVWS = command<meteor_value>(0x80017813);
export const METEORGVWS = command<Partial<meteor_value>>(0x40017813);
export const METEORSTS = command<meteor_value>(0x80017814);
export const METEORGTS = command<Partial<meteor_value>>(0x40017814);

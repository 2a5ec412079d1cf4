// The structs of the camera headers. A program's own copy of a header decides where each member
// lies. Without one, they lie as here and in c/include/.

import { U32, U8, opaque, struct, words } from '../layout.js';
import type { Declarations } from '../program.js';
import { LIST_NODE } from '../structs.js';

export const NAME_FIELD_SIZE = 12;

const NAME = opaque(NAME_FIELD_SIZE, 1);

const CLASS_OPS = struct(words('init', 'open', 'close', 'control'));

const FRAME_FORMAT = struct(
  words('width', 'height', 'bitsperpixel', 'bytesperline', 'pixelcode', 'field', 'colorspace'),
);

const CAMERA_INFO = struct({
  mbus_fmt: FRAME_FORMAT,
  mbus_config: struct(words('mbus_type', 'flags', 'std_id')),
});

const CAMERA_MODE = struct(words('width', 'height', 'pixelcode', 'fps'));
const CROP_RECT = struct(words('x_axis', 'y_axis', 'width', 'height'));

const PIXEL_FORMAT = struct({
  ...words('width', 'height', 'pixelformat', 'field', 'bytesperline', 'sizeimage'),
  colour: opaque(24),
});

const BUFFER_REQUEST = struct({ work_mode: U32, count: U8 });
const STATS = struct(words('frames', 'errors', 'delivered', 'starved', 'damaged', 'gaps'));

const VIDEO_BUFFER = struct({
  buf_q: opaque(4),
  ...words('addr', 'bufsize'),
  entries: opaque(3 * LIST_NODE.size),
  ...words('state', 'timestamp'),
  index: U8,
  id: struct(words('frame_id', 'block_id')),
  malloced_by_dma_large: opaque(1, 1),
});

/** `deviceSize` is that of the system's own device struct, with which each class starts. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- SdkStructs is inferred from it.
export function layOutStructs({ structs: own }: Declarations, deviceSize: number) {
  const parent = opaque(deviceSize);

  const camera = struct({
    parent,
    name: NAME,
    info: CAMERA_INFO,
    ops: U32,
    i2c_name: NAME,
    i2c_bus: U32,
  });
  const vicap = struct({ parent, ops: U32 });

  // The start of the SDK driver's own state. Applications read its name.
  const vicapDriver = struct({
    parent: vicap,
    name: NAME,
    ...words('vicap_reg', 'cru_reg'),
    vicap_clk: opaque(12),
    subdev: U32,
  });

  return {
    camera: camera.as(own.rk_camera_device),
    cameraOps: CLASS_OPS.as(own.rk_camera_ops),
    cameraMode: CAMERA_MODE.as(own.rk_camera_mode),
    frameFormat: FRAME_FORMAT.as(own.rk_camera_mbus_framefmt),
    pixelFormat: PIXEL_FORMAT.as(own.rk_camera_pix_format),
    cropRect: CROP_RECT.as(own.rk_camera_crop_rect),
    vicap: vicap.as(own.rk_vicap_device),
    vicapOps: CLASS_OPS.as(own.rk_vicap_ops),
    vicapDriver: vicapDriver.as(own.rk_vicap_dev),
    bufferRequest: BUFFER_REQUEST.as(own.vicap_video_requestbuffers),
    videoBuffer: VIDEO_BUFFER.as(own.vicap_video_buf),
    stats: STATS.as(own.vicap_stats),
  };
}

export type SdkStructs = ReturnType<typeof layOutStructs>;

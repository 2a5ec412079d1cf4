import type { Board } from '../../bsp/board/board.js';
import { V4L2_FIELD_INTERLACED_TB } from '../../drivers/format-codes.js';
import { findBusFormat } from '../../drivers/formats.js';
import * as api from '../../drivers/v4l2/api.js';
import { CameraClient } from './camera-client.js';
import type { DeviceFile } from './device-file.js';
import { type Frame, type FrameLayout, createFrame, requirePixelFormat } from './frame.js';

const type = api.V4L2_BUF_TYPE_VIDEO_CAPTURE;
const memory = api.V4L2_MEMORY_MMAP;

export async function getFormat(video: DeviceFile): Promise<api.v4l2_pix_format> {
  return (await video.ioctl(api.VIDIOC_G_FMT, { type })).fmt.pix as api.v4l2_pix_format;
}

export async function getParameters(video: DeviceFile): Promise<api.v4l2_captureparm> {
  return (await video.ioctl(api.VIDIOC_G_PARM, { type })).parm.capture as api.v4l2_captureparm;
}

export function rateOf({ numerator, denominator }: api.v4l2_fract): number {
  return denominator / numerator;
}

async function layoutOf(board: Board, video: DeviceFile): Promise<FrameLayout> {
  const { width, height, pixelformat, bytesperline, quantization, field } = await getFormat(video);
  const format = requirePixelFormat('pixelformat', pixelformat);

  // A 16-bit format does not say how many of its bits are used, but the sensor does.
  const camera = await CameraClient.connect(board);
  const { pixelcode } = await camera.mode();

  return {
    width,
    height,
    format: format.fourcc,
    bytesPerLine: bytesperline,
    sampleBits: findBusFormat(pixelcode)?.sampleBits ?? format.sampleBits,
    range: quantization === api.V4L2_QUANTIZATION_LIM_RANGE ? 'limited' : 'full',
    interlaced: field === V4L2_FIELD_INTERLACED_TB,
    fps: rateOf((await getParameters(video)).timeperframe),
  };
}

/** The usual mmap loop. It leaves damaged frames out, and each frame is valid until the next. */
export async function* v4l2Frames(
  board: Board,
  video: DeviceFile,
  buffers: number,
): AsyncGenerator<Frame> {
  const { count } = await video.ioctl(api.VIDIOC_REQBUFS, { type, memory, count: buffers });
  const mappings: Uint8Array[] = [];

  try {
    for (let index = 0; index < count; index++) {
      const { length, m } = await video.ioctl(api.VIDIOC_QUERYBUF, { type, index });
      mappings.push(await video.mmap(length, { offset: m.offset }));
      await video.ioctl(api.VIDIOC_QBUF, { type, memory, index });
    }

    await video.ioctl(api.VIDIOC_STREAMON, { value: type });
    const layout = await layoutOf(board, video);

    for (;;) {
      const { index, flags, bytesused, sequence, timestamp } = await video.ioctl(api.VIDIOC_DQBUF, {
        type,
        memory,
      });
      const data = mappings[index]?.subarray(0, bytesused);

      if (data && !(flags & api.V4L2_BUF_FLAG_ERROR)) {
        const ms = timestamp.tv_sec * 1000 + timestamp.tv_usec / 1000;
        yield createFrame(layout, data, sequence, ms);
      }
      await video.ioctl(api.VIDIOC_QBUF, { type, memory, index });
    }
  } finally {
    for (const mapping of mappings) await video.munmap(mapping);
    await video.ioctl(api.VIDIOC_STREAMOFF, { value: type });
  }
}

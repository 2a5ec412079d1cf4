// `meteor_test`: captures from meteor0 in each of its modes.

import type { Size } from '../../drivers/formats.js';
import * as api from '../../drivers/meteor/api.js';
import { METEOR_DEVICE_NAME } from '../../drivers/meteor/device.js';
import { RASTER_525, RASTER_625 } from '../../drivers/sensors/tvp5150/registers.js';
import { CamboardError } from '../../util/errors.js';
import { choose } from '../../util/options.js';
import { MAX_FRAMES, parseInteger, parseOptions, parseSize } from '../arguments.js';
import { type DeviceFile, openFile } from '../capture/device-file.js';
import { type Frame, createFrame } from '../capture/frame.js';
import { METEOR_CAPTURES, type MeteorCapture, RING_FRAMES } from '../capture/meteor-captures.js';
import type { Command, CommandContext } from '../command.js';
import { isRawFile } from '../output/encoders.js';
import { saveFrames } from './stream-to.js';

const OPTIONS = ['size', 'format', 'count', 'stream-to'] as const;

const FORMATS = {
  rgb16: { oformat: api.METEOR_GEO_RGB16, fourcc: 'RGBO', bytesPerPixel: 2, range: 'full' },
  rgb24: { oformat: api.METEOR_GEO_RGB24, fourcc: 'XR24', bytesPerPixel: 4, range: 'full' },
  yuv_packed: {
    oformat: api.METEOR_GEO_YUV_PACKED,
    fourcc: 'UYVY',
    bytesPerPixel: 2,
    range: 'limited',
  },
  yuv_planar: {
    oformat: api.METEOR_GEO_YUV_PLANAR,
    fourcc: 'NV16',
    bytesPerPixel: 1,
    range: 'limited',
  },
} as const;

interface Test extends Size {
  readonly capture: MeteorCapture;
  readonly format: (typeof FORMATS)[keyof typeof FORMATS];
  /** Whether the output file is not raw. meteor's five planes must then be converted to NV16. */
  readonly needsConversion: boolean;
}

/** The planes are Y, then U and V of the even rows, then U and V of the odd rows. */
function toNv16(planes: Uint8Array, { width, height }: Size): Uint8Array {
  const nv16 = planes.slice();
  const lumaBytes = width * height;
  const chromaPlaneBytes = lumaBytes / 4;

  for (let row = 0; row < height; row++) {
    const uPlane = lumaBytes + (row % 2) * 2 * chromaPlaneBytes;
    const uRow = uPlane + ((row >> 1) * width) / 2;
    const vRow = uRow + chromaPlaneBytes;

    for (let x = 0; x < width; x++) {
      const sourceRow = x % 2 === 0 ? uRow : vRow;
      nv16[lumaBytes + row * width + x] = planes[sourceRow + (x >> 1)] ?? 0;
    }
  }
  return nv16;
}

async function* framesOf(
  { board }: CommandContext,
  meteor: DeviceFile,
  test: Test,
): AsyncGenerator<Frame> {
  const { capture, format, width, height } = test;
  const geometry = {
    columns: width,
    rows: height,
    frames: capture === METEOR_CAPTURES.ring ? RING_FRAMES : 1,
    oformat: format.oformat | api.METEOR_GEO_UNSIGNED,
  };

  await meteor.ioctl(api.METEORSETGEO, geometry);
  await meteor.ioctl(api.METEORSFMT, { value: api.METEOR_FMT_AUTOMODE });

  const { value: status } = await meteor.ioctl(api.METEORSTATUS, {});
  if (status & api.METEOR_STATUS_HCLK) throw new CamboardError('there is no video on the input');

  const { fps } = status & api.METEOR_STATUS_FIDT ? RASTER_525 : RASTER_625;
  const layout = {
    width,
    height,
    fps,
    format: format.fourcc,
    bytesPerLine: width * format.bytesPerPixel,
    range: format.range,
    sampleBits: 8,
    interlaced: true,
  };
  let id = 0;

  for await (const bytes of capture(board.os, meteor, geometry)) {
    const data =
      test.needsConversion && format === FORMATS.yuv_planar ? toNv16(bytes, test) : bytes;
    yield createFrame(layout, data, id++, board.os.rk_tick_get());
  }
}

export const meteorTest: Command = {
  name: 'meteor_test',
  summary: 'Capture from meteor0, as a BSD program would.',
  usage: `${Object.keys(METEOR_CAPTURES).join('|')} [--size=WxH] [--format=${Object.keys(FORMATS).join('|')}] [--count=N] [--stream-to=<file>]`,
  arity: [1, Infinity],
  completions: [...Object.keys(METEOR_CAPTURES), ...OPTIONS.map((name) => `--${name}=`)],

  async run(context, [mode, ...args]) {
    const {
      size = '640x480',
      format = 'rgb16',
      count = '1',
      'stream-to': streamTo,
    } = parseOptions(args, OPTIONS);
    const test = {
      ...parseSize('--size', size),
      capture: choose<MeteorCapture>('the mode', METEOR_CAPTURES, mode),
      format: choose<Test['format']>('--format', FORMATS, format),
      needsConversion: streamTo !== undefined && !isRawFile(streamTo),
    };
    const wanted = parseInteger('--count', count, 1, MAX_FRAMES);

    // METEORSETGEO would take 0 to mean "keep the current size".
    if (test.width * test.height === 0) throw new CamboardError(`a frame cannot be ${size}`);

    await context.takeCamera('borrow');
    const meteor = await openFile(context.board, METEOR_DEVICE_NAME);
    try {
      await saveFrames(context, framesOf(context, meteor, test), { count: wanted, streamTo });

      const counts = await meteor.ioctl(api.METEORGCOUNT, {});
      context.print(
        `frames ${counts.frames_captured}, even fields ${counts.even_fields_captured}, ` +
          `odd fields ${counts.odd_fields_captured}, FIFO errors ${counts.fifo_errors}, DMA errors ${counts.dma_errors}`,
      );
    } finally {
      await meteor.close();
    }
  },
};

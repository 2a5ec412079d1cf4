import type { Board } from '../../bsp/board/board.js';
import * as api from '../../drivers/cpia2/api.js';
import { CamboardError } from '../../util/errors.js';
import { oneOf } from '../../util/text.js';
import { type ControlSettings, toControlValues } from './camera-client.js';
import { openFile } from './device-file.js';
import { type Frame, createFrame } from './frame.js';

export interface Cpia2Request extends Partial<api.cpia2_format> {
  readonly controls?: ControlSettings;
}

/** The driver would silently choose the nearest size and rate, so any other is refused here. */
function requireOffered(
  { chip, sensor, sizes, rates }: api.cpia2_info,
  { width, height, fps }: api.cpia2_format,
): void {
  const refuse = (offers: string[], asked: string): CamboardError =>
    new CamboardError(`the ${chip} with the ${sensor} gives ${oneOf(offers)}, not ${asked}`);

  const names = sizes.map((size) => `${size.width}x${size.height}`);
  if (!names.includes(`${width}x${height}`)) throw refuse(names, `${width}x${height}`);
  if (fps !== undefined && !rates.includes(fps)) throw refuse(rates.map(String), `${fps} fps`);
}

/** An endless stream of JPEG frames from the USB camera. Each frame is valid until the next. */
export async function* cpia2Frames(board: Board, request: Cpia2Request): AsyncGenerator<Frame> {
  const camera = await openFile(board, api.CPIA2_DEVICE_NAME);

  try {
    const info = await camera.ioctl(api.CPIA2_IOC_INFO, {});
    const [largest] = info.sizes;
    const { width = largest?.width ?? 0, height = largest?.height ?? 0, controls = {} } = request;
    requireOffered(info, { width, height, fps: request.fps });

    const { fps } = await camera.ioctl(api.CPIA2_IOC_S_FORMAT, { width, height, fps: request.fps });
    await camera.ioctl(api.CPIA2_IOC_S_CONTROLS, toControlValues(controls, info.controls));
    await camera.ioctl(api.CPIA2_IOC_STREAM_ON);

    const layout = {
      width,
      height,
      fps,
      format: 'MJPG',
      bytesPerLine: 0,
      sampleBits: 8,
      range: 'full',
      interlaced: false,
    } as const;

    for (;;) {
      const { addr, bytesused, sequence, timestamp } = await camera.ioctl(
        api.CPIA2_IOC_NEXT_FRAME,
        {},
      );
      yield createFrame(layout, board.os.rk_memory_view(addr, bytesused), sequence - 1, timestamp);
    }
  } finally {
    await camera.close();
  }
}

// Commands that only answer. A driver need not have them, but must not report an empty success.

import * as vicap from '../../../drivers/vicap/api.js';
import { hex } from '../../../util/text.js';
import type { Application } from './application.js';
import type { CaptureCases } from './capture-case.js';
import { windowOfBlock } from './contents.js';
import { bufferSizeFor } from './layout.js';
import { describeLayout, layoutOf } from './settings.js';

const FILLED_OR_QUEUED =
  vicap.VICAP_BUF_STATE_DONE | vicap.VICAP_BUF_STATE_ERROR | vicap.VICAP_BUF_STATE_QUEUED;

async function queryBuffer(app: Application): Promise<void> {
  const { bench, device } = app;
  const layout = layoutOf(app.settings);
  const needed = bufferSizeFor(layout.format, windowOfBlock(layout, 0));

  // As a struct has it that an application has used before.
  const buffer = { ...vicap.createVideoBuf(), state: FILLED_OR_QUEUED };

  app.require(await app.request());
  await device.require(vicap.RK_DEVICE_CTRL_VICAP_QUERYBUF, buffer);

  if (buffer.bufsize < needed) {
    bench.report(
      'fail',
      `QUERYBUF gives a size of ${buffer.bufsize}, where ${describeLayout(layout)} needs ${needed}`,
    );
  }
  if (buffer.state & FILLED_OR_QUEUED) {
    bench.report(
      'fail',
      `QUERYBUF gives the state ${hex(buffer.state)} for a buffer that was never queued: it keeps the bits that the caller's struct had. Assign the state`,
    );
  }
  if (buffer.addr === 0) bench.report('warn', "QUERYBUF does not give the buffer's address");

  app.require((await app.queueAll()) && (await app.streamOn()));
}

async function querySubdev({ bench, device }: Application): Promise<void> {
  // What C is to write there has no struct, so it gets room for a pointer or for a whole camera.
  const isInC = bench.board.firmware?.drives(device.name);
  const answer = isInC ? new Uint8Array(512) : {};

  await device.skipUnlessOffered<unknown>(vicap.RK_DEVICE_CTRL_VICAP_GET_SUBDEV as number, answer);
  if (!Object.values(answer).some(Boolean)) {
    bench.fail('GET_SUBDEV reports success, but gives nothing');
  }
}

async function queryInput({ bench, device, sensor }: Application): Promise<void> {
  const answer = { width: 0, height: 0, pixelcode: 0 };
  await device.skipUnlessOffered(vicap.RK_DEVICE_CTRL_VICAP_GET_INPUT_FORMAT, answer);

  const { width, height, format } = sensor.mode;
  if (answer.width === width && answer.height === height && answer.pixelcode === format.code) {
    return;
  }

  bench.fail(
    `GET_INPUT_FORMAT gives ${answer.width}x${answer.height} in ${hex(answer.pixelcode)}, but the sensor declares ${width}x${height} in ${hex(format.code)}`,
  );
}

export function addQueryCases(cases: CaptureCases): void {
  cases.add('query/QUERYBUF', queryBuffer);
  cases.add('query/GET_SUBDEV', querySubdev);
  cases.add('query/GET_INPUT_FORMAT', queryInput);
}

// Judges each buffer that DQBUF delivers: its size, its bytes, its order and its ids.

import type { Rect } from '../../../drivers/formats.js';
import { VICAP_BUF_STATE_ERROR, type vicap_video_buf } from '../../../drivers/vicap/api.js';
import { hex } from '../../../util/text.js';
import type { Bench } from '../bench.js';
import {
  type Layout,
  type Origin,
  explainContents,
  findOrigin,
  windowOfBlock,
} from './contents.js';
import { bufferSizeFor, topBitsOf } from './layout.js';
import { describeLayout } from './settings.js';
import type { TestSensor } from './test-sensor.js';

interface Delivery extends Origin {
  readonly frameId: number;
}

const isBefore = (a: Origin, b: Origin): boolean =>
  a.frame < b.frame || (a.frame === b.frame && a.block < b.block);

export class Deliveries {
  /** Off by default, so that a driver with wrong ids does not fail every case. */
  judgesIds = false;

  /** Two threads that dequeue may get to look at their buffers in either order. */
  judgesOrder = true;

  /** A crop that was accepted once, and that a SET_FMT has ended since. */
  endedCrop: Rect | undefined;

  readonly #bench: Bench;
  readonly #sensor: TestSensor;

  #last: Delivery | undefined;
  #firstFrame = 0;

  constructor(bench: Bench, sensor: TestSensor) {
    this.#bench = bench;
    this.#sensor = sensor;
  }

  /** A stream is about to start. */
  restart(): void {
    this.#last = undefined;
    this.#firstFrame = this.#sensor.frameCount;
  }

  judge(buffer: vicap_video_buf, layout: Layout): void {
    if (buffer.state & VICAP_BUF_STATE_ERROR) return;

    const origin = this.#originOf(buffer, layout);

    if (origin.frame < this.#firstFrame) {
      this.#bench.fail('DQBUF has delivered a frame of an earlier stream');
    }
    if (this.judgesOrder && this.#last && !isBefore(this.#last, origin)) {
      this.#bench.fail('DQBUF has delivered a picture again, or an older one after a newer one');
    }
    if (this.judgesIds) this.#judgeIds(buffer, origin, layout);

    this.#last = { ...origin, frameId: buffer.id.frame_id };
  }

  #originOf({ addr, bufsize }: vicap_video_buf, layout: Layout): Origin {
    const bench = this.#bench;
    const needed = bufferSizeFor(layout.format, windowOfBlock(layout, 0));
    const settings = describeLayout(layout);

    if (!bench.board.memory.contains(addr, bufsize)) {
      bench.fail(`DQBUF has delivered ${bufsize} bytes at ${hex(addr, 8)}, which is not in RAM`);
    }

    const view = bench.os.rk_memory_view(addr, bufsize);
    const bytes = topBitsOf(view, layout.format, this.#sensor.mode.format);
    const origin = findOrigin(bytes, this.#sensor, layout);
    if (origin) return origin;

    const window = this.endedCrop;
    if (window && findOrigin(bytes, this.#sensor, { ...layout, window })) {
      bench.fail(
        `After a SET_FMT for ${settings}, the driver still delivers an earlier crop of ${window.width}x${window.height}. ` +
          'Clear the crop in SET_FMT, and at the first open',
        'a crop outlasts SET_FMT',
      );
    }

    const size =
      bufsize < needed ? `it has ${bufsize} bytes, where ${needed} are needed, and ` : '';
    const contents = explainContents(bytes, this.#sensor, layout);

    return bench.fail(
      `The driver has accepted ${settings}, but a delivered buffer is not that: ${size}${contents}`,
      contents.replace(/\d+/g, ''),
    );
  }

  #judgeIds({ id }: vicap_video_buf, { frame, block }: Origin, { blocks }: Layout): void {
    const bench = this.#bench;
    const last = this.#last;

    if (id.block_id !== block) {
      bench.fail(
        blocks > 1
          ? `A buffer with block ${block} of a frame has been delivered with block_id ${id.block_id}. If both block ends are pending, serve both, in order`
          : `In a frame mode block_id must be 0, but it is ${id.block_id}: it may never have been set`,
        blocks > 1 ? 'wrong block_id' : 'block_id in a frame mode',
      );
    }
    if (!last) return;

    const rise = (id.frame_id - last.frameId) | 0;
    const change = `from ${last.frameId} to ${id.frame_id}`;

    if (frame === last.frame && rise !== 0) {
      bench.fail(`Within one frame, frame_id has gone ${change}`, 'frame_id within a frame');
    }
    if (frame > last.frame && rise <= 0) {
      bench.fail(
        `For a newer frame, frame_id has gone ${change}. Count frames in software, in every work mode: FRAME_NUM has only 16 bits`,
        rise === 0 ? 'frame_id stays' : 'frame_id falls',
      );
    }
  }
}

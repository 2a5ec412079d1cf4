import type { Os } from '../../adapter/index.js';
import type { BufferQueue, VideoBuffer } from '../buffer-queue.js';
import { JFIF_SEGMENT } from '../formats.js';
import type { cpia2_stats } from './api.js';
import { CPIA2_CHECKSUM_BYTES, cpia2Checksum } from './registers.js';

/** Every frame gets this start. Without the JFIF segment, some players only guess at the format. */
const FRAME_START = Uint8Array.of(0xff, 0xd8, ...JFIF_SEGMENT);

const startsWith = (bytes: Uint8Array, ...start: number[]): boolean =>
  start.every((byte, index) => bytes[index] === byte);

/** Puts isochronous packets together into JPEG frames. Markers count only at the ends of packets. */
export class Gatherer {
  readonly stats: cpia2_stats = { frames: 0, damaged: 0, starved: 0 };

  readonly #os: Os;
  readonly #queue: BufferQueue;

  #buffer: VideoBuffer | undefined;

  /** The frame that is being received. */
  #open: { bytes: Uint8Array; length: number; sequence: number; timestamp: number } | undefined;
  #sequence = 0;
  #skipsNext = true;

  constructor(os: Os, queue: BufferQueue) {
    this.#os = os;
    this.#queue = queue;
  }

  /** After a pause, the first frame may have been made under the old settings. */
  resume(): void {
    this.#open = undefined;
    this.#skipsNext = true;
  }

  /** Returns whether a frame has joined the done queue. A packet that was lost is null. */
  take(packet: Uint8Array | null): boolean {
    if (!packet) return this.#drop();
    if (packet.length <= CPIA2_CHECKSUM_BYTES) return false;

    const payload = packet.subarray(0, -CPIA2_CHECKSUM_BYTES);
    const [low = 0, high = 0] = packet.subarray(-CPIA2_CHECKSUM_BYTES);
    if (cpia2Checksum(payload) !== low + 256 * high) return this.#drop();

    if (this.#open) return this.#append(payload);
    if (startsWith(payload, 0xff, 0xd8, 0xff)) return this.#begin(payload.subarray(2));

    // The camera may lose a frame's very first byte.
    return startsWith(payload, 0xd8, 0xff) && this.#begin(payload.subarray(1));
  }

  #drop(): false {
    if (this.#open) this.stats.damaged++;
    this.#open = undefined;
    return false;
  }

  #begin(afterStart: Uint8Array): boolean {
    const sequence = this.#sequence++;
    const buffer = (this.#buffer ??= this.#queue.activate());

    if (!buffer) {
      this.stats.starved++;
      return false;
    }

    const bytes = this.#os.rk_memory_view(buffer.addr, buffer.size);
    bytes.set(FRAME_START);
    this.#open = { bytes, length: FRAME_START.length, sequence, timestamp: this.#os.rk_tick_get() };
    return this.#append(afterStart);
  }

  #append(payload: Uint8Array): boolean {
    const [frame, buffer] = [this.#open, this.#buffer];
    if (!frame || !buffer || frame.length + payload.length > frame.bytes.length)
      return this.#drop();

    frame.bytes.set(payload, frame.length);
    frame.length += payload.length;

    // One byte of filling may follow the end marker.
    const end = [frame.length, frame.length - 1].find(
      (at) =>
        startsWith(frame.bytes.subarray(at - 2), 0xff, 0xd9) &&
        (at === frame.length || frame.bytes[at] === 0xff),
    );
    if (end === undefined) return false;

    this.#open = undefined;
    if (this.#skipsNext) return (this.#skipsNext = false);

    const { timestamp, sequence } = frame;
    this.#queue.finish(buffer.index, {
      timestamp,
      frameId: sequence,
      blockId: 0,
      bytesUsed: end,
      isDamaged: false,
    });
    this.#buffer = undefined;
    this.stats.frames++;
    return true;
  }
}

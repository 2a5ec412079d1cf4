import type { Os } from '../../adapter/index.js';
import type { BufferQueue, VideoBuffer } from '../buffer-queue.js';
import { JFIF_SEGMENT } from '../formats.js';
import type { cpia2_stats } from './api.js';
import { CPIA2_CHECKSUM_BYTES, cpia2Checksum } from './registers.js';

/** Every frame gets this start. Without the JFIF segment, some players only guess at the format. */
const FRAME_START = Uint8Array.of(0xff, 0xd8, ...JFIF_SEGMENT);

const startsWith = (bytes: Uint8Array, ...start: number[]): boolean =>
  start.every((byte, index) => bytes[index] === byte);

/** The length of the JPEG if the bytes end with its end marker, and at most one byte of padding. */
function completeLength(bytes: Uint8Array): number | undefined {
  if (startsWith(bytes.subarray(-2), 0xff, 0xd9)) return bytes.length;
  if (startsWith(bytes.subarray(-3), 0xff, 0xd9, 0xff)) return bytes.length - 1;
  return undefined;
}

/** Joins isochronous packets into JPEG frames. A frame starts and ends only with a packet. */
export class FrameAssembler {
  readonly stats: cpia2_stats = { frames: 0, damaged: 0, starved: 0 };

  readonly #os: Os;
  readonly #queue: BufferQueue;

  #buffer: VideoBuffer | undefined;

  /** The frame that is being received. */
  #frame: { bytes: Uint8Array; length: number; sequence: number; timestamp: number } | undefined;
  #sequence = 0;
  #discardNextFrame = true;

  constructor(os: Os, queue: BufferQueue) {
    this.#os = os;
    this.#queue = queue;
  }

  /** After a pause, the first frame may have been made under the old settings. */
  resume(): void {
    this.#frame = undefined;
    this.#discardNextFrame = true;
  }

  /** Returns whether a frame has joined the done queue. A packet that was lost is null. */
  addPacket(packet: Uint8Array | null): boolean {
    if (!packet) {
      this.#dropFrame();
      return false;
    }
    if (packet.length <= CPIA2_CHECKSUM_BYTES) return false;

    const payload = packet.subarray(0, -CPIA2_CHECKSUM_BYTES);
    const [low = 0, high = 0] = packet.subarray(-CPIA2_CHECKSUM_BYTES);
    if (cpia2Checksum(payload) !== low + 256 * high) {
      this.#dropFrame();
      return false;
    }

    if (this.#frame) return this.#append(payload);
    if (startsWith(payload, 0xff, 0xd8, 0xff)) return this.#beginFrame(payload.subarray(2));

    // The camera may lose a frame's very first byte.
    if (startsWith(payload, 0xd8, 0xff)) return this.#beginFrame(payload.subarray(1));
    return false;
  }

  #dropFrame(): void {
    if (this.#frame) this.stats.damaged++;
    this.#frame = undefined;
  }

  #beginFrame(afterStart: Uint8Array): boolean {
    const sequence = this.#sequence++;

    // The buffer of a dropped frame is used again.
    this.#buffer ??= this.#queue.activate();
    const buffer = this.#buffer;

    if (!buffer) {
      this.stats.starved++;
      return false;
    }

    const bytes = this.#os.rk_memory_view(buffer.addr, buffer.size);
    bytes.set(FRAME_START);
    this.#frame = {
      bytes,
      length: FRAME_START.length,
      sequence,
      timestamp: this.#os.rk_tick_get(),
    };
    return this.#append(afterStart);
  }

  #append(payload: Uint8Array): boolean {
    const frame = this.#frame;
    const buffer = this.#buffer;
    if (!frame || !buffer || frame.length + payload.length > frame.bytes.length) {
      this.#dropFrame();
      return false;
    }

    frame.bytes.set(payload, frame.length);
    frame.length += payload.length;

    const end = completeLength(frame.bytes.subarray(0, frame.length));
    if (end === undefined) return false;

    this.#frame = undefined;
    if (this.#discardNextFrame) {
      this.#discardNextFrame = false;
      return false;
    }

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

import { CPIA2_CHECKSUM_BYTES, cpia2Checksum } from '../../../drivers/cpia2/registers.js';

/** Frames on their way to the isochronous endpoint. Each starts in a new packet. */
export class Fifo {
  #frames: Uint8Array[] = [];

  get bytes(): number {
    return this.#frames.reduce((sum, frame) => sum + frame.length, 0);
  }

  push(frame: Uint8Array): void {
    this.#frames.push(frame);
  }

  clear(): void {
    this.#frames = [];
  }

  /**
   * The payload and then its checksum, low byte first. With nothing to send, the packet is empty.
   */
  takePacket(maxPayload: number): Uint8Array {
    const frame = this.#frames.shift();
    if (!frame) return new Uint8Array(0);

    // The host looks for the end marker in what it has gathered, so a packet may split it.
    const payload = frame.subarray(0, maxPayload);
    if (frame.length > maxPayload) this.#frames.unshift(frame.subarray(maxPayload));

    const packet = new Uint8Array(payload.length + CPIA2_CHECKSUM_BYTES);
    packet.set(payload);
    new DataView(packet.buffer).setUint16(payload.length, cpia2Checksum(payload), true);
    return packet;
  }
}

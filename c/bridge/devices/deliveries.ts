// A VICAP driver in C does not trace its buffers, but DQBUF and QBUF show which the application has.

import {
  RK_DEVICE_CTRL_VICAP_DQBUF,
  RK_DEVICE_CTRL_VICAP_QBUF,
  RK_DEVICE_CTRL_VICAP_STREAM_OFF,
  RK_DEVICE_CTRL_VICAP_STREAM_ON,
  VICAP_BUF_STATE_ERROR,
} from '../../../drivers/vicap/api.js';
import type { Span } from '../../../kernel/heap.js';
import type { Bridge } from '../bridge.js';
import type { Send } from './declared-format.js';

export class Deliveries {
  readonly #c: Bridge;

  /** By index, which is all that QBUF is given. */
  readonly #delivered = new Map<number, Span>();
  #isStreaming = false;

  constructor(c: Bridge) {
    this.#c = c;
  }

  /** `send` passes the command to the driver, with its argument at `address`. */
  watch(cmd: number, address: number, send: Send): number | Promise<number> {
    const { memory } = this.#c.board;

    if (cmd === RK_DEVICE_CTRL_VICAP_STREAM_ON) return this.#start(send);
    if (cmd === RK_DEVICE_CTRL_VICAP_STREAM_OFF) this.#setStreaming(false);

    if (!memory.contains(address, this.#c.sdk.videoBuffer.size)) return send();
    if (cmd === RK_DEVICE_CTRL_VICAP_DQBUF) return this.#dequeue(address, send);
    if (cmd === RK_DEVICE_CTRL_VICAP_QBUF) this.#noteReturn(address);

    return send();
  }

  #setStreaming(isOn: boolean): void {
    this.#isStreaming = isOn;
    this.#c.board.circuit.testPoints.emit('cDriverStreaming', isOn);
  }

  /** A start that is refused changes nothing, also in the middle of a stream. */
  async #start(send: Send): Promise<number> {
    const wasStreaming = this.#isStreaming;
    this.#setStreaming(true);

    const code = await send();
    if (code !== 0) this.#setStreaming(wasStreaming);
    return code;
  }

  async #dequeue(address: number, send: Send): Promise<number> {
    const { testPoints } = this.#c.board.circuit;
    const code = await send();
    if (code !== 0) return code;

    const { index, addr, bufsize, state } = this.#c.sdk.videoBuffer.read(this.#c.ram, address);
    this.#delivered.set(index, { address: addr, size: bufsize });
    testPoints.emit('bufferDelivered', addr, (state & VICAP_BUF_STATE_ERROR) !== 0);
    return code;
  }

  #noteReturn(address: number): void {
    const { index } = this.#c.sdk.videoBuffer.read(this.#c.ram, address);
    const buffer = this.#delivered.get(index);

    this.#delivered.delete(index);
    if (buffer) this.#c.board.circuit.testPoints.emit('bufferReturned', buffer);
  }
}

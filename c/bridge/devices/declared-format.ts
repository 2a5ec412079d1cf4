// A VICAP driver in C declares nothing to the doctor, but SET_FMT shows what it has promised.

import type { DeclaredCapture } from '../../../adapter/monitor.js';
import {
  RK_DEVICE_CTRL_VICAP_CROP_IMAGE,
  RK_DEVICE_CTRL_VICAP_SET_FMT,
  RK_DEVICE_CTRL_VICAP_STREAM_OFF,
  RK_DEVICE_CTRL_VICAP_STREAM_ON,
} from '../../../drivers/vicap/api.js';
import type { Bridge } from '../bridge.js';

export type Send = () => number | Promise<number>;

export class DeclaredFormat {
  readonly #c: Bridge;

  #format: DeclaredCapture | null = null;
  /** Drivers differ in whether a crop outlasts the next SET_FMT, so the size is unknown after one. */
  #hasCropped = false;

  constructor(c: Bridge) {
    this.#c = c;
  }

  /** `send` passes the command to the driver, with its argument at `address`. */
  watch(cmd: number, address: number, send: Send): number | Promise<number> {
    if (cmd === RK_DEVICE_CTRL_VICAP_SET_FMT) return this.#setFormat(address, send);
    if (cmd === RK_DEVICE_CTRL_VICAP_STREAM_ON) return this.#start(send);

    if (cmd === RK_DEVICE_CTRL_VICAP_CROP_IMAGE) this.#hasCropped = true;
    if (cmd === RK_DEVICE_CTRL_VICAP_STREAM_OFF) this.#c.os.rk_declare_capture(null);
    return send();
  }

  /** The driver may adjust the size, so the format is read after the call. */
  async #setFormat(address: number, send: Send): Promise<number> {
    const { board, ram, sdk } = this.#c;
    const code = await send();

    if (code === 0 && board.memory.contains(address, sdk.pixelFormat.size)) {
      const { pixelformat, width, height } = sdk.pixelFormat.read(ram, address);
      this.#format = { pixelformat, width, height };
    }
    return code;
  }

  async #start(send: Send): Promise<number> {
    const { os } = this.#c;
    const format = this.#format;

    os.rk_declare_capture(
      format && this.#hasCropped ? { pixelformat: format.pixelformat } : format,
    );
    const code = await send();

    if (code !== 0) os.rk_declare_capture(null);
    return code;
  }
}

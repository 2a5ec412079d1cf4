import {
  ACLK_CIF_GATE,
  HCLK_CIF_GATE,
  type Os,
  PCLK_CIF_GATE,
  type rk_clk_gate,
} from '../../adapter/index.js';
import {
  RK_DEVICE_CTRL_CAMERA_STREAM_OFF,
  RK_DEVICE_CTRL_CAMERA_STREAM_ON,
  type rk_camera_device,
} from '../camera/api.js';
import { controlCamera } from '../camera/camera.js';
import { DriverError, throwIfFailed } from '../errors.js';
import { Condition } from '../sync.js';
import * as hal from './hal.js';
import { VICAP_INT } from './registers.js';
import { configure, stopAndReset } from './setup.js';
import { Stream, type StreamSetup } from './stream.js';

/** How long a stop waits for the frame to end before it resets VICAP anyway. */
const STOP_TIMEOUT_MS = 1000;

export interface CaptureJob extends StreamSetup {
  readonly sensor: rk_camera_device;
  /** Leaves out the vendor's `dma status` lines. */
  readonly isQuiet?: boolean;
}

/** Starts and stops the VICAP hardware and its sensor. It knows no control commands. */
export class VicapEngine {
  readonly #os: Os;
  readonly #gates: readonly rk_clk_gate[];
  readonly #frameEnded: Condition;

  // A thread and the interrupt handler share these two. Each access is one load or store, so C
  // needs `volatile` but no masking.
  #running: { job: CaptureJob; stream: Stream } | undefined;
  #stopAtFrameEnd = false;

  constructor(os: Os) {
    this.#os = os;
    this.#gates = [ACLK_CIF_GATE, HCLK_CIF_GATE, PCLK_CIF_GATE].map(os.rk_get_clk_gate_from_id);
    this.#frameEnded = new Condition(os, 'vicapoff');
  }

  /** The caller must hold the sensor's `Claim`. A failure leaves the queue as it was, in order. */
  async start(job: CaptureJob): Promise<Stream> {
    const os = this.#os;
    const { plan, queue, sensor, scratch } = job;

    const first = queue.activate() ?? scratch;
    const second = queue.activate() ?? scratch;
    if (!first || !second) {
      queue.deactivate();
      throw new DriverError(
        'EINVAL',
        `the hardware needs 2 buffers to start, and ${queue.count('queued')} are queued: QBUF more`,
      );
    }

    const stream = new Stream(os, job, [first, second]);
    this.#running = { job, stream };

    // Installed here and not at the probe, because a user's own driver may have used the IRQ since.
    os.HAL_NVIC_SetIRQHandler(os.VICAP_IRQn, () => this.#handleInterrupt());
    os.HAL_NVIC_EnableIRQ(os.VICAP_IRQn);

    try {
      for (const gate of this.#gates) os.rk_clk_enable(gate);
      this.#reset(job);
      configure(os.VICAP, plan, [first.addr, second.addr]);
      os.rk_declare_capture({
        pixelformat: plan.format.code,
        width: plan.window.width,
        height: plan.window.height,
        bytesperline: plan.bytesPerLine,
      });

      // VICAP starts before the sensor, because it would miss a frame that is already under way.
      stream.enableInterrupts();
      hal.HAL_VICAP_SetCaptureEnable(os.VICAP, true);
      throwIfFailed(await controlCamera(os, sensor, RK_DEVICE_CTRL_CAMERA_STREAM_ON, null));
    } catch (error) {
      this.#stopHardware(job);
      this.#disableClocks();
      throw error;
    }
    return stream;
  }

  /** Even if it fails, DMA has stopped and no buffer is active afterwards. */
  async stop(when: 'at frame end' | 'now' = 'at frame end'): Promise<void> {
    if (!this.#running) return;

    const { job } = this.#running;

    try {
      if (when !== 'now') await this.#waitForFrameEnd(job);
    } finally {
      this.#stopHardware(job);
      await this.#stopSensor(job);
    }
  }

  async #waitForFrameEnd({ tag }: CaptureJob): Promise<void> {
    this.#stopAtFrameEnd = true;
    const hasEnded = await this.#frameEnded.waitUntil(() => !this.#stopAtFrameEnd, STOP_TIMEOUT_MS);
    if (hasEnded) return;

    this.#os.rk_kprintf(`[${tag}]:no frame ended in ${STOP_TIMEOUT_MS} ms, forcing the stop\n`);
    this.#os.rk_report_stop_timeout(STOP_TIMEOUT_MS);
  }

  /** The sensor's code is ignored: it logs its own failure, and the stop still succeeds. */
  async #stopSensor({ sensor }: CaptureJob): Promise<void> {
    try {
      await controlCamera(this.#os, sensor, RK_DEVICE_CTRL_CAMERA_STREAM_OFF, null);
    } finally {
      this.#disableClocks();
    }
  }

  #handleInterrupt(): void {
    const os = this.#os;
    os.rk_interrupt_enter();

    // Only the bits that were read are cleared, so one that is set meanwhile interrupts again.
    const status = hal.HAL_VICAP_GetIrqStatus(os.VICAP);
    this.#running?.stream.handleInterrupt(status);
    hal.HAL_VICAP_ClearIrqStatus(os.VICAP, status);

    // The reset takes 40 µs, so it is left to the thread that waits.
    if (this.#stopAtFrameEnd && status & VICAP_INT.DMA_FRAME_END) {
      hal.HAL_VICAP_SetIrqDisable(os.VICAP);
      this.#stopAtFrameEnd = false;
      this.#frameEnded.notifyAll();
    }

    os.rk_interrupt_leave();
  }

  #stopHardware(job: CaptureJob): void {
    this.#running = undefined;
    this.#stopAtFrameEnd = false;
    this.#os.rk_declare_capture(null);
    this.#reset(job);
    job.queue.deactivate();
  }

  #reset({ tag, isQuiet }: CaptureJob): void {
    const status = stopAndReset(this.#os);
    if (!isQuiet || status !== 0) this.#os.rk_kprintf(`[${tag}]:dma status: ${status}\n`);
  }

  #disableClocks(): void {
    for (const gate of this.#gates) this.#os.rk_clk_disable(gate);
  }
}

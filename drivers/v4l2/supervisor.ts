// dcam's six interrupt callbacks, its watchdog, and the thread that restarts a failed capture.

import {
  type Os,
  RK_WAITING_FOREVER,
  type Semaphore,
  type Thread,
  type Timer,
} from '../../adapter/index.js';
import type { StreamEvent } from '../vicap/stream.js';

const TIMEOUT_MS = 2000;
const MAX_RESTARTS = 3;

type Failure = 'LINE_ERR' | 'FRAME_ERR' | 'CAP_FIFO_OVERFLOW' | 'JPG_BUF_ERR' | 'NO_RUN';

/** The recovery thread calls these, with the device's lock held. */
export interface RecoveryOps {
  /** If a restart fails, the watchdog expires and it is tried again. */
  restart(hasTimedOut: boolean): Promise<void>;
  giveUp(cause: string): Promise<void>;
}

export class Supervisor {
  /** They run in the interrupt handler, and so only note a status and wake the thread. */
  readonly callbacks: Readonly<Record<StreamEvent, () => void>> = {
    // CAP_SOF
    frameStart: () => {
      this.#frameHasStarted = true;
    },
    // PATH1_DONE
    frameDone: () => this.#onFrameDone(),
    // CAP_FIFO_OF
    fifoOverflow: () => this.#report('CAP_FIFO_OVERFLOW'),
    // SENSOR_LINE_ERR
    shortLine: () => this.#report('LINE_ERR'),
    // SENSOR_FRAME_ERR
    badFrame: () => this.#report('FRAME_ERR'),
    // JPEG_BUF_OF
    jpegOverflow: () => this.#report('JPG_BUF_ERR'),
    // Not one of dcam's. The frame is lost, but it shows that the sensor runs.
    jpegRetry: () => this.#onFrameDone(),
  };

  readonly #os: Os;
  readonly #tag: string;
  readonly #wake: Semaphore | null;
  readonly #watchdog: Timer;
  readonly #thread: Thread;

  #target: RecoveryOps | undefined;
  #failure: Failure | undefined;
  #frameHasStarted = false;
  #restarts = 0;
  #isEnding = false;

  constructor(os: Os, tag: string, withLock: (body: () => Promise<void>) => Promise<void>) {
    this.#os = os;
    this.#tag = tag;
    this.#wake = os.rk_semaphore_create('dcam', 0);
    this.#watchdog = os.rk_timer_create(
      'dcam',
      () => this.#report('NO_RUN'),
      os.rk_tick_from_millisecond(TIMEOUT_MS),
    );

    const scan = async (): Promise<void> => {
      while (!this.#isEnding) {
        await os.rk_semaphore_take(this.#wake, RK_WAITING_FOREVER);
        await withLock(() => this.#recover());
      }
    };
    this.#thread = os.rk_thread_create('dcam-scan-status', scan, os.RK_PRIORITY_HIGH);
    os.rk_thread_startup(this.#thread);
  }

  watch(target: RecoveryOps): void {
    this.#target = target;
    this.#restarts = 0;
    this.#arm();
  }

  unwatch(): void {
    this.#target = undefined;
    this.#failure = undefined;
    this.#os.rk_timer_stop(this.#watchdog);
  }

  /** The caller must not hold the lock, which the thread may be waiting for. */
  async end(): Promise<void> {
    const os = this.#os;
    this.unwatch();
    this.#isEnding = true;

    os.rk_semaphore_release(this.#wake);
    await os.rk_thread_join(this.#thread);

    os.rk_timer_delete(this.#watchdog);
    os.rk_semaphore_delete(this.#wake);
  }

  #arm(): void {
    // CRITICAL SECTION (recovery-state): this thread resets both while the interrupt handler sets
    // and tests them.
    this.#failure = undefined;
    this.#frameHasStarted = false;
    this.#os.rk_timer_start(this.#watchdog);
  }

  /** Unlike dcam's, this watchdog is restarted at every frame, and so detects a stall in mid-stream. */
  #onFrameDone(): void {
    if (!this.#target || !this.#frameHasStarted || this.#failure) return;

    this.#restarts = 0;
    this.#os.rk_timer_start(this.#watchdog);
  }

  #report(failure: Failure): void {
    // CRITICAL SECTION (recovery-state): the watchdog's callback and the interrupt handler both test
    // and set #failure.
    if (!this.#target || this.#failure) return;

    this.#failure = failure;
    this.#os.rk_semaphore_release(this.#wake);
  }

  async #recover(): Promise<void> {
    const target = this.#target;
    const failure = this.#failure;
    if (!target || !failure) return;

    if (failure === 'JPG_BUF_ERR') {
      this.unwatch();
      return target.giveUp('a JPEG did not fit its buffer, and a restart cannot help');
    }

    if (this.#restarts === MAX_RESTARTS) {
      this.unwatch();
      const what = failure === 'NO_RUN' ? `no frame came in ${TIMEOUT_MS} ms` : failure;
      return target.giveUp(`${what}, after ${MAX_RESTARTS} restarts`);
    }

    this.#restarts++;
    this.#os.rk_kprintf(
      `[${this.#tag}]:${failure}: restart ${this.#restarts} of ${MAX_RESTARTS}\n`,
    );
    await target.restart(failure === 'NO_RUN');
    this.#arm();
  }
}

import {
  type Os,
  RK_HW_CACHE_FLUSH,
  RK_HW_CACHE_INVALIDATE,
  SCALER_BASE,
  SCALER_IRQ,
} from '../../adapter/index.js';
import { DriverError, NoFrameError } from '../errors.js';
import type { Signals } from '../file/signals.js';
import { type Field, extract, pack } from '../registers.js';
import { Condition } from '../sync.js';
import * as api from './api.js';
import { type Geometry, bufferSize, frameSize, scalerFormat } from './geometry.js';
import type { Ring } from './ring.js';
import { SCALER } from './scaler-registers.js';

const { CTRL, INTSTAT, SIZE, RATE } = SCALER;

const ALL_INTERRUPTS = 0x1f;
const SIGNAL_NUMBER_MASK = 0xffff;

/** A single capture times out after this long plus one frame period. */
const SINGLE_TIMEOUT_MS = 1000;

export type CaptureMode = 'single' | 'continuous' | 'ring';

export interface CaptureTarget {
  readonly geometry: Geometry;
  readonly address: number;
  readonly ring?: Ring;
}

export function zeroCounts(): api.meteor_counts {
  return {
    fifo_errors: 0,
    dma_errors: 0,
    frames_captured: 0,
    even_fields_captured: 0,
    odd_fields_captured: 0,
  };
}

/** Runs the scaler, and handles its interrupt. */
export class Capture {
  counts = zeroCounts();

  /** The signal's number, and `METEOR_SIG_FIELD` if it is wanted for each field. */
  signal = 0;

  /** Unset while nothing is captured. A halted ring keeps the mode `ring`. */
  mode: CaptureMode | undefined;

  readonly #os: Os;
  readonly #signals: Signals;
  readonly #ended: Condition;
  #target: CaptureTarget | undefined;

  /** Frames so far. Unlike the counters, applications cannot set it. */
  #framesEnded = 0;

  constructor(os: Os, signals: Signals) {
    this.#os = os;
    this.#signals = signals;
    this.#ended = new Condition(os, 'meteor0');

    os.HAL_NVIC_SetIRQHandler(SCALER_IRQ, () => this.#handleInterrupt());
    os.HAL_NVIC_EnableIRQ(SCALER_IRQ);
  }

  /** Frames are skipped evenly. */
  setRate(fps: number, fullRate: number): void {
    this.#write(RATE, pack([RATE.KEEP, fps], [RATE.OF, fullRate]));
  }

  start(mode: CaptureMode, target: CaptureTarget): void {
    const { columns, rows } = target.geometry;
    this.mode = mode;
    this.#target = target;

    this.#write(SIZE, pack([SIZE.COLUMNS, columns], [SIZE.ROWS, rows]));
    this.#write(SCALER.ADDRESS, target.address);
    this.#write(INTSTAT, ALL_INTERRUPTS);
    this.#write(SCALER.INTEN, ALL_INTERRUPTS);
    this.setRunning(true);
  }

  setRunning(enable: boolean): void {
    // CRITICAL SECTION (meteor-stop): up to the write of CTRL. If the interrupt handler calls stop()
    // after this test, the write enables the scaler again.
    if (!this.#target) return;

    const { geometry } = this.#target;
    const { oformat } = geometry;

    // meteor calls the field of rows 0, 2, 4... even.
    const ctrl = pack(
      [CTRL.ENABLE, enable],
      [CTRL.SINGLE, this.mode === 'single'],
      [CTRL.TOP, !(oformat & api.METEOR_GEO_ODD_ONLY)],
      [CTRL.BOTTOM, !(oformat & api.METEOR_GEO_EVEN_ONLY)],
      [CTRL.FORMAT, scalerFormat(geometry)],
      [CTRL.SIGNED_CHROMA, !(oformat & api.METEOR_GEO_UNSIGNED)],
    );
    this.#write(CTRL, ctrl);
  }

  stop(): void {
    // CRITICAL SECTION (meteor-stop): up to the write of INTEN. This thread takes the ring and the
    // target away while the interrupt handler uses them, and the handler may call stop() too.
    const target = this.#target;

    target?.ring?.end();
    this.mode = undefined;
    this.#target = undefined;
    this.#write(CTRL, 0);
    this.#write(SCALER.INTEN, 0);

    // Part of a frame may have arrived, and the CPU may have written to the ring's page.
    if (target) {
      const ops = RK_HW_CACHE_FLUSH | RK_HW_CACHE_INVALIDATE;
      this.#os.rk_hw_cpu_dcache_ops(ops, target.address, bufferSize(target.geometry));
    }
    this.#ended.notifyAll();
  }

  async waitForSingle(fps: number): Promise<void> {
    const timeoutMs = SINGLE_TIMEOUT_MS + 1000 / fps;
    const before = this.#framesEnded;
    const hasEnded = await this.#ended.waitUntil(() => this.mode !== 'single', timeoutMs);

    if (this.#framesEnded > before) return;
    if (hasEnded) throw new DriverError('EINTR', 'the device was closed before the frame came');

    this.#os.rk_report_no_frames('meteor0');
    this.stop();
    throw new NoFrameError(
      'EIO',
      `no frame came in ${Math.round(timeoutMs)} ms`,
      'the decoder sends no video',
    );
  }

  #write(register: Field, value: number): void {
    this.#os.WRITE_REG(SCALER_BASE + register.address, value);
  }

  #handleInterrupt(): void {
    const os = this.#os;
    const { counts } = this;
    os.rk_interrupt_enter();

    const status = os.READ_REG(SCALER_BASE + INTSTAT.address);
    this.#write(INTSTAT, status);

    counts.fifo_errors += extract(INTSTAT.FIFO_ERROR, status);
    counts.dma_errors += extract(INTSTAT.DMA_ERROR, status);
    counts.even_fields_captured += extract(INTSTAT.TOP_END, status);
    counts.odd_fields_captured += extract(INTSTAT.BOTTOM_END, status);

    if (extract(INTSTAT.FRAME_END, status)) this.#onFrame();
    else if (extract(INTSTAT.TOP_END, status)) this.#onTopField();

    os.rk_interrupt_leave();
  }

  #onTopField(): void {
    const wantsFieldSignals = (this.signal & api.METEOR_SIG_FIELD) !== 0;
    const willBeStored = this.#target?.ring?.hasRoom ?? true;
    if (wantsFieldSignals && willBeStored) this.#raiseSignal();
  }

  #onFrame(): void {
    if (!this.#target) return;

    const { geometry, address, ring } = this.#target;
    this.counts.frames_captured++;
    this.#framesEnded++;
    this.#os.rk_hw_cpu_dcache_ops(
      RK_HW_CACHE_INVALIDATE,
      ring?.address ?? address,
      frameSize(geometry),
    );

    const outcome = ring?.onFrame() ?? 'stored';
    if (ring) this.#write(SCALER.ADDRESS, ring.address);

    if (outcome === 'corrupt' || this.mode === 'single') this.stop();
    if (outcome === 'stored') this.#raiseSignal();
  }

  #raiseSignal(): void {
    this.#signals.raise(this.signal & SIGNAL_NUMBER_MASK);
  }
}

// Takes a JPEG in whatever lines the sensor sends it. VICAP has two ways to do that:
//
//   rows    RAW8 input, in a window as wide as a line. It can fill the whole buffer, but every line
//           must have that length.
//   words   JPEG input, which takes any lines. Each byte fills 16 bits, so only half as many fit.
//
// A capture starts with rows of twice the picture's width, as camboard's sensor driver sends them.
// Any other line moves it to words, and a file that is too large for words moves it back to rows if
// its lines allow. Each move costs the frame that showed the need for it.

import { type Os, RK_HW_CACHE_FLUSH } from '../../adapter/index.js';
import type { BufferMemory } from '../buffer-queue.js';
import { unframeJpeg } from '../jpeg.js';
import * as hal from './hal.js';
import type { CapturePlan } from './plan.js';
import * as reg from './registers.js';
import { MAX_SIZE } from './registers.js';

const { VICAP_DVP, VICAP_INT } = reg;

/** The file's length, or why there is none. After `retry`, VICAP is set up for the next frame. */
export type JpegResult = number | 'retry' | 'truncated' | 'overflow';

/** What VICAP's registers say about a frame that has ended. */
interface ReceivedFrame {
  readonly buffer: BufferMemory;
  /** CUR_DST at the frame's end, and when its first line was measured. */
  readonly dmaAddress: number;
  readonly earlyDmaAddress: number;
  readonly lines: number;
  /** The length of a line other than the last, if one was measured. */
  readonly lineBytes: number | undefined;
  readonly lastLineBytes: number;
}

function wordsIn({ buffer, dmaAddress, lines, lineBytes, lastLineBytes }: ReceivedFrame): number {
  const stored = dmaAddress - buffer.addr;
  if (stored > 0 && stored <= buffer.size) return stored / 2;

  // The handler is late, and DMA has moved on to the next buffer. The lines still give a bound.
  const longest = lineBytes ?? lastLineBytes;
  const isBounded = lines < MAX_SIZE && longest < MAX_SIZE;
  return Math.min(buffer.size / 2, isBounded ? lines * longest : Infinity);
}

/** Every method but `enableInterrupt` runs in the interrupt handler. */
export class JpegReceiver {
  readonly #os: Os;
  readonly #plan: CapturePlan;

  /** The width of the window. Unset while VICAP stores words. */
  #rowBytes: number | undefined;

  /** A line early in this frame: its length, and how far DMA had got by then. */
  #earlyLine: { bytes: number; dmaAddress: number } | undefined;
  /** Whether this frame has had a line that does not fit the rows. */
  #hasOtherLine = false;

  constructor(os: Os, plan: CapturePlan) {
    this.#os = os;
    this.#plan = plan;
    this.#rowBytes = plan.bytesPerLine;
  }

  /** A frame's last line may be short, so the length of the first is needed too. */
  enableInterrupt(): void {
    const { VICAP } = this.#os;
    const { address } = VICAP_DVP.INTEN;

    hal.HAL_VICAP_SetLine0IntNum(VICAP, 1);
    VICAP.write(address, VICAP.read(address) | VICAP_INT.LINE0_END);
  }

  /** Measures the latest line. Returns the error bits of `status` that mean no damage. */
  handleInterrupt(status: number): number {
    const { VICAP } = this.#os;

    // A JPEG has fewer lines than its window, so LINE_ERR at its end is normal.
    const harmless = status & VICAP_INT.DMA_FRAME_END ? VICAP_INT.LINE_ERR : 0;
    if (!(status & (VICAP_INT.LINE0_END | VICAP_INT.PIX_ERR))) return harmless;

    const bytes = hal.HAL_VICAP_GetLastLineYNum(VICAP);
    if (status & VICAP_INT.LINE0_END) {
      this.#earlyLine = { bytes, dmaAddress: hal.HAL_VICAP_GetCurDstAddr(VICAP) };
    }
    if (this.#rowBytes === undefined || bytes === this.#rowBytes) return harmless;

    this.#hasOtherLine = true;
    return harmless | VICAP_INT.PIX_ERR;
  }

  /** Call it at the end of each frame, once the cache is invalidated. It leaves a clean file. */
  finishFrame(buffer: BufferMemory, isDamaged: boolean): JpegResult {
    const { VICAP } = this.#os;
    const early = this.#earlyLine;
    const dmaAddress = hal.HAL_VICAP_GetCurDstAddr(VICAP);

    const frame: ReceivedFrame = {
      buffer,
      dmaAddress,
      earlyDmaAddress: early?.dmaAddress ?? dmaAddress,
      lines: hal.HAL_VICAP_GetLastFrameYLineNum(VICAP),
      // If DMA has not moved since, the handler was so late that it measured the last line.
      lineBytes: early?.dmaAddress === dmaAddress ? undefined : early?.bytes,
      lastLineBytes: hal.HAL_VICAP_GetLastLineYNum(VICAP),
    };

    const rowBytes = this.#rowBytes;
    const hasOtherLine = this.#hasOtherLine || frame.lastLineBytes !== rowBytes;
    this.#earlyLine = undefined;
    this.#hasOtherLine = false;

    if (rowBytes !== undefined && hasOtherLine) return this.#switchTo(undefined);
    if (isDamaged) return 'truncated';
    return rowBytes === undefined ? this.#finishWords(frame) : this.#finishRows(frame, rowBytes);
  }

  #finishRows({ buffer, lines, lineBytes }: ReceivedFrame, rowBytes: number): JpegResult {
    // Only this frame's rows are searched: the rest of the buffer may hold an older end marker.
    const received = Math.min(buffer.size, lines * rowBytes);
    const length = unframeJpeg(this.#os.rk_memory_view(buffer.addr, received), {
      lineBytes: rowBytes,
    });
    this.#flush(buffer, received);

    // With no padding to show otherwise, longer lines may have come before a short last one.
    if (length === received && lineBytes === undefined) return this.#switchTo(undefined);
    if (length > 0) return length;

    // If the window is full, the JPEG was too large. If not, data was lost on the bus.
    return lines < this.#rowsFor(rowBytes) ? 'truncated' : 'overflow';
  }

  #finishWords(frame: ReceivedFrame): JpegResult {
    const { buffer, lineBytes, lastLineBytes } = frame;
    const received = wordsIn(frame);
    const bytes = this.#os.rk_memory_view(buffer.addr, 2 * received);
    for (let index = 0; index < received; index++) bytes[index] = bytes[2 * index] ?? 0;

    // LAST_PIX cannot count a very long line. How far DMA had got after it is then the best guess.
    const isGuess = lastLineBytes === MAX_SIZE;
    const isCut = 2 * received === buffer.size;
    const length = unframeJpeg(bytes.subarray(0, received), {
      lineBytes: isGuess ? (frame.earlyDmaAddress - buffer.addr) / 2 : lastLineBytes,
      isGuess,
      isCut,
    });
    this.#flush(buffer, received);

    if (length > 0) return length;
    if (!isCut) return 'truncated';

    const areEven = !isGuess && lineBytes === lastLineBytes;
    const rowsHoldMore = areEven && lineBytes * this.#rowsFor(lineBytes) > received;
    return rowsHoldMore ? this.#switchTo(lineBytes) : 'overflow';
  }

  /** A dirty cache line could otherwise land on the next frame that DMA writes there. */
  #flush({ addr }: BufferMemory, size: number): void {
    this.#os.rk_hw_cpu_dcache_ops(RK_HW_CACHE_FLUSH, addr, size);
  }

  #rowsFor(rowBytes: number): number {
    return Math.min(MAX_SIZE, Math.floor(this.#plan.planes.luma / rowBytes));
  }

  /** To rows of this length, or else to words. */
  #switchTo(rowBytes: number | undefined): 'retry' {
    const { VICAP } = this.#os;
    const { width, height } = this.#plan.window;
    this.#rowBytes = rowBytes;

    // An empty window takes no frame, so none can start with half of the new settings.
    hal.HAL_VICAP_SetReceivedSize(VICAP, 0, 0);

    // If this handler is late, the next frame has begun with the old ones.
    hal.HAL_VICAP_SetDMAStop(VICAP, 1);

    if (rowBytes === undefined) {
      hal.HAL_VICAP_SetInputMode(VICAP, reg.VICAP_INPUTMODE_JPEG);
      hal.HAL_VICAP_SetReceivedSize(VICAP, height, width);
    } else {
      hal.HAL_VICAP_SetInputMode(VICAP, reg.VICAP_INPUTMODE_RAW);
      hal.HAL_VICAP_SetVirtualLineWidth(VICAP, rowBytes);
      hal.HAL_VICAP_SetReceivedSize(VICAP, this.#rowsFor(rowBytes), rowBytes);
    }
    return 'retry';
  }
}

import { CPIA2 } from '../../../drivers/cpia2/registers.js';
import { busFormat } from '../../../drivers/formats.js';
import type { Field } from '../../../drivers/registers.js';
import * as colour from '../../pixels/colour.js';
import type { JpegOptions } from '../../pixels/jpeg.js';
import type { Workspace } from '../../pixels/workspace.js';
import type { AnyPicture } from '../../scenes/scene.js';
import type { RegisterFile } from '../register-file.js';
import type { SensorMode } from '../sensors/model.js';
import { SensorPipeline } from '../sensors/pipeline.js';

const { AUTO_SQUEEZE, FORMAT, VC_CTRL } = CPIA2;

/**
 * "Squeeze" is the chip's name for its quantiser scale. At this value it uses the standard's
 * tables.
 */
const UNIT_SQUEEZE = 16;
const MAX_SQUEEZE = 255;

/** The hosts' buffers have 68 KiB, and they add segments of their own. */
const MAX_FRAME_BYTES = 67 * 1024;

/** While frames use less than this fraction of their budget, the squeeze is slowly lowered. */
const CREEP_BELOW = 0.9;

interface Axis {
  readonly size: Field;
  readonly crop: Field;
  readonly span: Field;
  readonly fraction: typeof CPIA2.HFRACT;
}

const HORIZONTAL: Axis = {
  size: CPIA2.OHSIZE,
  crop: CPIA2.HCROP,
  span: CPIA2.HISPAN,
  fraction: CPIA2.HFRACT,
};
const VERTICAL: Axis = {
  size: CPIA2.OVSIZE,
  crop: CPIA2.VCROP,
  span: CPIA2.VISPAN,
  fraction: CPIA2.VFRACT,
};

/** The video compressor: it scales, crops and encodes, and controls the size of its frames. */
export class Compressor {
  readonly #registers: RegisterFile;
  readonly #workspace: Workspace;
  readonly #pipeline: SensorPipeline;
  #smallFrames = 0;

  constructor(registers: RegisterFile, workspace: Workspace) {
    this.#registers = registers;
    this.#workspace = workspace;
    this.#pipeline = new SensorPipeline(workspace);
  }

  get hasSize(): boolean {
    return this.#registers.isSet(HORIZONTAL.size) && this.#registers.isSet(VERTICAL.size);
  }

  /** `bandwidth` is the bytes that the link can carry in one frame's time. */
  compress(picture: AnyPicture, video: SensorMode, bandwidth: number): Uint8Array {
    const registers = this.#registers;
    const targetBytes = 1024 * registers.get(CPIA2.TARGET_KB) || Infinity;
    const budget = Math.min(targetBytes, bandwidth);

    // A frame that is too large is encoded again, for as long as the squeeze keeps rising.
    for (;;) {
      const squeeze = registers.get(AUTO_SQUEEZE);
      const file = this.#workspace.view(this.#pipeline.draw(picture, this.#outputMode(video)));

      if (registers.isSet(CPIA2.JPEG_OPT.AUTO_SQUEEZE)) {
        this.#adjustSqueeze(file.length / Math.min(budget, MAX_FRAME_BYTES));
      }
      if (file.length <= MAX_FRAME_BYTES || registers.get(AUTO_SQUEEZE) <= squeeze) {
        return file.slice();
      }
    }
  }

  /**
   * Raises the squeeze at once, and lowers it slowly. `load` is the frame's size over its budget.
   */
  #adjustSqueeze(load: number): void {
    const registers = this.#registers;
    const squeeze = Math.max(registers.get(AUTO_SQUEEZE), 1);
    this.#smallFrames = load < CREEP_BELOW ? this.#smallFrames + 1 : 0;

    if (load > 1) {
      registers.set(AUTO_SQUEEZE, Math.min(Math.ceil(squeeze * load), MAX_SQUEEZE));
    } else if (this.#smallFrames >= Math.max(registers.get(CPIA2.CREEP_PERIOD), 1)) {
      registers.set(AUTO_SQUEEZE, Math.max(squeeze - 1, 1));
      this.#smallFrames = 0;
    }
  }

  #outputMode(video: SensorMode): SensorMode {
    const registers = this.#registers;
    const { view, look } = video;
    const [x, width] = this.#cropAxis(HORIZONTAL, video.width, view.width, view.mirror);
    const [y, height] = this.#cropAxis(VERTICAL, video.height, view.height, view.flip);
    const unit = registers.isSet(FORMAT.DECIMATE) ? 2 : 4;

    return {
      ...video,
      width: unit * registers.get(HORIZONTAL.size),
      height: unit * registers.get(VERTICAL.size),
      view: { ...view, x: view.x + x, y: view.y + y, width, height },
      format: busFormat('JPEG_1X8'),
      look: {
        effects: colour.chain(
          look?.effects ?? colour.IDENTITY,
          colour.saturation(registers.isSet(FORMAT.MONO) ? 0 : 1),
        ),
        jpeg: this.#jpegOptions,
      },
    };
  }

  /** The part of the view that is left after scaling and cropping. */
  #cropAxis(
    axis: Axis,
    pixels: number,
    extent: number,
    isReversed: boolean,
  ): [start: number, length: number] {
    // The crop and size registers count in units of four pixels.
    const unitLength = 4 * this.#inputsPerOutput(axis) * (extent / pixels);
    const start = unitLength * this.#registers.get(axis.crop);
    const length = unitLength * this.#registers.get(axis.size);

    return [isReversed ? extent - start - length : start, length];
  }

  /** The scaler can only enlarge. The setting that means 1:1 works out a little above 1. */
  #inputsPerOutput({ span, fraction }: Axis): number {
    const registers = this.#registers;
    const part =
      registers.get(fraction.NUMERATOR) / (registers.get(fraction.DENOMINATOR) || Infinity);

    return Math.min((32 + registers.get(span) + part) / 64, 1);
  }

  get #jpegOptions(): JpegOptions {
    const registers = this.#registers;

    const omit: ('APP0' | 'DQT' | 'DHT')[] = ['APP0'];
    if (registers.isSet(VC_CTRL.NO_QUANTISERS)) omit.push('DQT');
    if (registers.isSet(VC_CTRL.NO_HUFFMAN)) omit.push('DHT');

    return {
      scale: registers.get(AUTO_SQUEEZE) / UNIT_SQUEEZE,
      maxQuantiser: 254,
      restartInterval: registers.get(CPIA2.RESTART_INTERVAL),
      omit,
    };
  }
}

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

/** At this squeeze the quantisers are the standard's own. */
const UNIT_SQUEEZE = 16;
const MAX_SQUEEZE = 255;

/** The hosts' buffers have 68 KiB, and they add segments of their own. */
const MAX_FRAME_BYTES = 67 * 1024;

/** Below this part of its budget, a frame could be better. */
const CREEP_BELOW = 0.9;

interface Axis {
  readonly size: Field;
  readonly crop: Field;
  readonly span: Field;
  readonly fraction: typeof CPIA2.HFRACT;
}

const ACROSS: Axis = {
  size: CPIA2.OHSIZE,
  crop: CPIA2.HCROP,
  span: CPIA2.HISPAN,
  fraction: CPIA2.HFRACT,
};
const DOWN: Axis = {
  size: CPIA2.OVSIZE,
  crop: CPIA2.VCROP,
  span: CPIA2.VISPAN,
  fraction: CPIA2.VFRACT,
};

/** The video compressor: it scales, crops and codes, and steers the size of its frames. */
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
    return this.#registers.isSet(ACROSS.size) && this.#registers.isSet(DOWN.size);
  }

  /** `bandwidth` is the bytes that the link can carry in one frame's time. */
  compress(picture: AnyPicture, video: SensorMode, bandwidth: number): Uint8Array {
    const registers = this.#registers;
    const budget = Math.min(1024 * registers.get(CPIA2.TARGET_KB) || Infinity, bandwidth);

    for (;;) {
      const squeeze = registers.get(AUTO_SQUEEZE);
      const file = this.#workspace.view(this.#pipeline.draw(picture, this.#output(video)));

      if (registers.isSet(CPIA2.JPEG_OPT.AUTO_SQUEEZE))
        this.#steer(file.length / Math.min(budget, MAX_FRAME_BYTES));
      if (file.length <= MAX_FRAME_BYTES || registers.get(AUTO_SQUEEZE) <= squeeze)
        return file.slice();
    }
  }

  /** Up at once, and down slowly. */
  #steer(load: number): void {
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

  #output(video: SensorMode): SensorMode {
    const registers = this.#registers;
    const { view, look } = video;
    const [x, width] = this.#cut(ACROSS, video.width, view.width, view.mirror);
    const [y, height] = this.#cut(DOWN, video.height, view.height, view.flip);
    const unit = registers.isSet(FORMAT.DECIMATE) ? 2 : 4;

    return {
      ...video,
      width: unit * registers.get(ACROSS.size),
      height: unit * registers.get(DOWN.size),
      view: { ...view, x: view.x + x, y: view.y + y, width, height },
      format: busFormat('JPEG_1X8'),
      look: {
        effects: colour.chain(
          look?.effects ?? colour.IDENTITY,
          colour.saturation(registers.isSet(FORMAT.MONO) ? 0 : 1),
        ),
        jpeg: this.#coding,
      },
    };
  }

  /** The part of the view that is left after scaling and cropping. */
  #cut(
    axis: Axis,
    pixels: number,
    extent: number,
    isReversed: boolean,
  ): [start: number, length: number] {
    const inFours = 4 * this.#inputsPerOutput(axis) * (extent / pixels);
    const [start, length] = [
      inFours * this.#registers.get(axis.crop),
      inFours * this.#registers.get(axis.size),
    ];

    return [isReversed ? extent - start - length : start, length];
  }

  /** The scaler can only enlarge. The setting that means 1:1 works out a little above 1. */
  #inputsPerOutput({ span, fraction }: Axis): number {
    const registers = this.#registers;
    const part =
      registers.get(fraction.NUMERATOR) / (registers.get(fraction.DENOMINATOR) || Infinity);

    return Math.min((32 + registers.get(span) + part) / 64, 1);
  }

  get #coding(): JpegOptions {
    const registers = this.#registers;

    return {
      scale: registers.get(AUTO_SQUEEZE) / UNIT_SQUEEZE,
      maxQuantiser: 254,
      restartInterval: registers.get(CPIA2.RESTART_INTERVAL),
      omit: [
        'APP0',
        ...(registers.isSet(VC_CTRL.NO_QUANTISERS) ? (['DQT'] as const) : []),
        ...(registers.isSet(VC_CTRL.NO_HUFFMAN) ? (['DHT'] as const) : []),
      ],
    };
  }
}

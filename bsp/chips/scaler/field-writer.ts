import type { Encoding } from '../../../drivers/formats.js';
import { SCALER_FORMAT } from '../../../drivers/meteor/scaler-registers.js';
import type { DvpFrame } from '../../buses/dvp.js';
import type { DmaChannel } from '../../memory/dma-channel.js';
import { TO_LIMITED_RANGE } from '../../pixels/colour.js';
import { FrameConverter } from '../../pixels/converter.js';
import { Encoder } from '../../pixels/encoder.js';
import { Resampler } from '../../pixels/resampler.js';
import { type Plane, Scratch, type Workspace, rowOf } from '../../pixels/workspace.js';
import type { FieldNumber, ScalerSettings } from './settings.js';

const RGB_ENCODINGS: Readonly<Record<number, Encoding>> = {
  [SCALER_FORMAT.RGB555]: { kind: 'rgb555', order: 'LE' },
  [SCALER_FORMAT.BGRX]: { kind: 'bgrx' },
};

/**
 * Where the output starts, in the field's own lines. The two fields lie half a line apart, and
 * ignoring that would make edges jagged.
 */
function firstLine(field: FieldNumber, linesPerRow: number, hasBothFields: boolean): number {
  const offset = (0.5 - field) / 2;
  return hasBothFields ? offset * (1 - linesPerRow) : offset;
}

/** The scaler's data path: a field of BT.656 in, and its rows of the frame out. */
export class FieldWriter {
  readonly #workspace: Workspace;
  readonly #dma: DmaChannel;
  readonly #converter: FrameConverter;
  readonly #resampler: Resampler;
  readonly #encoder: Encoder;
  readonly #chromaRow: Scratch;

  constructor(workspace: Workspace, dma: DmaChannel) {
    this.#workspace = workspace;
    this.#dma = dma;
    this.#converter = new FrameConverter(workspace);
    this.#resampler = new Resampler(workspace);
    this.#encoder = new Encoder(workspace);
    this.#chromaRow = new Scratch(workspace);
  }

  /** The result is valid until the next call. */
  scale(frame: DvpFrame, field: FieldNumber, settings: ScalerSettings): Plane {
    const { fields, format, signedChroma } = settings;
    const lines = frame.lines();
    const source = { width: frame.signal.width, height: frame.signal.height / 2 };
    const size = { width: settings.width, height: settings.height / fields.length };

    const rgba = this.#converter.decodeUyvy({ ...lines, ...source }, 'limited');
    const y = firstLine(field, source.height / size.height, fields.length === 2);
    const scaled = this.#resampler.resample(
      rgba,
      { ...source, x: 0, y, mirror: false, flip: false },
      size,
    );

    const rgb = RGB_ENCODINGS[format];
    if (rgb) return this.#encoder.encode(scaled, rgb);
    return this.#encoder.encode(
      scaled,
      { kind: 'yuv422', order: 'UYVY' },
      { effects: TO_LIMITED_RANGE, signedChroma },
    );
  }

  store(samples: Plane, field: FieldNumber, settings: ScalerSettings): void {
    const { address, format, fields } = settings;
    const isPlanar = format === SCALER_FORMAT.PLANES || format === SCALER_FORMAT.FIELD_PLANES;

    for (let line = 0; line < samples.height; line++) {
      const row = fields.length === 2 ? 2 * line + field : line;
      const from = rowOf(samples, line);
      const to = address + row * samples.stride;

      if (isPlanar) this.#storeInPlanes(from, row, settings);
      else this.#storeRow(from, to, samples.stride);
    }
  }

  #storeRow(from: number, to: number, size: number): void {
    this.#workspace.bytes.copyWithin(to, from, from + size);
    this.#dma.wrote(to, to + size);
  }

  /** Stores every second byte. */
  #storeSamples(from: number, to: number, count: number): void {
    this.#workspace.loops.pickBytes(from, to, count);
    this.#dma.wrote(to, to + count);
  }

  #storeInPlanes(
    uyvy: number,
    row: number,
    { address, format, width, height }: ScalerSettings,
  ): void {
    const { loops } = this.#workspace;
    const lumaBytes = width * height;

    // After the luma come U and V: once for the frame, or once for each field.
    const groups = format === SCALER_FORMAT.FIELD_PLANES ? 2 : 1;
    const planeBytes = lumaBytes / 2 / groups;
    const uPlane = address + lumaBytes + (row % groups) * 2 * planeBytes;
    const u = uPlane + (Math.floor(row / groups) * width) / 2;

    const pairs = this.#chromaRow.reserve(width);
    this.#storeSamples(uyvy + 1, address + row * width, width);
    loops.pickBytes(uyvy, pairs, width);
    this.#storeSamples(pairs, u, width / 2);
    this.#storeSamples(pairs + 1, u + planeBytes, width / 2);
  }
}

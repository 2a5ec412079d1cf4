import type { DvpLines } from '../../buses/dvp.js';
import { IDENTITY, RGB_TO_YUV, chain } from '../../pixels/colour.js';
import { Encoder } from '../../pixels/encoder.js';
import { Resampler, type View } from '../../pixels/resampler.js';
import { type Plane, Scratch, type Workspace } from '../../pixels/workspace.js';
import { PictureLoader } from '../../scenes/loader.js';
import { type AnyPicture, type Picture, meanColour } from '../../scenes/scene.js';
import { cutToPclk, withoutBits } from './bus-limits.js';
import type { SensorMode, SensorModel, Transmission } from './model.js';
import { drawPattern } from './patterns.js';

/** Moves a view from the array to the picture, which covers the array and is centred on it. */
export function viewInPicture({ view, array }: SensorMode, picture: Omit<Picture, 'data'>): View {
  const { width, height, pixelAspect = 1 } = picture;
  const down = Math.min((width * pixelAspect) / array.width, height / array.height);
  const across = down / pixelAspect;

  return {
    ...view,
    x: (width - array.width * across) / 2 + view.x * across,
    y: (height - array.height * down) / 2 + view.y * down,
    width: view.width * across,
    height: view.height * down,
  };
}

/** What a chip's light meter reads. */
export function meanLuma(picture: AnyPicture, { look }: SensorMode): number {
  const [[red, green, blue]] = chain(look?.light ?? IDENTITY, RGB_TO_YUV);
  const mean = meanColour(picture);
  return Math.min(255, Math.round(red * mean[0] + green * mean[1] + blue * mean[2]));
}

/** The settings that each step depends on, as strings that can be compared. */
interface CacheKeys {
  readonly geometry: string;
  readonly coding: string;
}

function cacheKeysOf({ width, height, array, view, pattern, format, look }: SensorMode): CacheKeys {
  return {
    geometry: JSON.stringify([width, height, array, view, pattern]),
    coding: JSON.stringify([format.encoding, look]),
  };
}

/** Caches the result of one step until its input or settings change. */
class CachedStep<Result> {
  #last: { input: unknown; settings: unknown; result: Result } | undefined;

  get(input: unknown, settings: unknown, make: () => Result): Result {
    const last = this.#last;
    if (last && last.input === input && last.settings === settings) return last.result;

    this.#last = undefined;
    const result = make();
    this.#last = { input, settings, result };
    return result;
  }
}

/** From the scene to the lines on the bus. A step is repeated only if its result would change. */
export class SensorPipeline {
  readonly #workspace: Workspace;
  readonly #model: Pick<SensorModel, 'transmit'>;
  readonly #loader: PictureLoader;
  readonly #resampler: Resampler;
  readonly #encoder: Encoder;
  readonly #pattern: Scratch;
  readonly #lines: Scratch;

  readonly #keys = new CachedStep<CacheKeys>();
  readonly #resampled = new CachedStep<Plane>();
  readonly #encoded = new CachedStep<Plane>();
  readonly #sent = new CachedStep<DvpLines>();

  constructor(workspace: Workspace, model: Pick<SensorModel, 'transmit'> = {}) {
    this.#workspace = workspace;
    this.#model = model;
    this.#loader = new PictureLoader(workspace);
    this.#resampler = new Resampler(workspace);
    this.#encoder = new Encoder(workspace);
    this.#pattern = new Scratch(workspace);
    this.#lines = new Scratch(workspace);
  }

  draw(picture: AnyPicture, mode: SensorMode): DvpLines {
    return this.#sent.get(picture, mode, () => {
      const { format, look } = mode;
      const { geometry, coding } = this.#keys.get(mode, undefined, () => cacheKeysOf(mode));

      const rgba = this.#resampled.get(picture, geometry, () => this.#resample(picture, mode));

      const samples = this.#encoded.get(rgba, coding, () =>
        this.#encoder.encode(rgba, format.encoding, look),
      );

      return cutToPclk(this.#transmit(samples, mode), mode);
    });
  }

  #resample(picture: AnyPicture, mode: SensorMode): Plane {
    const { pattern, width, height } = mode;

    const viewOf = (whole: AnyPicture): Plane =>
      this.#resampler.resample(this.#loader.load(whole), viewInPicture(mode, whole), mode);

    if (!pattern) return viewOf(picture);
    if (pattern.isCropped) return viewOf(drawPattern(pattern, mode.array));

    const address = this.#pattern.load(drawPattern(pattern, mode).data);
    if (pattern.blended) {
      this.#workspace.loops.averageBytes(
        address,
        viewOf(picture).address,
        address,
        4 * width * height,
      );
    }

    return { address, width, height, stride: 4 * width };
  }

  #transmit(samples: Plane, mode: SensorMode): DvpLines {
    const rows = {
      width: samples.width,
      height: samples.height,
      data: this.#workspace.view(samples),
    };
    const { undrivenBits = 0 } = mode;
    const payload = samples.width * samples.height;

    const sent: Transmission = this.#model.transmit?.(rows, mode) ?? rows;
    if (sent === rows && undrivenBits === 0) {
      return { ...samples, lastWidth: samples.width, payload };
    }

    const { width, height, lastWidth = width, countAt, data } = sent;
    const address = this.#lines.load(undrivenBits === 0 ? data : withoutBits(data, undrivenBits));
    return { address, width, height, stride: width, lastWidth, payload, countAt };
  }
}

import type { Size } from '../../drivers/formats.js';
import { encodePlane } from '../pixels/encode.js';
import { Resampler, type View } from '../pixels/resampler.js';
import { type Plane, Scratch, type Workspace } from '../pixels/workspace.js';
import { type Picture, checkPicture } from '../scenes/scene.js';
import type { SensorMode } from './model.js';

/** Moves a view from the array to the picture, which covers the array and is centred on it. */
function viewInPicture(view: View, array: Size, picture: Size): View {
  const scale = Math.min(picture.width / array.width, picture.height / array.height);

  return {
    ...view,
    x: (picture.width - array.width * scale) / 2 + view.x * scale,
    y: (picture.height - array.height * scale) / 2 + view.y * scale,
    width: view.width * scale,
    height: view.height * scale,
  };
}

/** The parts of a mode that change the pixels. */
function pixelSettings({ width, height, view, format }: SensorMode): string {
  return JSON.stringify([width, height, view, format.encoding]);
}

/** From the scene to the samples on the bus. It draws again only if something has changed. */
export class SensorPipeline {
  readonly #workspace: Workspace;
  readonly #array: Size;
  readonly #resampler: Resampler;
  readonly #scene: Scratch;
  readonly #samples: Scratch;

  #loaded: { picture: Picture; plane: Plane } | undefined;
  #drawn: { picture: Picture; mode: SensorMode; samples: Plane } | undefined;

  constructor(workspace: Workspace, array: Size) {
    this.#workspace = workspace;
    this.#array = array;
    this.#resampler = new Resampler(workspace);
    this.#scene = new Scratch(workspace);
    this.#samples = new Scratch(workspace);
  }

  draw(picture: Picture, mode: SensorMode): Plane {
    const drawn = this.#drawn;
    const isCurrent =
      drawn?.picture === picture &&
      (drawn.mode === mode || pixelSettings(drawn.mode) === pixelSettings(mode));

    const samples = isCurrent ? drawn.samples : this.#render(picture, mode);
    this.#drawn = { picture, mode, samples };
    return samples;
  }

  #render(picture: Picture, mode: SensorMode): Plane {
    const view = viewInPicture(mode.view, this.#array, picture);
    const rgba = this.#resampler.resample(this.#load(picture), view, mode);

    const samples = this.#samples.reservePlane(mode, mode.format.samplesPerPixel);
    encodePlane(this.#workspace.loops, rgba, mode.format.encoding, samples);
    return samples;
  }

  #load(picture: Picture): Plane {
    if (this.#loaded?.picture !== picture) {
      const { width, height, data } = checkPicture(picture);
      const plane = { width, height, stride: 4 * width, address: this.#scene.load(data) };
      this.#loaded = { picture, plane };
    }
    return this.#loaded.plane;
  }
}

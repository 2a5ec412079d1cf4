// What C sensors have offered with `rk_camera_offer`: c/include/camera_offer.h.

import type { Bridge } from '../bridge.js';
import { type Layout, readArray, struct, words } from '../layout.js';

const OFFER = struct(
  words('modes', 'modeCount', 'controls', 'controlCount', 'setMode', 'setControl', 'getControl'),
);
const MODE = struct(words('width', 'height', 'pixelcode', 'fps', 'key'));
const CONTROL = struct(words('name', 'min', 'max', 'initial', 'menu', 'summary', 'v4l2Id', 'key'));

type Row<Of extends Layout<unknown>> = ReturnType<Of['read']> & { readonly address: number };

export type ModeRow = Row<typeof MODE>;
export type ControlRow = Row<typeof CONTROL>;

export interface Offer extends Omit<ReturnType<typeof OFFER.read>, 'modes' | 'controls'> {
  readonly modes: readonly ModeRow[];
  readonly controls: readonly ControlRow[];
}

const NO_OFFER: Offer = {
  modes: [],
  modeCount: 0,
  controls: [],
  controlCount: 0,
  setMode: 0,
  setControl: 0,
  getControl: 0,
};

export class Offers {
  readonly #c: Bridge;
  readonly #addresses = new Map<number, number>();

  constructor(c: Bridge) {
    this.#c = c;
  }

  add(camera: number, address: number): void {
    this.#addresses.set(camera, address);

    // A wrong pointer then fails at the driver's own line.
    this.of(camera);
  }

  /** As it is now, since the driver may change it. */
  of(camera: number): Offer {
    const address = this.#addresses.get(camera);
    if (!address) return NO_OFFER;

    const offer = OFFER.read(this.#c.ram, address);
    return {
      ...offer,
      modes: this.#rows(MODE, offer.modes, offer.modeCount),
      controls: this.#rows(CONTROL, offer.controls, offer.controlCount),
    };
  }

  #rows<Value>(layout: Layout<Value>, start: number, count: number): Row<Layout<Value>>[] {
    return readArray(this.#c.ram, layout, start, count).map((row, index) => ({
      ...row,
      address: start + index * layout.size,
    }));
  }
}

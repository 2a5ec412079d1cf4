// The requests of meteor0 that only set or get something: picture, standard, rate, signal, counters.

import { clamp } from '../../adapter/index.js';
import { member } from '../arguments.js';
import { DriverError } from '../errors.js';
import * as api from './api.js';
import { type Capture, zeroCounts } from './capture.js';
import type { Decoder, PictureSetting } from './decoder.js';

export type IoctlHandler = (arg: Record<string, unknown>) => unknown;

/** A number that one request sets and another gets. */
interface Property {
  readonly set: number;
  readonly get: number;
  read(): number | Promise<number>;
  write(value: number): unknown;
}

const toInt8 = (value: number): number => (value << 24) >> 24;

export class Settings {
  readonly #decoder: Decoder;
  readonly #capture: Capture;
  #fps = Infinity;

  /** Window starts and the timestamp flag, which have no effect. */
  #stored = { hws: 0, vws: 0, ts: 0 };

  constructor(decoder: Decoder, capture: Capture) {
    this.#decoder = decoder;
    this.#capture = capture;
  }

  get handlers(): [number, IoctlHandler][] {
    return [
      ...this.#properties().flatMap(handlersOf),
      [api.METEORSTATUS, (arg) => this.#getStatus(arg)],
      [api.METEORSCOUNT, (arg) => this.#setCounts(arg)],
      [api.METEORGCOUNT, (arg) => this.#getCounts(arg)],
      [api.METEORSBT254, refuseRgbAddOn],
      [api.METEORGBT254, refuseRgbAddOn],
    ];
  }

  restoreDefaults(): void {
    this.#fps = Infinity;
    this.#stored = { hws: 0x03, vws: 0x0f, ts: 0 };
    this.#capture.counts = zeroCounts();
    this.#capture.signal = 0;
  }

  /** Resolves to the rate, which the video's standard limits. */
  async applyRate(wanted = this.#fps): Promise<number> {
    const fullRate = await this.#decoder.fullRate();
    const fps = clamp(wanted, 1, fullRate);

    this.#fps = wanted;
    this.#capture.setRate(fps, fullRate);
    return fps;
  }

  async #getStatus(arg: Record<string, unknown>): Promise<void> {
    arg.value = await this.#decoder.status();
  }

  #setCounts(arg: Record<string, unknown>): void {
    // CRITICAL SECTION (stats): this thread replaces the counters while the interrupt handler
    // updates them.
    this.#capture.counts = countsOf(arg);
  }

  #getCounts(arg: Record<string, unknown>): void {
    // CRITICAL SECTION (stats): this thread copies the counters while the interrupt handler
    // updates them.
    const { counts } = this.#capture;
    Object.assign(arg, counts, { frame_count: counts.frames_captured });
  }

  #properties(): Property[] {
    const decoder = this.#decoder;
    const capture = this.#capture;

    const picture = (set: number, get: number, name: PictureSetting): Property => ({
      set,
      get,
      read: () => decoder.picture[name],
      write: (value) => decoder.setPicture(name, name === 'hue' ? toInt8(value) : value & 0xff),
    });
    const stored = (set: number, get: number, name: 'hws' | 'vws' | 'ts'): Property => ({
      set,
      get,
      read: () => this.#stored[name],
      write: (value) => {
        this.#stored[name] = value & 0xff;
      },
    });

    return [
      picture(api.METEORSHUE, api.METEORGHUE, 'hue'),
      picture(api.METEORSCHCV, api.METEORGCHCV, 'chromaGain'),
      picture(api.METEORSBRIG, api.METEORGBRIG, 'brightness'),
      picture(api.METEORSCSAT, api.METEORGCSAT, 'saturation'),
      picture(api.METEORSCONT, api.METEORGCONT, 'contrast'),
      stored(api.METEORSHWS, api.METEORGHWS, 'hws'),
      stored(api.METEORSVWS, api.METEORGVWS, 'vws'),
      stored(api.METEORSTS, api.METEORGTS, 'ts'),
      {
        set: api.METEORSFMT,
        get: api.METEORGFMT,
        read: () => decoder.format,
        write: (value) => decoder.setFormat(value),
      },
      {
        set: api.METEORSINPUT,
        get: api.METEORGINPUT,
        read: () => decoder.input,
        write: (value) => decoder.setInput(value),
      },
      {
        set: api.METEORSSIGNAL,
        get: api.METEORGSIGNAL,
        read: () => capture.signal,
        write: (value) => {
          capture.signal = value;
        },
      },
      {
        set: api.METEORSFPS,
        get: api.METEORGFPS,
        read: () => this.applyRate(),
        write: (value) => this.applyRate(value),
      },
    ];
  }
}

function handlersOf(property: Property): [number, IoctlHandler][] {
  const set: IoctlHandler = (arg) => property.write(member(arg, 'value'));
  const get: IoctlHandler = async (arg) => {
    arg.value = await property.read();
  };

  return [
    [property.set, set],
    [property.get, get],
  ];
}

function countsOf(arg: Record<string, unknown>): api.meteor_counts {
  const counts = zeroCounts();
  const given: Record<string, unknown> = { frames_captured: arg.frame_count, ...arg };

  for (const name of Object.keys(counts) as (keyof api.meteor_counts)[]) {
    counts[name] = member(given, name) >>> 0;
  }
  return counts;
}

function refuseRgbAddOn(): never {
  throw new DriverError('EINVAL', 'the card has no RGB add-on');
}

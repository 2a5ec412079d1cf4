import { toError } from '../../util/errors.js';
import { type AnyPicture, type Scene, checkPicture } from './scene.js';

const BLACK_PICTURE: AnyPicture = { width: 1, height: 1, data: new Uint8Array(4) };

/**
 * Plays a scene on one board. A scene that fails is reported once and then shows black, so that
 * the board can go on, if only to stop its capture.
 */
export class ScenePlayer {
  readonly scene: Scene;

  /** The scene itself, or this board's own copy of it. */
  readonly #playing: Scene;
  readonly #report: (error: Error) => void;
  #hasFailed = false;

  constructor(scene: Scene, report: (error: Error) => void) {
    this.scene = scene;
    this.#playing = scene.fork?.() ?? scene;
    this.#report = report;
  }

  frameAt(time: number): AnyPicture {
    return this.#catchFailure(() => checkPicture(this.#playing.frameAt(time))) ?? BLACK_PICTURE;
  }

  /** `time` is Infinity while the sensor is stopped, which gives a failed scene another chance. */
  prepare(time: number): Promise<void> | undefined {
    if (time === Infinity) {
      this.#hasFailed = false;
      return undefined;
    }
    return this.#catchFailure(() => this.#playing.prepare?.(time))?.catch((error) =>
      this.#fail(error),
    );
  }

  close(): void {
    if (this.#playing !== this.scene) this.#playing.close?.();
  }

  #catchFailure<T>(body: () => T): T | undefined {
    try {
      return this.#hasFailed ? undefined : body();
    } catch (error) {
      this.#fail(error);
      return undefined;
    }
  }

  #fail(error: unknown): void {
    this.#hasFailed = true;
    this.#report(toError(error));
  }
}

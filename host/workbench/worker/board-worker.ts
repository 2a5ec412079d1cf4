import type { Board } from '../../../bsp/board/board.js';
import type { BoardOptions } from '../../../bsp/board/options.js';
import { type Scene, stillScene } from '../../../bsp/scenes/scene.js';
import type { Completion } from '../../../shell/completion.js';
import { CamboardError } from '../../../util/errors.js';
import { readAsFile } from '../../browser/blobs.js';
import { createBoard } from '../../browser/create-board.js';
import { loadScene, pictureOf } from '../../browser/pictures.js';
import type { Bench, SceneSource, Tell } from '../protocol.js';
import { Session } from './shell-runner.js';

/** Takes the page's calls. A worker has one board, from `boot` on. */
export class WorkerBench implements Bench {
  readonly #tell: Tell;
  #booted: { board: Board; session: Session } | undefined;
  #scene: Scene | undefined;

  constructor(tell: Tell) {
    this.#tell = tell;
  }

  async boot(os: string, sensor: string): Promise<string> {
    const board = await createBoard({
      os,
      sensor,
      scene: this.#scene,
      realtime: true,
    } as BoardOptions);

    this.#booted = { board, session: new Session(board, this.#tell) };
    return this.#booted.session.start();
  }

  async setScene(source: SceneSource): Promise<void> {
    this.#scene =
      source instanceof ImageBitmap ? stillScene(pictureOf(source)) : await loadScene(source);
    if (this.#booted) this.#booted.board.scene = this.#scene;
  }

  advanceScene(frame: ImageBitmap): void {
    const board = this.#booted?.board;

    if (!board || board.scene !== this.#scene) frame.close();
    else board.scene = this.#scene = stillScene(pictureOf(frame));
  }

  run(line: string): Promise<string> {
    return this.#running.session.run(line);
  }

  complete(line: string): Promise<Completion> {
    return this.#running.session.shell.complete(line);
  }

  interrupt(): void {
    this.#booted?.session.shell.interrupt();
  }

  setLive(isLive: boolean): void {
    this.#booted?.session.viewfinder.setWanted(isLive);
  }

  pictureShown(): void {
    this.#booted?.session.screen.release();
  }

  readFile(name: string): Promise<Blob> {
    return readAsFile(this.#running.board.files, `/${name}`);
  }

  get #running(): { board: Board; session: Session } {
    if (!this.#booted) throw new CamboardError('the board has not booted');
    return this.#booted;
  }
}

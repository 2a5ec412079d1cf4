import { type Board, type FirmwareLoader, assembleBoard } from '../../../bsp/board/board.js';
import { type BoardOptions, checkSensor } from '../../../bsp/board/options.js';
import type { SensorName } from '../../../bsp/board/sensors.js';
import { type Scene, stillScene } from '../../../bsp/scenes/scene.js';
import { CFirmware } from '../../../c/bridge/firmware.js';
import { type CImage, CProgram } from '../../../c/bridge/program.js';
import type { Completion } from '../../../shell/completion.js';
import { withTables } from '../../../shell/tables/driver.js';
import { checkTablesInUse } from '../../../shell/tables/in-use.js';
import { CamboardError } from '../../../util/errors.js';
import { readAsFile } from '../../browser/blobs.js';
import { browserHost } from '../../browser/create-board.js';
import { loadScene, pictureOf } from '../../browser/pictures.js';
import type { BoardSetup, SceneSource, SendEvent, WorkerApi } from '../protocol.js';
import { ShellRunner } from './shell-runner.js';

async function loaderOf(image: CImage): Promise<FirmwareLoader> {
  const program = new CProgram(image, await WebAssembly.compile(new Uint8Array(image.binary)));
  return (board) => new CFirmware(board, program);
}

/** Serves the page's calls. A worker has one board, from `boot` on. */
export class BoardWorker implements WorkerApi {
  readonly #send: SendEvent;
  #booted: { board: Board; runner: ShellRunner } | undefined;
  #scene: Scene | undefined;

  constructor(send: SendEvent) {
    this.#send = send;
  }

  async boot({ os, sensor: name, program, table }: BoardSetup): Promise<string> {
    const kit = checkSensor(name as SensorName);
    const sensor = table ? withTables(kit, [table]) : kit;
    const options = { os, sensor, scene: this.#scene, realtime: true } as BoardOptions;
    const loadFirmware = program && (await loaderOf(program));
    const board = await assembleBoard(browserHost, options, {
      loadFirmware,
      prepare: (made) => made.onBooted(() => checkTablesInUse(made, table?.file)),
    });

    this.#booted = { board, runner: new ShellRunner(board, this.#send) };
    return this.#booted.runner.start();
  }

  async setScene(source: SceneSource): Promise<void> {
    this.#scene =
      source instanceof ImageBitmap ? stillScene(pictureOf(source)) : await loadScene(source);
    if (this.#booted) this.#booted.board.scene = this.#scene;
  }

  advanceScene(frame: ImageBitmap): void {
    const board = this.#booted?.board;

    if (!board || board.scene !== this.#scene) {
      frame.close();
      return;
    }

    this.#scene = stillScene(pictureOf(frame));
    board.scene = this.#scene;
  }

  run(line: string): Promise<string> {
    return this.#running.runner.run(line);
  }

  complete(line: string): Promise<Completion> {
    return this.#running.runner.shell.complete(line);
  }

  interrupt(): void {
    this.#booted?.runner.interrupt();
  }

  setLive(isLive: boolean): void {
    this.#booted?.runner.liveView.setEnabled(isLive);
  }

  pictureShown(): void {
    this.#booted?.runner.frameSender.sendNext();
  }

  readFile(name: string): Promise<Blob> {
    return readAsFile(this.#running.board.files, `/${name}`);
  }

  get #running(): { board: Board; runner: ShellRunner } {
    if (!this.#booted) throw new CamboardError('the board has not booted');
    return this.#booted;
  }
}

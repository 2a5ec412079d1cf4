import type { Board } from '../../bsp/board/board.js';
import { completeFile } from '../../bsp/files/complete-file.js';
import { FileError } from '../../bsp/files/errors.js';
import type { FileCreator, FileWriter } from '../../bsp/files/file-system.js';
import { extensionOf } from '../../bsp/files/paths.js';
import { counted } from '../../util/text.js';
import type { Frame } from '../capture/frame.js';
import { type FrameEncoder, encoderFor } from './encoders.js';

/** The name that stands for standard output. */
export const STDOUT_NAME = '-';

/** `shot.png` and 1 give `shot-0001.png`. */
function numbered(path: string, number: number): string {
  const extension = extensionOf(path);
  const stem = path.slice(0, -extension.length);
  return `${stem}-${String(number).padStart(4, '0')}${extension}`;
}

/** Saves frames in the format that a file's extension names. */
export class FrameSink {
  readonly #board: Board;
  readonly #files: FileCreator;
  readonly #path: string;
  readonly #encoder: FrameEncoder;
  readonly #file: FileWriter;

  #count = 0;

  /** A picture's name depends on whether another follows, so the first one waits here. */
  #firstPicture: Uint8Array[] = [];

  private constructor(board: Board, files: FileCreator, path: string, file: FileWriter) {
    this.#board = board;
    this.#files = files;
    this.#path = path;
    this.#encoder = encoderFor(path);
    this.#file = file;
  }

  /** Fails at once if the file cannot be written, before anything is captured. */
  static async open(board: Board, files: FileCreator, path: string): Promise<FrameSink> {
    const { videoFormat } = encoderFor(path);
    if (!videoFormat) return new FrameSink(board, files, path, await files.create(path));

    if (!board.host.encodeVideo) {
      throw new FileError(path, `a browser cannot write ${videoFormat}: use .y4m or .mjpeg`);
    }

    const video = await board.host.encodeVideo(videoFormat, await files.create(path), path);
    return new FrameSink(board, files, path, video);
  }

  get count(): number {
    return this.#count;
  }

  /** Says what was saved, calling the file `name`. */
  summary(name: string): string {
    if (this.#count === 0) return `no frame was captured, so ${name} was not written`;

    const frames = counted(this.#count, 'frame');
    if (!this.#isNumbered) return `saved ${frames} to ${name}`;

    return `saved ${frames} to ${numbered(name, 1)} ... ${numbered(name, this.#count)}`;
  }

  async write(frame: Frame): Promise<void> {
    this.#board.doctor.noteSaved(frame.id);
    const pieces = await this.#encoder.encode(this.#board, frame, this.#count);

    if (!this.#encoder.filePerFrame) {
      for (const piece of pieces) await this.#file.write(piece);
    } else if (this.#count === 0) {
      this.#firstPicture = pieces.map((piece) => piece.slice());
    } else {
      if (this.#count === 1) await this.#savePicture(1, this.#firstPicture.splice(0));
      await this.#savePicture(this.#count + 1, pieces);
    }
    this.#count++;
  }

  /** With no frame written, an existing file stays as it was. */
  async commit(): Promise<void> {
    if (this.#count === 0 || this.#isNumbered) return this.discard();
    await completeFile(this.#file, this.#firstPicture);
  }

  discard(): Promise<void> {
    return this.#file.discard();
  }

  get #isNumbered(): boolean {
    return this.#encoder.filePerFrame && this.#count > 1;
  }

  async #savePicture(number: number, pieces: readonly Uint8Array[]): Promise<void> {
    await completeFile(await this.#files.create(numbered(this.#path, number)), pieces);
  }
}

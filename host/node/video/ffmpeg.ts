// Any other video as a scene. ffmpeg decodes it into a pipe, and waits when that is full.

import { type ChildProcess, type ChildProcessByStdio, spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { resolve } from 'node:path';
import type { Readable } from 'node:stream';

import { FileError } from '../../../bsp/files/errors.js';
import { type Scene, type YuvPicture, frameIndexAt } from '../../../bsp/scenes/scene.js';
import { type Y4mFormat, parseY4mHeader } from '../../y4m.js';
import { ByteReader } from './byte-reader.js';
import type { SceneFile } from './scene-file.js';

/** Square pixels, full-range BT.601, and no wider than any sensor can use. */
const FILTER =
  "scale=w='min(iw*sar,3456)':h='max(1,ow/dar)':out_color_matrix=bt601:out_range=full,format=yuv422p";

const NO_FFMPEG =
  'it is not a PNG, JPEG or other still picture, nor an 8-bit .y4m. Other videos need ffmpeg, ' +
  'which is not on PATH: install it, or convert the file to .y4m';

/** Puts the video on a white copy of itself. */
const ON_WHITE =
  'format=rgba,split[back][front];[back]lutrgb=r=255:g=255:b=255:a=255[white];[white][front]overlay=format=rgb';

/** Under these extensions, ffmpeg reads `%d` in a name as the number of a frame. */
const NUMBERED_PICTURES = /%.*\.(bmp|dpx|exr|jp2|jxl|pam|pbm|pcx|pnm|p[gp]m|psd|qoi|sgi|tga|xbm)$/i;

interface VideoFile extends SceneFile {
  /** ffmpeg's name for its format, where ffmpeg would guess wrongly. */
  readonly format?: string;
  readonly hasAlpha?: boolean;
}

function inputOptions({ path, format }: VideoFile): string[] {
  const options = ['-nostdin', '-v', 'error', '-protocol_whitelist', 'file'];

  if (format) options.push('-f', format);
  else if (NUMBERED_PICTURES.test(resolve(path))) {
    options.push('-f', 'image2', '-pattern_type', 'none');
  }

  return [...options, '-i', `file:${resolve(path)}`, '-map', '0:v:0'];
}

/** Resolves, once ffmpeg has ended, to its first complaint if it has failed. */
export function causeOfFailure(child: ChildProcess): Promise<string | undefined> {
  let errorText = '';

  child.stderr?.on('data', (text: Buffer) => {
    if (!errorText.includes('\n')) errorText += text.toString();
  });

  return new Promise((settle) => {
    child.on('error', () => settle(NO_FFMPEG));
    child.on('close', (status) => {
      const firstLine = errorText.replace(/\n.*/s, '');
      settle(status === 0 ? undefined : firstLine.replace(/^(\[.*?\] |file:.*: )/, '').trim());
    });
  });
}

/** ffmpeg fails if it is asked for an alpha channel that is not there. */
async function hasAlpha(file: VideoFile): Promise<boolean> {
  const output = ['-vf', 'alphaextract', '-frames:v', '1', '-f', 'null', '-'];
  const child = spawn('ffmpeg', [...inputOptions(file), ...output], {
    stdio: 'ignore',
    windowsHide: true,
  });

  return (await causeOfFailure(child)) === undefined;
}

/** One pass through the file. */
class Decoder {
  /** How many frames it has given. */
  count = 0;

  readonly #name: string;
  readonly #child: ChildProcessByStdio<null, Readable, Readable>;
  readonly #reader: ByteReader;

  /** Resolves, once ffmpeg has ended, to why it failed. */
  readonly #failure: Promise<string | undefined>;
  #format: Y4mFormat | undefined;

  constructor(file: VideoFile) {
    const filter = file.hasAlpha ? `${ON_WHITE},${FILTER}` : FILTER;
    const output = ['-vf', filter, '-color_range', 'pc', '-f', 'yuv4mpegpipe', '-'];

    // In a process group of its own, so that Ctrl-C does not look like the end of the video.
    const child = spawn('ffmpeg', [...inputOptions(file), ...output], {
      stdio: ['ignore', 'pipe', 'pipe'],
      detached: true,
      windowsHide: true,
    });

    this.#name = file.name;
    this.#child = child;
    this.#reader = new ByteReader(child.stdout);
    this.#failure = causeOfFailure(child).then((cause) =>
      cause === undefined || cause === NO_FFMPEG
        ? cause
        : `it is not a picture, nor a video that ffmpeg can read (${cause})`,
    );
  }

  get fps(): number {
    return this.#format?.fps ?? 0;
  }

  /** Undefined after the last frame. `data` is used again if it has the right size. */
  async next(data?: Uint8Array): Promise<YuvPicture | undefined> {
    this.#keepProcessAlive(true);

    try {
      const picture = await this.#readFrame(data);
      if (picture) return picture;

      const failure = await this.#failure;
      if (this.count > 0) return undefined;
      throw new FileError(this.#name, failure ?? 'it holds no frame of video');
    } finally {
      this.#keepProcessAlive(false);
    }
  }

  close(): void {
    this.#child.kill('SIGKILL');
    this.#child.stdout.destroy();
  }

  async #readFrame(old?: Uint8Array): Promise<YuvPicture | undefined> {
    if (!this.#format) {
      const header = await this.#reader.line();
      this.#format = header === undefined ? undefined : parseY4mHeader(header, this.#name);
    }
    if (!this.#format || (await this.#reader.line()) === undefined) return undefined;

    const { layout, frameBytes } = this.#format;
    const data = old?.length === frameBytes ? old : new Uint8Array(frameBytes);
    if (!(await this.#reader.fill(data))) return undefined;

    this.count++;
    return { ...layout, pixelAspect: 1, data };
  }

  /** A board that is dropped without being closed must not keep its process from ending. */
  #keepProcessAlive(keep: boolean): void {
    const { stdout, stderr } = this.#child;

    for (const handle of [this.#child, stdout as Socket, stderr as Socket]) {
      if (keep) handle.ref();
      else handle.unref();
    }
  }
}

class Player implements Scene {
  readonly #file: VideoFile;
  readonly #fps: number;
  readonly #first: YuvPicture;

  #decoder: Decoder | undefined;
  #buffer: Uint8Array | undefined;
  #current: { index: number; picture: YuvPicture };

  /** Known once the end has been reached. */
  #length = Infinity;

  constructor(file: VideoFile, fps: number, first: YuvPicture) {
    this.#file = file;
    this.#fps = fps;
    this.#first = first;
    this.#current = { index: 0, picture: first };
  }

  fork(): Scene {
    return new Player(this.#file, this.#fps, this.#first);
  }

  frameAt(): YuvPicture {
    return this.#current.picture;
  }

  prepare(time: number): Promise<void> | undefined {
    const wanted = frameIndexAt(time, this.#fps);
    return wanted % this.#length === this.#current.index ? undefined : this.#seek(wanted);
  }

  close(): void {
    this.#decoder?.close();
    this.#decoder = undefined;
  }

  /** A stream only goes forwards, so a loop starts ffmpeg again. */
  async #seek(wanted: number): Promise<void> {
    if (wanted % this.#length < this.#current.index) this.close();

    while (this.#current.index !== wanted % this.#length) {
      this.#decoder ??= new Decoder(this.#file);

      const decoder = this.#decoder;
      const picture = await decoder.next(this.#buffer);

      if (picture) {
        this.#buffer = picture.data as Uint8Array;
        this.#current = { index: decoder.count - 1, picture };
      } else {
        this.#length = decoder.count;
        this.close();
      }
    }
  }
}

/** Decodes the first frame, so that a file that cannot be played fails now. */
export async function loadWithFfmpeg(source: VideoFile): Promise<Scene> {
  const file = { ...source, hasAlpha: source.hasAlpha ?? (await hasAlpha(source)) };
  const decoder = new Decoder(file);

  try {
    const first = await decoder.next();
    if (!first) throw new FileError(file.name, 'it holds no frame of video');

    return new Player(file, decoder.fps, first);
  } finally {
    decoder.close();
  }
}

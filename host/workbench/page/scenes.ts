// The scenes that the page can give a board.
// The page decodes them, since a worker has no video element.

import { BUILT_IN_SCENES } from '../../../bsp/scenes/built-in.js';
import { toError } from '../../../util/errors.js';
import { isY4m, loadY4m } from '../../browser/y4m-blob.js';
import type { SceneSource } from '../protocol.js';
import type { WorkerClient } from './worker-client.js';

/** Each frame of a video crosses to the worker, so a large one is scaled down first. */
const MAX_VIDEO_WIDTH = 1280;

/** An SVG has no pixels of its own, so it is drawn about as large as a sensor's array. */
const DRAWING_SIZE = 1600;

export interface SceneFeed {
  readonly name: string;
  /** It is one of a board's own files, and so no other board can have it. */
  readonly isOnBoard?: boolean;
  /**
   * Resolves once the board has the first picture. A video goes on until it gets another board, or
   * is closed.
   */
  playOn(worker: WorkerClient): Promise<void>;
  close(): void;
}

function fixedFeed(name: string, source: () => SceneSource | Promise<SceneSource>): SceneFeed {
  return { name, playOn: async (worker) => worker.call('setScene', await source()), close() {} };
}

export const builtInFeed = (name: string): SceneFeed => fixedFeed(name, () => name);

/** Stands for the scene that a `scene` command has already set on the board. */
export function feedOfSceneCommand(name: string): SceneFeed {
  const key = name.toLowerCase();
  if (BUILT_IN_SCENES.includes(key)) return builtInFeed(key);

  return { name, isOnBoard: true, playOn: () => Promise.resolve(), close() {} };
}

async function videoFeed(
  name: string,
  source: Partial<HTMLVideoElement>,
  release: () => void,
): Promise<SceneFeed> {
  const video = Object.assign(
    document.createElement('video'),
    { muted: true, loop: true, playsInline: true },
    source,
  );
  let receiver: WorkerClient | undefined;

  function close(): void {
    receiver = undefined;
    video.pause();
    release();
  }

  async function sendFrame(worker: WorkerClient, call: 'setScene' | 'advanceScene'): Promise<void> {
    const bitmap = await createImageBitmap(video, {
      resizeWidth: Math.min(video.videoWidth, MAX_VIDEO_WIDTH),
    });
    if (receiver === worker) await worker.call(call, bitmap);
  }

  async function sendFrames(worker: WorkerClient): Promise<void> {
    while (receiver === worker) {
      await new Promise((resolve) => video.requestVideoFrameCallback(resolve));

      // There is no frame for a moment as the video loops.
      await sendFrame(worker, 'advanceScene').catch(() => {});
    }
  }

  try {
    await video.play();
    if (video.videoWidth === 0) throw new Error('it has no picture');
  } catch (error) {
    close();
    throw error;
  }

  return {
    name,
    close,

    async playOn(worker) {
      receiver = worker;
      await sendFrame(worker, 'setScene');
      void sendFrames(worker);
    },
  };
}

function rasterise(drawing: HTMLImageElement): ImageBitmap {
  const scale = DRAWING_SIZE / Math.max(drawing.width, drawing.height);
  const canvas = new OffscreenCanvas(
    Math.ceil(drawing.width * scale),
    Math.ceil(drawing.height * scale),
  );

  canvas.getContext('2d')?.drawImage(drawing, 0, 0, canvas.width, canvas.height);
  return canvas.transferToImageBitmap();
}

async function pictureFeed({ name, type }: File, url: string): Promise<SceneFeed> {
  const image = Object.assign(new Image(), { src: url });
  await image.decode();

  return fixedFeed(name, () =>
    type === 'image/svg+xml' ? rasterise(image) : createImageBitmap(image),
  );
}

/** Rejects a file that cannot be shown, before any board is given it. */
export async function fileFeed(file: File): Promise<SceneFeed> {
  if (file.size === 0) throw new Error(`${file.name} is empty`);

  if (await isY4m(file)) {
    await loadY4m(file, file.name);
    return fixedFeed(file.name, () => file);
  }

  const url = URL.createObjectURL(file);
  const release = (): void => URL.revokeObjectURL(url);

  return pictureFeed(file, url)
    .then((feed) => ({ ...feed, close: release }))
    .catch(() => videoFeed(file.name, { src: url }, release))
    .catch(() => {
      throw new Error(
        `${file.name} is not a picture or video that this browser can read: try PNG, JPEG, MP4, WebM or .y4m`,
      );
    });
}

export async function webcamFeed(): Promise<SceneFeed> {
  try {
    const stream = await navigator.mediaDevices.getUserMedia({ video: { width: MAX_VIDEO_WIDTH } });
    const stopCamera = (): void => stream.getTracks().forEach((track) => track.stop());
    return await videoFeed('webcam', { srcObject: stream }, stopCamera);
  } catch (error) {
    const cause = isSecureContext
      ? toError(error).message
      : 'the page is not on https or localhost';
    throw new Error(`The webcam cannot be used: ${cause}`, { cause: error });
  }
}

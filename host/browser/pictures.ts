// Picture files, by way of the browser's own codecs. It works in a page and in a worker.

import { FileError } from '../../bsp/files/errors.js';
import type { PictureFormat } from '../../bsp/host-interface.js';
import { findBuiltInScene } from '../../bsp/scenes/built-in.js';
import { type Picture, type Scene, stillScene } from '../../bsp/scenes/scene.js';
import type { Size } from '../../drivers/formats.js';
import { CamboardError, toError } from '../../util/errors.js';
import { sceneSize } from '../scene-size.js';
import { fetchBlob } from './blobs.js';
import { isY4m, loadY4m } from './y4m-blob.js';

function createContext({ width, height }: Size): OffscreenCanvasRenderingContext2D {
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new CamboardError('this browser has no 2D canvas');
  return context;
}

/** Closes the bitmap. */
export function pictureOf(bitmap: ImageBitmap, sizeFor = sceneSize): Picture {
  const { width, height } = sizeFor(bitmap);
  const context = createContext({ width, height });

  const scale = Math.max(width / bitmap.width, height / bitmap.height);
  const drawnWidth = bitmap.width * scale;
  const drawnHeight = bitmap.height * scale;

  context.fillStyle = 'white';
  context.fillRect(0, 0, width, height);
  context.imageSmoothingQuality = 'high';
  context.drawImage(
    bitmap,
    (width - drawnWidth) / 2,
    (height - drawnHeight) / 2,
    drawnWidth,
    drawnHeight,
  );
  bitmap.close();

  return context.getImageData(0, 0, width, height);
}

async function decodeScene(file: Blob, name: string): Promise<Scene> {
  if (await isY4m(file)) return loadY4m(file, name);
  return stillScene(pictureOf(await createImageBitmap(file)));
}

/**
 * Loads a picture or a .y4m video from a URL or a file, or the built-in `chart`, `bars` or
 * `moving`.
 */
export async function loadScene(source: string | Blob): Promise<Scene> {
  const builtIn = typeof source === 'string' ? findBuiltInScene(source) : undefined;
  if (builtIn) return builtIn;

  const name =
    typeof source === 'string' ? source : ((source as Partial<File>).name ?? 'the scene');
  try {
    const file = typeof source === 'string' ? await fetchBlob(source) : source;
    return await decodeScene(file, name);
  } catch (error) {
    if (error instanceof FileError) throw error;
    throw new FileError(name, `it cannot be read as a picture (${toError(error).message})`);
  }
}

export async function decodeJpeg(file: Uint8Array): Promise<Picture> {
  return pictureOf(await createImageBitmap(new Blob([file.slice()])), (size) => size);
}

export async function encodePicture(picture: Picture, format: PictureFormat): Promise<Uint8Array> {
  const { width, height, data } = picture;
  const context = createContext(picture);
  context.putImageData(new ImageData(new Uint8ClampedArray(data), width, height), 0, 0);

  const blob = await context.canvas.convertToBlob({ type: `image/${format}` });

  // A browser makes a PNG in place of a format that it cannot write.
  if (blob.type !== `image/${format}`) {
    throw new CamboardError(`this browser cannot write ${format}: use .png or .jpg`);
  }
  return new Uint8Array(await blob.arrayBuffer());
}

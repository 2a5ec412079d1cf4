// A .y4m file as a scene, which no browser can play by itself.

import { FileError } from '../../bsp/files/errors.js';
import { type Scene, type YuvPicture, sequenceScene } from '../../bsp/scenes/scene.js';
import { Y4M_SIGNATURE, indexY4m } from '../y4m.js';

export async function isY4m(blob: Blob): Promise<boolean> {
  return (await blob.slice(0, Y4M_SIGNATURE.length).text()) === Y4M_SIGNATURE;
}

export async function loadY4m(blob: Blob, name: string): Promise<Scene> {
  async function readAt(position: number, length: number): Promise<Uint8Array> {
    try {
      return new Uint8Array(await blob.slice(position, position + length).arrayBuffer());
    } catch {
      throw new FileError(name, 'it has been changed or removed since it was opened');
    }
  }

  const file = await indexY4m(readAt, blob.size, name);
  if (!file) throw new FileError(name, 'its samples are not 8 bits of 4:2:0, 4:2:2, 4:4:4 or grey');

  const read = async (index: number): Promise<YuvPicture> =>
    file.pictureOf(index, await readAt(file.positionOf(index), file.stride));

  return sequenceScene(await read(0), (time) => file.frameAt(time), read);
}

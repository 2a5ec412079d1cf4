import { completeFile } from '../../bsp/files/complete-file.js';
import type { PictureFormat } from '../../bsp/host-interface.js';
import { type Picture, checkPicture } from '../../bsp/scenes/scene.js';
import { extensionOf } from '../../shell/output/encoders.js';
import { toBmp, toPgm, toPpm } from '../../shell/output/plain-pictures.js';
import { OptionError } from '../../util/errors.js';
import { choose } from '../../util/options.js';
import { createFile } from './file-writer.js';
import { encodePicture } from './pictures.js';

type Encode = (picture: Picture) => Uint8Array[] | Promise<Uint8Array[]>;

const withSharp =
  (format: PictureFormat): Encode =>
  async (picture) => [await encodePicture(picture, format)];

const withoutAlpha = ({ data }: Picture): Uint8Array =>
  new Uint8Array(data.filter((_, index) => index % 4 !== 3));

const ENCODERS: Record<string, Encode> = {
  '.png': withSharp('png'),
  '.jpg': withSharp('jpeg'),
  '.jpeg': withSharp('jpeg'),
  '.webp': withSharp('webp'),
  '.tif': withSharp('tiff'),
  '.tiff': withSharp('tiff'),
  '.gif': withSharp('gif'),
  '.avif': withSharp('avif'),
  '.bmp': toBmp,
  '.pgm': toPgm,
  '.ppm': (picture) => toPpm(picture, withoutAlpha(picture)),
};

/** Saves what `toPicture` gives, in the format that the extension names. */
export async function savePicture(picture: Picture, path: string): Promise<void> {
  if (!ArrayBuffer.isView(picture?.data) || 'format' in picture || 'sampling' in picture) {
    throw new OptionError('the picture', 'RGBA, such as the awaited result of toPicture', picture);
  }
  if (typeof path !== 'string') throw new OptionError('the path', 'a string', path);

  const encode = choose("the file's extension", ENCODERS, extensionOf(path));
  const pieces = await encode(checkPicture(picture));

  await completeFile(await createFile(path), pieces);
}

import { completeFile } from '../../bsp/files/complete-file.js';
import { extensionOf } from '../../bsp/files/paths.js';
import { type Picture, requireRgba } from '../../bsp/scenes/scene.js';
import { PICTURE_ENCODERS } from '../../shell/output/picture-files.js';
import { OptionError } from '../../util/errors.js';
import { choose } from '../../util/options.js';
import { createFile } from './file-writer.js';
import { encodePicture } from './pictures.js';

/** Saves what `toPicture` gives, in the format that the extension names. */
export async function savePicture(picture: Picture, path: string): Promise<void> {
  requireRgba('the picture', picture);
  if (typeof path !== 'string') throw new OptionError('the path', 'a string', path);

  const encode = choose("the file's extension", PICTURE_ENCODERS, extensionOf(path));
  const pieces = await encode(picture, { encodePicture });

  await completeFile(await createFile(path), pieces);
}

// The board's files during a case: the user's folder can be read, but all changes stay in memory.

import { FileError } from '../../bsp/files/errors.js';
import type { FileSystem } from '../../bsp/files/file-system.js';
import { MemoryFiles } from '../../bsp/files/memory-files.js';

const CAPACITY = 256 * 2 ** 20;

/** The host decodes a scene from its disk, so a case cannot show one that it has written. */
export class SceneNotOnDisk extends FileError {}

export function scratchFilesOver(folder: FileSystem): MemoryFiles {
  const files: MemoryFiles = new MemoryFiles({
    capacity: CAPACITY,
    folder,

    loadScene(path) {
      if (!files.written.some(([written]) => written === path)) return folder.loadScene(path);

      throw new SceneNotOnDisk(
        path,
        'check keeps what a script writes in memory, so it cannot be a scene',
      );
    },
  });
  return files;
}

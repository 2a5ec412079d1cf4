import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

import { scratchFolder } from './boards.js';
import { ROOT } from './cli.js';

export const example = (name) => join(ROOT, 'examples', 'c', name);
export const testProgram = (name) => join(ROOT, 'tests', 'c', 'programs', name);

/** A scratch folder with these files in it. */
export async function folderWith(t, files) {
  const folder = await scratchFolder(t);

  for (const [name, content] of Object.entries(files)) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), content);
  }
  return folder;
}

import type { FileWriter } from './file-system.js';

/**
 * Writes the last pieces, and puts the file in place. If that fails, an older file stays as it was.
 */
export async function completeFile(file: FileWriter, pieces: readonly Uint8Array[]): Promise<void> {
  try {
    for (const piece of pieces) await file.write(piece);
    await file.commit();
  } catch (error) {
    await file.discard();
    throw error;
  }
}

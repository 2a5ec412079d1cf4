import type { FileSystem } from '../../bsp/files/file-system.js';

const CHUNK_BYTES = 1 << 20;

export async function fetchBlob(url: string): Promise<Blob> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response.blob();
}

/** One of the board's files, as the browser's own functions take it. */
export async function readAsFile(files: Pick<FileSystem, 'read'>, path: string): Promise<File> {
  const pieces: BlobPart[] = [];

  for await (const piece of files.read(path)) pieces.push(piece.slice());
  return new File(pieces, path);
}

export async function* chunksOfBlob(blob: Blob): AsyncIterable<Uint8Array> {
  for (let start = 0; start < blob.size; start += CHUNK_BYTES) {
    yield new Uint8Array(await blob.slice(start, start + CHUNK_BYTES).arrayBuffer());
  }
}

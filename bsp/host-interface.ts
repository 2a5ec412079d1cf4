// All that a board needs of the machine that it runs on. Node and the browser each implement it.

import type { HostTime } from '../kernel/pacer.js';
import type { FileSystem, FileWriter } from './files/file-system.js';
import type { Picture, Scene } from './scenes/scene.js';

export type PictureFormat = 'png' | 'jpeg' | 'webp' | 'tiff' | 'gif' | 'avif';
export type VideoFormat = 'mp4' | 'mov' | 'mkv' | 'webm' | 'avi';

export interface Host extends HostTime {
  /** Opens the board's file system, which on Node is the folder `dir`. */
  openFiles(dir: string | undefined): Promise<FileSystem>;
  /** A built-in scene's name, or the path or URL of a picture or a video. */
  loadScene(source: string): Promise<Scene>;
  decodeJpeg(file: Uint8Array): Promise<Picture>;
  encodePicture(picture: Picture, format: PictureFormat): Promise<Uint8Array>;
  /** Returns a writer that takes a .y4m stream, and fills `file`. Unset on a host that cannot. */
  encodeVideo?(format: VideoFormat, file: FileWriter, name: string): Promise<FileWriter>;
}

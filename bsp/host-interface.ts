// All that a board needs of the machine that it runs on. Node and the browser each implement it.

import type { HostTime } from '../kernel/pacer.js';
import type { FileSystem } from './files/file-system.js';
import type { Picture, Scene } from './scenes/scene.js';

export interface Host extends HostTime {
  /** Opens the board's file system, which on Node is the folder `dir`. */
  openFiles(dir: string | undefined): Promise<FileSystem>;
  /** A built-in scene's name, or the path or URL of a picture or a video. */
  loadScene(source: string): Promise<Scene>;
  decodeJpeg(file: Uint8Array): Promise<Picture>;
  encodePng(picture: Picture): Promise<Uint8Array>;
}

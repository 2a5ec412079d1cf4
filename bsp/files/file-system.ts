// The board's file system, as an interface that each host implements.

import type { Scene } from '../scenes/scene.js';

export interface FileInfo {
  readonly name: string;
  readonly isDirectory: boolean;
  readonly size: number;
}

/** A file that is being written. Until `commit`, an older file of its name is untouched. */
export interface FileWriter {
  /** The bytes may be changed once the promise resolves. */
  write(bytes: Uint8Array): Promise<void>;
  commit(): Promise<void>;
  discard(): Promise<void>;
}

/** Where frames can be saved. */
export interface FileCreator {
  create(path: string): Promise<FileWriter>;
}

/** The board's files. Paths start with `/`, and hold no `.` or `..`. Failures are `FileError`s. */
export interface FileSystem extends FileCreator {
  /** Resolves to undefined if there is no such file. */
  stat(path: string): Promise<FileInfo | undefined>;
  list(path: string): Promise<FileInfo[]>;
  read(path: string): AsyncIterable<Uint8Array>;
  /** Creates the file if it is missing. */
  append(path: string, bytes: Uint8Array): Promise<void>;
  makeDirectory(path: string): Promise<void>;
  /** Removes a file or an empty directory. */
  remove(path: string): Promise<void>;
  loadScene(path: string): Promise<Scene>;
}

export interface SceneFile {
  /** On the host. */
  readonly path: string;
  /** What the user calls it. */
  readonly name: string;
  /** The host's path of an entry, if this is a folder. */
  locate(entry: string): Promise<string>;
}

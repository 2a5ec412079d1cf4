// The messages between the page and the worker that the board runs in.

import type { BufferEvent, Diagnostic, I2cEvent } from '../../bsp/board-events.js';
import type { FaultStatus } from '../../bsp/faults/faults.js';
import type { FileInfo } from '../../bsp/files/file-system.js';
import type { Picture } from '../../bsp/scenes/scene.js';
import type { CImage } from '../../c/bridge/program.js';
import type {
  rk_camera_caps,
  rk_camera_controls,
  rk_camera_mode,
} from '../../drivers/camera/api.js';
import type { Frame } from '../../shell/capture/frame.js';
import type { Completion } from '../../shell/completion.js';
import type { RegisterReading } from '../../shell/register-decoding.js';
import type { Table } from '../../shell/tables/table.js';

/** What the page opens with. `camboard web` serves it as preset.json. */
export interface Preset {
  readonly os: string;
  readonly sensor: string;
  /** A built-in scene's name, or that of the file which is served as `scene`. */
  readonly scene: string;
  readonly sceneIsFile?: boolean;
  /** Set if the site has a C program: whether it is built again at each save. */
  readonly program?: 'fixed' | 'watched';
}

/** build.json: how the last build of the C program has gone. */
export interface BuildStatus {
  /** Changes with each program that has been built. Unset while there is none. */
  readonly version?: string;
  readonly error?: string;
}

/** program.json: all of the built program but its code, which is program.wasm. */
export type ProgramInfo = Omit<CImage, 'binary'>;

/** A built-in scene's name, a .y4m file, or a picture, which may be a video's first. */
export type SceneSource = string | File | ImageBitmap;

export interface BoardSetup {
  readonly os: string;
  readonly sensor: string;
  readonly program: CImage | undefined;
  /** It takes the place of the sensor's driver. */
  readonly table: Table | undefined;
}

/** The calls that the page can make on the worker. Each gets an `answer` event when it is done. */
export interface WorkerApi {
  /** Resolves to the first prompt. */
  boot(setup: BoardSetup): Promise<string>;
  /** Resolves to the next prompt. */
  run(line: string): Promise<string>;

  complete(line: string): Promise<Completion>;
  interrupt(): void;
  setLive(isLive: boolean): void;
  setScene(source: SceneSource): Promise<void>;
  /** A video's next frame. It is dropped if a command has changed the scene meanwhile. */
  advanceScene(frame: ImageBitmap): void;
  readFile(name: string): Promise<Blob>;

  /** The page has drawn the last picture, and has room for another. */
  pictureShown(): void;
}

export interface Request {
  readonly id: number;
  readonly call: keyof WorkerApi;
  readonly args: unknown[];
}

export interface DisplayFrame {
  readonly frame: Frame;
  readonly picture: Picture;
  /** Whether a command has captured it, and not the live view. */
  readonly isFromCommand: boolean;
}

export interface I2cLine extends I2cEvent {
  /** The sensor's registers that the message has touched. */
  readonly names: readonly string[];
}

export interface StreamState {
  readonly source: 'live' | 'command' | 'none';
  readonly fps: number | undefined;
  readonly drops: number;
  /** Why the live view has stopped. */
  readonly failure: string | undefined;
}

/** The board's state, several times a second. The lists of events have only what is new. */
export interface Snapshot {
  readonly time: number;
  readonly stream: StreamState;
  readonly registers: Readonly<Record<string, readonly RegisterReading[]>>;
  readonly faults: readonly FaultStatus[];
  readonly files: readonly FileInfo[];
  readonly buffers: readonly BufferEvent[];
  readonly i2c: readonly I2cLine[];
  readonly diagnoses: readonly Diagnostic[];
}

/** The sensor's settings. Only a command can change them, so they are sent after each line. */
export interface Settings {
  readonly caps: rk_camera_caps;
  readonly mode: rk_camera_mode;
  readonly controls: rk_camera_controls;
}

/** What the worker sends to the page, by kind. */
export interface WorkerEvents {
  log: string;
  frame: DisplayFrame;
  snapshot: Snapshot;
  settings: Settings;
  /** A command has changed the scene to the one of this name. */
  scene: string;
  answer: { id: number; value?: unknown; error?: string };
}

export type Message = {
  [Kind in keyof WorkerEvents]: { kind: Kind; body: WorkerEvents[Kind] };
}[keyof WorkerEvents];

export type SendEvent = <Kind extends keyof WorkerEvents>(
  kind: Kind,
  body: WorkerEvents[Kind],
  transfer?: Transferable[],
) => void;

import { SYSTEMS } from '../../adapter/os.js';
import type { OsName, System } from '../../adapter/system.js';
import { type Cpia2Chip, STV0672, STV0676 } from '../../drivers/cpia2/registers.js';
import { OptionError } from '../../util/errors.js';
import { UINT32_MAX } from '../../util/numbers.js';
import { type Suggested, checkOptionNames, choose, chooseName } from '../../util/options.js';
import { type BoardEventMap, EVENT_NAMES } from '../board-events.js';
import { SensorModel } from '../chips/sensors/model.js';
import { VIDEO_SOURCES, type VideoSource } from '../chips/sensors/tvp5150/lock.js';
import type { FaultName } from '../faults/spec.js';
import type { FileSystem } from '../files/file-system.js';
import type { Host } from '../host-interface.js';
import { BUILT_IN_SCENES, findBuiltInScene } from '../scenes/built-in.js';
import type { Scene } from '../scenes/scene.js';
import { SENSORS, type SensorKit, type SensorName } from './sensors.js';

const KIB = 1024;
const MIB = 1024 * KIB;

export const BOARD_DEFAULTS = { os: 'rtthread', sensor: 'gc2145', scene: 'chart' } as const;

const DEFAULT_HEAP = 64 * MIB;
const MIN_HEAP = KIB;

/** Above this, RAM would run into the peripherals at 0x40000000. */
const MAX_HEAP = 512 * MIB;

export const COPROCESSORS = { stv0672: STV0672, stv0676: STV0676 };

export interface BoardOptions {
  /** Default: `rtthread`, on an RK2108. `rkos` runs on an RK2206. */
  os?: OsName;
  /** Default: `gc2145`. It becomes `sensor_0` on `i2c0`. */
  sensor?: SensorName | SensorKit;
  /** For the `tvp5150`: the video on its input. Default: `auto`, the standard that it is set to. */
  signal?: VideoSource;
  /**
   * Puts the sensor behind a USB coprocessor, as `cpia2_0`. It takes `vvl6410` or, by default,
   * `vvl6500`.
   */
  usb?: keyof typeof COPROCESSORS;
  /** A scene, or what `loadScene` takes. Default: `chart`. */
  scene?: Scene | string;
  /** Bytes, or text such as `512K`. Default: 64 MiB. */
  heap?: number | string;
  /** Holds virtual time to the wall clock. Default: it runs as fast as it can. */
  realtime?: boolean;
  /** The folder that is the board's file system. Default: the current one. */
  dir?: string;
  /** Faults to inject at boot, such as `short-line:frame=3`. */
  faults?: readonly Suggested<FaultName>[];
  /** Makes `close` reject if the doctor has diagnosed anything but a note. */
  strict?: boolean;
  /** Holds the threads of C up at places that this number picks, so that races show. */
  seed?: number;
  /** Listeners by event, as for `board.on`. These also get the events of the boot. */
  on?: Partial<BoardEventMap>;
}

export const BOARD_OPTIONS = [
  'os',
  'sensor',
  'signal',
  'usb',
  'scene',
  'heap',
  'realtime',
  'dir',
  'faults',
  'strict',
  'seed',
  'on',
];

export interface BoardConfig {
  readonly host: Host;
  readonly system: System;
  readonly sensor: SensorKit;
  readonly sensorName: string;
  readonly model: SensorModel;
  readonly createModel: () => SensorModel;
  readonly usb: Cpia2Chip | undefined;
  readonly hasScaler: boolean;
  readonly scene: Scene;
  readonly heapSize: number;
  readonly realtime: boolean;
  readonly files: FileSystem;
  readonly faults: readonly string[];
  readonly strict: boolean;
  readonly seed: number | undefined;
  readonly listeners: Partial<BoardEventMap>;
}

/** Reads text such as `512K`, `0.5 MiB` or `0x80000`. Returns NaN for anything else. */
function parseByteSize(text: string): number {
  const match = /^(0x[\da-f]+|[\d.]+) ?(?:([km])i?)?b?$/i.exec(text.trim());
  if (!match) return NaN;

  const [, number, unit = ''] = match;
  const unitBytes = { k: KIB, m: MIB }[unit.toLowerCase()] ?? 1;
  return Math.floor(Number(number) * unitBytes);
}

function parseHeapSize(value: unknown): number {
  const bytes = typeof value === 'string' ? parseByteSize(value) : value;
  const isInteger = typeof bytes === 'number' && Number.isInteger(bytes);
  if (isInteger && bytes >= MIN_HEAP && bytes <= MAX_HEAP) return bytes;

  throw new OptionError('heap', 'a size from 1K to 512M, such as 524288, 512K or 8M', value);
}

export function checkSensor(sensor: SensorName | SensorKit): SensorKit {
  if (typeof sensor !== 'object' || sensor === null) {
    return choose<SensorKit>('sensor', SENSORS, sensor);
  }
  if (typeof sensor.createModel === 'function' && sensor.driver) return sensor;

  throw new OptionError('sensor', 'a name, or { createModel, driver }', sensor);
}

function createModel(kit: SensorKit, signal: unknown): SensorModel {
  const model = kit.createModel();
  if (!(model instanceof SensorModel)) {
    throw new OptionError("createModel's result", 'a SensorModel', model);
  }
  if (signal === undefined) return model;

  if (!model.connectVideo) {
    throw new OptionError('signal', 'left out, except with the tvp5150', signal);
  }
  model.connectVideo(chooseName('signal', VIDEO_SOURCES, signal));
  return model;
}

function checkListeners(listeners: Partial<BoardEventMap>): Partial<BoardEventMap> {
  checkOptionNames('on', listeners, EVENT_NAMES);

  for (const [event, listener] of Object.entries(listeners)) {
    if (typeof listener !== 'function') {
      throw new OptionError(`on.${event}`, 'a function', listener);
    }
  }
  return listeners;
}

function isScene(value: unknown): value is Scene {
  return typeof (value as Partial<Scene> | null)?.frameAt === 'function';
}

function checkScene(scene: unknown): Scene {
  if (isScene(scene)) return scene;
  throw new OptionError('scene', 'a name, a path, or the awaited result of loadScene', scene);
}

/** A setter cannot wait for a file, so it takes no path. */
export function checkSceneOrName(scene: unknown): Scene {
  const found = typeof scene === 'string' ? findBuiltInScene(scene) : scene;
  if (isScene(found)) return found;

  const accepted = `${BUILT_IN_SCENES.join(', ')} or the awaited result of loadScene`;
  throw new OptionError('board.scene', accepted, scene);
}

export async function resolveOptions(host: Host, options: BoardOptions): Promise<BoardConfig> {
  checkOptionNames('createBoard', options, BOARD_OPTIONS);

  const {
    os = BOARD_DEFAULTS.os,
    usb,
    sensor = usb ? 'vvl6500' : BOARD_DEFAULTS.sensor,
    scene = BOARD_DEFAULTS.scene,
    dir,
    heap = DEFAULT_HEAP,
    realtime = false,
    faults = [],
    strict = false,
    seed,
  } = options;

  if (typeof realtime !== 'boolean') throw new OptionError('realtime', 'true or false', realtime);
  if (typeof strict !== 'boolean') throw new OptionError('strict', 'true or false', strict);
  if (dir !== undefined && typeof dir !== 'string') throw new OptionError('dir', 'a path', dir);
  if (!Array.isArray(faults)) throw new OptionError('faults', 'a list', faults);
  if (seed !== undefined && seed !== seed >>> 0) {
    throw new OptionError('seed', `a whole number from 0 to ${UINT32_MAX}`, seed);
  }

  const kit = checkSensor(sensor);
  const model = createModel(kit, options.signal);
  const wiring = kit.wiring ?? model.defaultWiring;
  const coprocessor = usb === undefined ? undefined : choose('usb', COPROCESSORS, usb);

  if (coprocessor && !wiring.supportsUsb) {
    throw new OptionError('sensor', `vvl6410 or vvl6500 behind the ${coprocessor.name}`, sensor);
  }

  return {
    host,
    system: choose('os', SYSTEMS, os),
    sensor: kit,
    sensorName: typeof kit.driver === 'function' ? 'sensor' : kit.driver.name,
    model,
    createModel: () => createModel(kit, options.signal),
    faults,
    strict,
    seed,
    listeners: checkListeners(options.on ?? {}),
    usb: coprocessor,
    hasScaler: wiring.hasScaler ?? false,
    heapSize: parseHeapSize(heap),
    realtime,
    files: await host.openFiles(dir),
    scene: typeof scene === 'string' ? await host.loadScene(scene) : checkScene(scene),
  };
}

import { SYSTEMS } from '../../adapter/os.js';
import type { OsName, System } from '../../adapter/system.js';
import { OptionError } from '../../kernel/errors.js';
import { checkOptionNames, choose } from '../../kernel/options.js';
import type { FileSystem, Host } from '../host.js';
import type { Scene } from '../scenes/scene.js';
import { SENSORS, type SensorKit, type SensorName } from './sensors.js';

const KIB = 1024;
const MIB = 1024 * KIB;

const DEFAULT_HEAP = 64 * MIB;
const MIN_HEAP = KIB;

/** Above this, RAM would run into the peripherals at 0x40000000. */
const MAX_HEAP = 512 * MIB;

export interface BoardOptions {
  /** Default: `rtthread`, on an RK2108. `rkos` runs on an RK2206. */
  os?: OsName;
  /** Default: `gc2145`. It becomes `sensor_0` on `i2c0`. */
  sensor?: SensorName;
  /** A scene, or what `loadScene` takes. Default: `chart`. */
  scene?: Scene | string;
  /** Bytes, or text such as `512K`. Default: 64 MiB. */
  heap?: number | string;
  /** Holds virtual time to the wall clock. Default: it runs flat out. */
  realtime?: boolean;
  /** The folder that is the board's file system. Default: the current one. */
  dir?: string;
}

export interface BoardConfig {
  readonly host: Host;
  readonly system: System;
  readonly sensor: SensorKit;
  readonly scene: Scene;
  readonly heapSize: number;
  readonly realtime: boolean;
  readonly files: FileSystem;
}

function parseHeapSize(value: unknown): number {
  let bytes = value;

  if (typeof value === 'string') {
    const [, number, unit = ''] =
      /^(0x[\da-f]+|[\d.]+) ?(?:([km])i?)?b?$/i.exec(value.trim()) ?? [];
    bytes = Math.floor(Number(number) * ({ k: KIB, m: MIB }[unit.toLowerCase()] ?? 1));
  }

  if (
    typeof bytes === 'number' &&
    Number.isInteger(bytes) &&
    bytes >= MIN_HEAP &&
    bytes <= MAX_HEAP
  ) {
    return bytes;
  }
  throw new OptionError('heap', 'a size from 1K to 512M, such as 524288, 512K or 8M', value);
}

export function checkScene(scene: unknown): Scene {
  if (typeof (scene as Partial<Scene> | null)?.frameAt === 'function') return scene as Scene;
  throw new OptionError('scene', 'a name, a path, or the awaited result of loadScene', scene);
}

export async function resolveOptions(host: Host, options: BoardOptions): Promise<BoardConfig> {
  checkOptionNames('createBoard', options, ['os', 'sensor', 'scene', 'heap', 'realtime', 'dir']);

  const { os = 'rtthread', sensor = 'gc2145', scene = 'chart', dir } = options;
  const { heap = DEFAULT_HEAP, realtime = false } = options;

  if (typeof realtime !== 'boolean') throw new OptionError('realtime', 'true or false', realtime);
  if (dir !== undefined && typeof dir !== 'string') throw new OptionError('dir', 'a path', dir);

  return {
    host,
    system: choose('os', SYSTEMS, os),
    sensor: choose<SensorKit>('sensor', SENSORS, sensor),
    heapSize: parseHeapSize(heap),
    realtime,
    files: await host.openFiles(dir),
    scene: typeof scene === 'string' ? await host.loadScene(scene) : checkScene(scene),
  };
}

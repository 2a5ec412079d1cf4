// Rockchip's SDK: where its headers lie, and which of them cannot be used off the chip.

import { basename, dirname, join } from 'node:path';

import type { OsName } from '../../adapter/system.js';
import type { Disk } from './disk.js';
import type { Search } from './includes.js';
import { OWN_FOLDER } from './paths.js';

const OWN_HEADERS = join(OWN_FOLDER, 'include');

/** The parts of the C library that the board supplies. Other ecosystems' drivers get them too. */
export const LIBC_HEADERS = join(OWN_HEADERS, 'libc');

interface SdkSystem {
  /** The macro by which sources tell the systems apart. */
  readonly macro: string;
  /** The header with the board's switches, and how their names start. */
  readonly config: string;
  readonly switches: RegExp;
  readonly headers: readonly string[];
}

export const SDK_SYSTEMS: Readonly<Record<OsName, SdkSystem>> = {
  rtthread: {
    macro: '__RT_THREAD__',
    config: 'rtconfig.h',
    switches: /^RT_/,
    headers: [join(OWN_HEADERS, 'rtthread'), OWN_HEADERS],
  },
  rkos: {
    macro: '__RK_OS__',
    config: 'sdkconfig.h',
    switches: /^CONFIG_/,
    headers: [join(OWN_HEADERS, 'rkos'), OWN_HEADERS],
  },
};

/** A source that includes one of these is written for the SDK. */
export const SDK_SIGN =
  /(^|\/)(rtthread|rtdevice|rtdef|finsh|hal_base|adapter|camera|vicap|drv_vicap|BspConfig|RKOS|rk_port)\.h$/;

/** A folder with one of these belongs to the kernel, the HAL or the board's other drivers. */
const SYSTEM_HEADERS = [
  'rtthread.h',
  'rtdevice.h',
  'finsh.h',
  'dfs_posix.h',
  'hal_base.h',
  'rk2108.h',
  'soc.h',
  'drv_clock.h',
  'drv_heap.h',
  'drv_display.h',
  'display_pattern.h',
  'BspConfig.h',
  'rkos_typedef.h',
  'I2cDevice.h',
  'rk_cache.h',
  'kernel/RKOS.h',
  'driver/cru.h',
];

/** The user's copy of these holds wherever it lies: the switches, the board's and the camera's. */
const USERS_HEADERS =
  /(^|\/)(rtconfig|sdkconfig|hal_conf|board|iomux|adapter\w*|camera\w*|vicap|drv_vicap)\.h$/;

const CAMERA_FOLDERS = ['adapter', 'camera', 'camera/adapter', 'vicap'];

/** Searched so that `"adapter.h"` finds the user's copy whenever `"adapter/adapter.h"` does. */
function cameraFoldersIn(disk: Disk, folder: string): string[] {
  const onRtThread = CAMERA_FOLDERS.map((name) => join(folder, name, `${basename(name)}.h`));
  const onRkos = CAMERA_FOLDERS.map((name) => join(folder, 'driver', `${basename(name)}.h`));

  return [...onRtThread, ...onRkos].filter((header) => disk.isFile(header)).map(dirname);
}

/** The `drivers` folder of the tree that a folder of sources lies in, if it lies in one. */
function findDriversFolder(disk: Disk, folder: string): string[] {
  const [, root] =
    /^(.*)[/\\](?:drivers[/\\](?:camera|camera[/\\]adapter|vicap)|tests|hal[/\\]lib[/\\]hal[/\\]src)$/.exec(
      folder,
    ) ?? [];
  if (root === undefined) return [];

  const drivers = join(root, 'drivers');
  return disk.isFile(join(drivers, 'camera', 'camera.h')) ? [drivers] : [];
}

/** `includeDirs` and `sources` are absolute. */
export function sdkSearch(
  disk: Disk,
  os: OsName,
  includeDirs: readonly string[],
  sources: readonly string[],
): Search {
  const sourceFolders = sources.map(dirname);
  const userFolders = [
    ...includeDirs,
    ...sourceFolders,
    ...sourceFolders.flatMap((folder) => findDriversFolder(disk, folder)),
  ];
  const ownFolders = [...SDK_SYSTEMS[os].headers, LIBC_HEADERS];
  const cameraFolders = userFolders.flatMap((folder) => cameraFoldersIn(disk, folder));

  return {
    path: [...new Set([...userFolders, ...cameraFolders, ...ownFolders])],

    isReplaced: (name, folder) =>
      !USERS_HEADERS.test(name) &&
      ownFolders.some((own) => disk.isFile(join(own, name))) &&
      SYSTEM_HEADERS.some((header) => disk.isFile(join(folder, header))),
  };
}

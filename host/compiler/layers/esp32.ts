// Espressif's esp32-camera. The glue has to be told which drivers the program has.

import { basename, dirname, join } from 'node:path';

import { CamboardError } from '../../../util/errors.js';
import { DriverTree } from './driver-tree.js';
import type { DriverFiles, Layer } from './layer.js';

const FILES: DriverFiles = {
  // A chip's own headers start with its name, which has a number in it, as `ov5640_regs.h` does.
  headers: /^(sensor|sccb|(?!esp|u?int)[a-z]+\d{2}\w*|mega_ccm\w*|\w+_(regs|settings))\.h$/,
  sources: [{ file: 'sensor.c', names: /^(resolution|esp_camera_sensor_get_info)$/ }],
  layout: [
    'private_include',
    ...['../driver', '../driver/include', '../driver/private_include'],
    // From the repository's root, and from its folders of headers.
    ...['sensors/private_include', 'driver', 'driver/include', 'driver/private_include'],
    ...['..', '../private_include'],
  ],
};

/** The repository's own host, which needs an ESP32. */
const HOST_SOURCES = /^(esp_camera|esp_camera_af|cam_hal|ll_cam|sccb|sccb-ng|xclk)\.c$/;

const AUTOFOCUS = 'CONFIG_CAMERA_AF_SUPPORT';

interface Driver {
  readonly chip: string;
  readonly detect: string;
  readonly init: string;
}

/** Older releases have no prefix. */
function findDrivers(tree: DriverTree): Driver[] {
  const names = new Set(tree.sources.flatMap((source) => tree.namesDefinedIn(source)));

  return [...names].flatMap((detect) => {
    const [, prefix = '', chip] = /^(esp32_camera_)?(\w+)_detect$/.exec(detect) ?? [];
    const init = `${prefix}${chip}_init`;

    return chip !== undefined && names.has(init) ? { chip, detect, init } : [];
  });
}

function isAutofocusOn(tree: DriverTree, defines: readonly string[]): boolean {
  const config = tree.find('sdkconfig.h');

  return (
    defines.some((define) => define === AUTOFOCUS || define === `${AUTOFOCUS}=1`) ||
    (config !== undefined && new RegExp(`define\\s+${AUTOFOCUS}\\s+1`).test(tree.codeOf(config)))
  );
}

export const esp32: Layer = {
  sign: /^(freertos\/FreeRTOS|esp_log|esp_camera|sccb)\.h$/,
  driverFiles: {
    ...FILES,
    sources: [...FILES.sources, { file: 'ov5640_af.c', names: /ov5640_af_/ }],
  },

  prepare(disk, named, includeDirs, defines) {
    const replaced = named.filter((source) => HOST_SOURCES.test(basename(source)));
    const kept = named.filter((source) => !replaced.includes(source));
    const tree = new DriverTree(disk, FILES, kept, includeDirs);

    const drivers = findDrivers(tree);
    if (drivers.length === 0) {
      throw new CamboardError(
        'the esp32 layer runs sensor drivers, and no source defines the entry points of one: ' +
          'esp32_camera_<chip>_detect and esp32_camera_<chip>_init',
      );
    }

    const wantsAutofocus = isAutofocusOn(tree, defines);
    for (const { chip } of wantsAutofocus ? drivers : []) {
      tree.add({ file: `${chip}_af.c`, names: new RegExp(`${chip}_af_`) });
    }

    const sensorHeader = tree.codeOf(tree.require('sensor.h'));
    const hasAutofocus =
      /\baf_init\b/.test(sensorHeader) && (wantsAutofocus || !sensorHeader.includes(AUTOFOCUS));
    const rows = drivers.map(({ chip, detect, init }) => `X(${chip}, ${detect}, ${init})`);

    const privateFolders = kept
      .map((source) => join(dirname(source), 'private_include'))
      .filter((folder) => disk.isFolder(folder));

    return {
      replaced,
      sources: tree.sources,
      includeDirs: [...tree.includeDirs, ...privateFolders],
      defines: [
        `CAMBOARD_DRIVERS(X)=${rows.join(' ')}`,
        ...(hasAutofocus ? ['CAMBOARD_HAS_AUTOFOCUS'] : []),
      ],
    };
  },
};

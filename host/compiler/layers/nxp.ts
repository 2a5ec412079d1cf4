// The camera drivers of NXP's MCUXpresso SDK. Each has a table of operations, and a struct of its
// own for the resources that it wants.

import { basename } from 'node:path';

import { CamboardError } from '../../../util/errors.js';
import { showPath } from '../paths.js';
import { DriverTree } from './driver-tree.js';
import type { DriverFiles, Layer } from './layer.js';

const FILES: DriverFiles = {
  headers: /^fsl_(camera\w*|sccb|video_\w+|(ov|mt)\d\w*)\.h$/,
  sources: [
    { file: 'fsl_sccb.c', names: /^SCCB_/ },
    { file: 'fsl_video_common.c', names: /^VIDEO_/ },
  ],
  // From video/camera/device/<chip>, and from video.
  layout: ['../sccb', '..', '../..', '../../..', 'camera', 'camera/device', 'camera/device/sccb'],
};

interface Driver {
  readonly source: string;
  readonly ops: string;
}

/** The API has no way to detect a chip, so there must be just one. */
function findDriver(tree: DriverTree): Driver {
  const [driver, other] = tree.sources.flatMap((source) =>
    tree
      .namesDefinedIn(source)
      .filter((name) => name.endsWith('_ops'))
      .map((ops) => ({ source, ops })),
  );

  if (!driver) {
    throw new CamboardError(
      'the nxp layer runs camera drivers, and no source defines the table of one, such as ov5640_ops',
    );
  }
  if (other) {
    throw new CamboardError(
      `${showPath(driver.source)} and ${showPath(other.source)} are both camera drivers, ` +
        'but the nxp layer runs one: give --csrc only the one for the chip',
    );
  }
  return driver;
}

/** `xclock` may be an enum of the rates that the driver knows. */
function clockOf(header: string, members: string): string | undefined {
  if (/\binputClockFreq_Hz\b/.test(members)) return '.inputClockFreq_Hz = MCLK_HZ';
  if (!/\bxclock\b/.test(members)) return undefined;

  const [rate = 'MCLK_HZ'] = /\bk\w+24MHZ\b/i.exec(header) ?? [];
  return `.xclock = ${rate}`;
}

function describeResource(header: string, path: string): string[] {
  const [, members = '', type] = /\{([^{}]*\bi2cSendFunc\b[^{}]*)\}\s*(\w+)/.exec(header) ?? [];
  if (type === undefined) {
    throw new CamboardError(`${showPath(path)} has no resource struct with an i2cSendFunc`);
  }

  const clock = clockOf(header, members);
  return [
    `CAMBOARD_RESOURCE_TYPE=${type}`,
    ...(/\bpullResetPin\b/.test(members) ? ['CAMBOARD_RESOURCE_HAS_PINS'] : []),
    ...(clock ? [`CAMBOARD_RESOURCE_CLOCK=${clock}`] : []),
  ];
}

export const nxp: Layer = {
  sign: /^fsl_\w+\.h$/,
  driverFiles: FILES,

  prepare(disk, named, includeDirs) {
    const tree = new DriverTree(disk, FILES, named, includeDirs);
    const { source, ops } = findDriver(tree);
    const header =
      tree.headersOf(source).find((path) => tree.codeOf(path).includes(ops)) ??
      tree.require(`fsl_${ops.replace(/_ops$/, '')}.h`);

    return {
      sources: tree.sources,
      includeDirs: tree.includeDirs,
      defines: [
        `CAMBOARD_DRIVER_HEADER=<${basename(header)}>`,
        `CAMBOARD_DRIVER_OPS=${ops}`,
        ...describeResource(tree.codeOf(header), header),
      ],
    };
  },
};

// ST's component driver for the OV5640.

import { CamboardError } from '../../../util/errors.js';
import { DriverTree } from './driver-tree.js';
import type { DriverFiles, Layer } from './layer.js';

const ENTRY = 'OV5640_RegisterBusIO';

const FILES: DriverFiles = {
  headers: /^ov5640\w*\.h$/,
  sources: [{ file: 'ov5640_reg.c', names: /^ov5640_(read|write)_reg$/ }],
  layout: [],
};

export const st: Layer = {
  sign: /^(cmsis_compiler|ov5640_reg)\.h$/,
  driverFiles: FILES,

  prepare(disk, named, includeDirs) {
    const tree = new DriverTree(disk, FILES, named, includeDirs);

    if (!tree.sources.some((source) => tree.namesDefinedIn(source).includes(ENTRY))) {
      throw new CamboardError(
        `the st layer runs ST's OV5640 driver, and no source defines its ${ENTRY}`,
      );
    }

    tree.require('ov5640.h');
    return { sources: tree.sources };
  },
};

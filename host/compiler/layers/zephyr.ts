// Zephyr's build makes a devicetree's macros for the driver, and has one version of the video API.
// Here both are worked out from the driver's source.

import { dirname, join, resolve } from 'node:path';

import type { Disk } from '../disk.js';
import { headerNamesIn, withoutComments } from '../includes.js';
import { OWN_FOLDER } from '../paths.js';
import type { Layer } from './layer.js';

const HEADERS = join(OWN_FOLDER, 'layers', 'zephyr', 'include');
const CONTROLS_HEADER = join(HEADERS, 'zephyr', 'drivers', 'video-controls.h');

/** The devicetree has only the pins that the driver names. The board ties the others. */
const PINS = {
  reset_gpios: 'CAMBOARD_PIN_RESETB',
  pwdn_gpios: 'CAMBOARD_PIN_PWDN',
  powerdown_gpios: 'CAMBOARD_PIN_PWDN',
};

const captures = (text: string, pattern: RegExp): string[] =>
  [...text.matchAll(pattern)].map(([, name = '']) => name);

/** A source and the driver's own headers, without their comments and strings. */
function codeOf(disk: Disk, source: string, includeDirs: readonly string[]): string {
  const paths = new Set([source]);

  for (const path of paths) {
    const names = headerNamesIn(disk.read(path).text).filter(
      (name) => !name.startsWith('zephyr/') && !disk.isFile(join(HEADERS, name)),
    );

    for (const name of names) {
      const header = [dirname(path), ...includeDirs]
        .map((folder) => resolve(folder, name))
        .find((each) => disk.isFile(each));
      if (header) paths.add(header);
    }
  }
  return [...paths].map((path) => withoutComments(disk.read(path).text)).join('\n');
}

/** A source may serve several chips, but the board has one: the first. */
function compatibleIn(code: string): string[] {
  return captures(code, /#\s*define\s+DT_DRV_COMPAT\s+(\w+)/g)
    .slice(0, 1)
    .map((compatible) => `CAMBOARD_DT_HAS_${compatible}`);
}

function pinsIn(words: ReadonlySet<string>): string[] {
  return Object.entries(PINS)
    .filter(([property]) => words.has(property))
    .map(([property, pin]) => `CAMBOARD_DT_${property}=(${pin})`);
}

function apiOf(disk: Disk, words: ReadonlySet<string>): string[] {
  if (!words.has('video_endpoint_id')) return [];
  if (words.has('video_ctrl')) return ['CAMBOARD_ZEPHYR_API=401', 'CAMBOARD_ZEPHYR_HAS_CTRLS'];

  const known = captures(disk.read(CONTROLS_HEADER).text, /#define (VIDEO_CID_\w+)/g);
  const controls = known.filter((name) => words.has(name) && !name.endsWith('_BASE'));

  return ['CAMBOARD_ZEPHYR_API=401', `CAMBOARD_ZEPHYR_CIDS=${controls.join(',') || 0}`];
}

export const zephyr: Layer = {
  sign: /^zephyr\//,

  prepare(disk, sources, includeDirs) {
    const codes = sources.map((source) => codeOf(disk, source, includeDirs));
    const words = new Set(codes.flatMap((code) => code.match(/\w+/g) ?? []));

    return { defines: [...codes.flatMap(compatibleIn), ...pinsIn(words), ...apiOf(disk, words)] };
  },
};

// The options of `vicap_test dev_set`.

import type { Rect } from '../../../drivers/formats.js';
import { RK_VICAP_DEVICE_NAME } from '../../../drivers/vicap/api.js';
import { MAX_STRIDE } from '../../../drivers/vicap/plan.js';
import { MAX_SIZE, VICAP_WORKMODE_BLOCK_PINGPONG } from '../../../drivers/vicap/registers.js';
import { CamboardError } from '../../../util/errors.js';
import { choose } from '../../../util/options.js';
import { oneOf, quote } from '../../../util/text.js';
import { MAX_FRAMES, parseInteger } from '../../arguments.js';
import { requirePixelFormat } from '../../capture/frame.js';
import { SETTLING_FRAMES, type SessionRequest, WORK_MODES } from '../../capture/vicap-session.js';
import { withSuggestion } from '../../suggestions.js';

/** The driver clamps buffer and block counts further, and says so. */
const MAX_BYTE = 255;

const STREAM_MODES = {
  photo: 'photo',
  preview: 'preview',
  power_normal: 'preview',
  power_little: 'idle',
  power_low: 'idle',
} as const;

export interface TestSettings extends Omit<SessionRequest, 'crop'> {
  /** Applied only if its width and height are both set. */
  readonly crop: Rect;
  readonly count: number;
  readonly skip: number;
  readonly streamMode: 'photo' | 'preview' | 'idle';
  /** As typed. Empty if no file is named. */
  readonly streamTo: string;
}

export const DEFAULT_SETTINGS: TestSettings = {
  device: RK_VICAP_DEVICE_NAME,
  workMode: VICAP_WORKMODE_BLOCK_PINGPONG,
  blocks: 8,
  format: requirePixelFormat('fourcc', 'NV12'),
  width: 640,
  height: 480,
  crop: { x: 0, y: 0, width: 0, height: 0 },
  stride: 0,
  buffers: 6,
  count: 1,
  skip: SETTLING_FRAMES,
  streamMode: 'photo',
  streamTo: '',
};

interface TestOption {
  readonly name: string;
  readonly values: string;
  readonly summary: string;
  parse(value: string, settings: TestSettings, name: string): Partial<TestSettings>;
}

/** Reads `key=value,key=value`. Keys may be left out, and come in any order. */
function parsePairs(name: string, text: string, keys: readonly string[]): Map<string, string> {
  const pairs = text.split(',').map((pair): [string, string] => {
    const [, key = '', value = ''] = /^(\w+)=(.*)$/.exec(pair) ?? [];
    if (keys.includes(key.toLowerCase())) return [key.toLowerCase(), value];

    const accepted = oneOf(keys.map((each) => `${each}=`));
    throw new CamboardError(`${name} takes ${accepted}, joined by commas, not ${quote(pair)}`);
  });
  return new Map(pairs);
}

function sizeIn(pairs: Map<string, string>, key: string, min: number, current: number): number {
  const text = pairs.get(key);
  return text === undefined ? current : parseInteger(key, text, min, MAX_SIZE);
}

export function checkDeviceName(name: string): string {
  if (name === RK_VICAP_DEVICE_NAME) return name;
  throw new CamboardError(`${quote(name)} is not a capture device: use ${RK_VICAP_DEVICE_NAME}`);
}

export const TEST_OPTIONS: readonly TestOption[] = [
  {
    name: '--set-dev',
    values: '<name>',
    summary: 'the capture device',
    parse: (value) => ({ device: checkDeviceName(value) }),
  },
  {
    name: '--set-workmode',
    values: Object.keys(WORK_MODES).join('|'),
    summary: 'how the hardware fills buffers',
    parse: (value, _, name) => ({ workMode: choose(name, WORK_MODES, value) }),
  },
  {
    name: '--set-blocks',
    values: '<n>',
    summary: 'blocks in a frame, in block mode',
    parse: (value, _, name) => ({ blocks: parseInteger(name, value, 1, MAX_BYTE) }),
  },
  {
    name: '--set-format',
    values: 'fourcc=<F>,width=<W>,height=<H>',
    summary: "the top-left part of the sensor's picture",
    parse(value, settings, name) {
      const pairs = parsePairs(name, value, ['fourcc', 'width', 'height', 'bytesperline']);
      const stride = pairs.get('bytesperline') ?? `${settings.stride}`;

      return {
        format: requirePixelFormat('fourcc', pairs.get('fourcc') ?? settings.format.fourcc),
        width: sizeIn(pairs, 'width', 1, settings.width),
        height: sizeIn(pairs, 'height', 1, settings.height),
        stride: parseInteger('bytesperline', stride, 0, MAX_STRIDE),
      };
    },
  },
  {
    name: '--set-crop',
    values: 'x=<X>,y=<Y>,width=<W>,height=<H>',
    summary: 'another part; width=0 turns it off',
    parse(value, { crop }, name) {
      const pairs = parsePairs(name, value, Object.keys(crop));
      const read = (key: keyof Rect): number => sizeIn(pairs, key, 0, crop[key]);
      return { crop: { x: read('x'), y: read('y'), width: read('width'), height: read('height') } };
    },
  },
  {
    name: '--stream-buf',
    values: '<n>',
    summary: 'buffers to request',
    parse: (value, _, name) => ({ buffers: parseInteger(name, value, 1, MAX_BYTE) }),
  },
  {
    name: '--stream-count',
    values: '<n>',
    summary: 'frames to capture',
    parse: (value, _, name) => ({ count: parseInteger(name, value, 1, MAX_FRAMES) }),
  },
  {
    name: '--skip-count',
    values: '<n>',
    summary: 'frames to discard first',
    parse: (value, _, name) => ({ skip: parseInteger(name, value, 0, MAX_FRAMES) }),
  },
  {
    name: '--stream-mode',
    values: 'photo|preview',
    summary: 'a number of frames, or until dev_streamoff',
    parse: (value, _, name) => ({ streamMode: choose(name, STREAM_MODES, value) }),
  },
  {
    name: '--stream-to',
    values: '<file>',
    summary: 'save the frames; the extension picks the format',
    parse: (value) => ({ streamTo: value.replace(/^"(.*)"$/, '$1') }),
  },
];

/** Returns new settings, so that one bad option leaves the old ones unchanged. */
export function applyOptions(settings: TestSettings, args: readonly string[]): TestSettings {
  return args.reduce((updated, arg) => {
    const [, name = arg, value] = /^([^=]*)=(.*)$/.exec(arg) ?? [];
    const option = TEST_OPTIONS.find((each) => each.name === name);

    if (!option) {
      const names = TEST_OPTIONS.map((each) => each.name);
      const message = `unknown option ${quote(name)}: dev_set takes ${oneOf(names)}`;
      throw new CamboardError(withSuggestion(message, name, names));
    }
    if (value === undefined) throw new CamboardError(`write ${name}=${option.values}`);

    return { ...updated, ...option.parse(value, updated, name) };
  }, settings);
}

// `v4l2-ctl`, with the options of the tool in v4l-utils.

import { VIDEO_MAX_FRAME } from '../../../drivers/v4l2/api.js';
import { VIDEO_DEVICE_NAME } from '../../../drivers/v4l2/device.js';
import { CamboardError } from '../../../util/errors.js';
import { MAX_FRAMES, parseInteger, parseOptions } from '../../arguments.js';
import { openFile } from '../../capture/device-file.js';
import { v4l2Frames } from '../../capture/v4l2-frames.js';
import { SETTLING_FRAMES } from '../../capture/vicap-session.js';
import type { Command, CommandContext } from '../../command.js';
import { type SaveOptions, saveFrames } from '../stream-to.js';
import type { Action } from './action.js';
import { listControls, setControls, showControls } from './controls.js';
import {
  info,
  listFormats,
  setFormat,
  setRate,
  setStandard,
  showFormat,
  showRate,
} from './formats.js';

/** In the order in which they are run, whatever the order in which they were typed. */
const ACTIONS: Readonly<Record<string, Action>> = {
  info,
  'set-standard': setStandard,
  'set-fmt-video': setFormat,
  'set-parm': setRate,
  'set-ctrl': setControls,
  'get-fmt-video': showFormat,
  'get-parm': showRate,
  'get-ctrl': showControls,
  'list-formats': listFormats(false),
  'list-formats-ext': listFormats(true),
  'list-ctrls': listControls(false),
  'list-ctrls-menus': listControls(true),
};

const STREAM_OPTIONS = ['stream-count', 'stream-skip', 'stream-to'];
const OPTIONS = [...Object.keys(ACTIONS), 'device', 'stream-mmap', ...STREAM_OPTIONS];

const SHORT_OPTIONS: Readonly<Record<string, string>> = {
  D: 'info',
  d: 'device',
  s: 'set-standard',
  v: 'set-fmt-video',
  V: 'get-fmt-video',
  p: 'set-parm',
  P: 'get-parm',
  c: 'set-ctrl',
  C: 'get-ctrl',
  l: 'list-ctrls',
  L: 'list-ctrls-menus',
};

type Options = Partial<Record<string, string>>;

const takesValue = (name: string): boolean => !/^(info|list-|get-(fmt|parm))/.test(name);

/** `-DV` is two options, and `-p30` one with its value. */
function expandShortOptions(word: string): string[] {
  const [, letter = '', rest] = /^-([a-z])(.+)?$/i.exec(word) ?? [];
  const name = SHORT_OPTIONS[letter];

  if (!name) return [word];
  if (!rest) return [`--${name}`];
  return takesValue(name)
    ? [`--${name}=${rest}`]
    : [`--${name}`, ...expandShortOptions(`-${rest}`)];
}

/** Undefined if nothing is to be streamed. */
function streamRequest(
  context: CommandContext,
  options: Options,
): (SaveOptions & { buffers: number }) | undefined {
  const {
    'stream-mmap': buffers,
    'stream-count': count,
    'stream-skip': skip = `${SETTLING_FRAMES}`,
  } = options;

  if (buffers === undefined) {
    const misplaced = STREAM_OPTIONS.find((name) => name in options);
    if (misplaced) throw new CamboardError(`--${misplaced} needs --stream-mmap`);
    return undefined;
  }
  if (count === undefined && !context.interactive) {
    throw new CamboardError(
      '--stream-mmap needs --stream-count here, where nobody can press Ctrl-C',
    );
  }

  return {
    buffers: parseInteger('--stream-mmap', buffers || '4', 1, VIDEO_MAX_FRAME),
    count: count === undefined ? Infinity : parseInteger('--stream-count', count, 1, MAX_FRAMES),
    skip: parseInteger('--stream-skip', skip, 0, MAX_FRAMES),
    streamTo: options['stream-to'],
  };
}

export const v4l2Ctl: Command = {
  name: 'v4l2-ctl',
  summary: 'Query, set up and stream video0, as on Linux.',
  usage: OPTIONS.map((name) => `[--${name}]`).join(' '),
  arity: [1, Infinity],
  completions: OPTIONS.map((name) => `--${name}`),

  async run(context, args) {
    const options = parseOptions(args.flatMap(expandShortOptions), OPTIONS, [
      'set-ctrl',
      'get-ctrl',
    ]);
    const flag = OPTIONS.find((name) => options[name] && !takesValue(name));
    if (flag) throw new CamboardError(`--${flag} takes no value, but got ${options[flag]}`);

    const stream = streamRequest(context, options);
    await context.takeCamera('borrow');

    const { device = VIDEO_DEVICE_NAME } = options;
    const path = /^\d+$/.test(device) ? `video${device}` : device;
    const video = await openFile(context.board, path);

    try {
      for (const [name, action] of Object.entries(ACTIONS)) {
        const value = options[name];
        if (value !== undefined) await action(context, video, value);
      }
      if (stream) {
        await saveFrames(context, v4l2Frames(context.board, video, stream.buffers), stream);
      }
    } finally {
      await video.close();
    }
  },
};

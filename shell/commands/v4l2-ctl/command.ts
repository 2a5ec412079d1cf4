// `v4l2-ctl`, with the options of the tool in v4l-utils.

import { VIDEO_MAX_FRAME, VIDIOC_G_STD, VIDIOC_QUERYSTD } from '../../../drivers/v4l2/api.js';
import { VIDEO_DEVICE_NAME } from '../../../drivers/v4l2/device.js';
import { CamboardError } from '../../../util/errors.js';
import { MAX_FRAMES, parseInteger, parseOptions } from '../../arguments.js';
import { openFile } from '../../capture/device-file.js';
import { v4l2Frames } from '../../capture/v4l2-frames.js';
import { SETTLING_FRAMES } from '../../capture/vicap-session.js';
import type { Command, CommandContext } from '../../command.js';
import { helpRow } from '../help.js';
import { type SaveOptions, saveFrames } from '../stream-to.js';
import type { Action } from './action.js';
import { listControls, setControls, showControls } from './controls.js';
import * as device from './device.js';
import * as formats from './formats.js';

interface Option {
  readonly name: string;
  readonly letter?: string;
  /** How its value looks. Unset if it takes none. */
  readonly value?: string;
  readonly summary: string;
  readonly action?: Action;
}

const FORMAT = 'width=W,height=H,pixelformat=F';

const showAll: Action = async (context, video) => {
  const standard = (await device.hasStandards(video)) ? [device.showStandard(VIDIOC_G_STD)] : [];
  const actions = [
    device.info,
    device.showInput,
    ...standard,
    formats.showFormat,
    formats.showRate,
    listControls(true),
  ];

  for (const action of actions) await action(context, video, '');
};

/** In the order in which they are run, whatever the order in which they were typed. */
// prettier-ignore
const OPTIONS: readonly Option[] = [
  { name: 'device', letter: 'd', value: 'NAME', summary: 'video0 by default' },
  { name: 'list-devices', summary: 'list the video devices', action: device.listDevices },
  { name: 'info', letter: 'D', summary: 'show the driver', action: device.info },
  { name: 'set-input', letter: 'i', value: 'N', summary: 'choose the input', action: device.setInput },
  { name: 'set-standard', letter: 's', value: 'ntsc|pal', summary: 'for a video decoder', action: device.setStandard },
  { name: 'set-fmt-video', letter: 'v', value: FORMAT, summary: 'set the format', action: formats.setFormat },
  { name: 'try-fmt-video', value: FORMAT, summary: 'show what that would give', action: formats.tryFormat },
  { name: 'set-parm', letter: 'p', value: 'FPS', summary: 'set the rate', action: formats.setRate },
  { name: 'set-ctrl', letter: 'c', value: 'NAME=N,...', summary: 'set controls', action: setControls },
  { name: 'all', summary: 'show the driver and all its settings', action: showAll },
  { name: 'get-input', letter: 'I', summary: 'show the input', action: device.showInput },
  { name: 'get-standard', letter: 'S', summary: 'show the standard', action: device.showStandard(VIDIOC_G_STD) },
  { name: 'get-detected-standard', summary: "show the signal's", action: device.showStandard(VIDIOC_QUERYSTD) },
  { name: 'get-fmt-video', letter: 'V', summary: 'show the format', action: formats.showFormat },
  { name: 'get-parm', letter: 'P', summary: 'show the rate', action: formats.showRate },
  { name: 'get-ctrl', letter: 'C', value: 'NAME,...', summary: 'show controls', action: showControls },
  { name: 'list-inputs', letter: 'n', summary: 'list the inputs', action: device.listInputs },
  { name: 'list-standards', summary: 'list the standards', action: device.listStandards },
  { name: 'list-formats', summary: 'list the formats', action: formats.listFormats(false) },
  { name: 'list-formats-ext', summary: 'and their sizes and rates', action: formats.listFormats(true) },
  { name: 'list-framesizes', value: 'F', summary: "list a format's sizes", action: formats.listSizes },
  { name: 'list-frameintervals', value: FORMAT, summary: 'list its rates', action: formats.listIntervals },
  { name: 'list-ctrls', letter: 'l', summary: 'list the controls', action: listControls(false) },
  { name: 'list-ctrls-menus', letter: 'L', summary: 'and their menus', action: listControls(true) },
  { name: 'stream-mmap', value: 'BUFFERS', summary: 'capture; 4 buffers by default' },
  { name: 'stream-count', value: 'N', summary: 'frames to capture' },
  { name: 'stream-skip', value: 'N', summary: 'frames to discard first' },
  { name: 'stream-to', value: 'FILE', summary: 'save the frames' },
];

const NAMES = OPTIONS.map(({ name }) => name);
const STREAM_OPTIONS = ['stream-count', 'stream-skip', 'stream-to'];

type Options = Partial<Record<string, string>>;

function describeOption({ name, letter, value, summary }: Option): string {
  return helpRow(`${letter ? `-${letter},` : '   '} --${name}${value ? `=${value}` : ''}`, summary);
}

/** `-DV` is two options, and `-p30` one with its value. */
function expandShortOptions(word: string): string[] {
  const [, letter = '', rest] = /^-([a-z])(.+)?$/i.exec(word) ?? [];
  const { name, value } = OPTIONS.find((option) => option.letter === letter) ?? {};

  if (!name) return [word];
  if (!rest) return [`--${name}`];
  return value ? [`--${name}=${rest}`] : [`--${name}`, ...expandShortOptions(`-${rest}`)];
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
  usage: '<options>',
  details: OPTIONS.map(describeOption),
  arity: [1, Infinity],
  completions: NAMES.map((name) => `--${name}`),

  async run(context, args) {
    const options = parseOptions(args.flatMap(expandShortOptions), NAMES, ['set-ctrl', 'get-ctrl']);
    const flag = OPTIONS.find(({ name, value }) => options[name] && !value)?.name;
    if (flag) throw new CamboardError(`--${flag} takes no value, but got ${options[flag]}`);

    const stream = streamRequest(context, options);
    await context.takeCamera('borrow');

    const { device: typed = VIDEO_DEVICE_NAME } = options;
    const path = /^\d+$/.test(typed) ? `video${typed}` : typed;
    const video = await openFile(context.board, path);

    try {
      for (const { name, action } of OPTIONS) {
        const value = options[name];
        if (value !== undefined) await action?.(context, video, value);
      }
      if (stream) {
        await saveFrames(context, v4l2Frames(context.board, video, stream.buffers), stream);
      }
    } finally {
      await video.close();
    }
  },
};

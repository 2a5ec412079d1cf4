// Boundary values. A driver may refuse or adjust them, but what it accepts must work.

import type { Rect } from '../../../drivers/formats.js';
import * as vicap from '../../../drivers/vicap/api.js';
import type { Application } from './application.js';
import type { CaptureCases } from './capture-case.js';
import { type Settings, describeLayout, layoutOf } from './settings.js';
import { TEST_SIZE } from './test-sensor.js';

const { width: WIDTH, height: HEIGHT } = TEST_SIZE;

const SIZES = [
  [0, 0],
  [2, 2],
  [64, 64],
  [WIDTH, HEIGHT],
  [WIDTH + 2, HEIGHT + 2],
  [0x10040, 0x10040],
  [0xffffffff, 0xffffffff],
] as const;

const CROPS_INSIDE: Readonly<Record<string, Rect>> = {
  whole: { x: 0, y: 0, width: WIDTH, height: HEIGHT },
  'bottom-right': { x: WIDTH - 64, y: HEIGHT - 64, width: 64, height: 64 },
  small: { x: 8, y: 8, width: 16, height: 8 },
};

const CROPS_OUTSIDE: Readonly<Record<string, Rect>> = {
  'too-far-right': { x: WIDTH - 62, y: 0, width: 64, height: 64 },
  'too-far-down': { x: 0, y: HEIGHT - 62, width: 64, height: 64 },
  'x-wraps': { x: 2 ** 32 - 32, y: 0, width: 64, height: 64 },
  'y-wraps': { x: 0, y: 2 ** 32 - 32, width: 64, height: 64 },
  'huge-width': { x: 0, y: 0, width: 2 ** 31, height: 64 },
  'huge-height': { x: 0, y: 0, width: 64, height: 2 ** 31 },
};

/** Why settings cannot be stored as they say, if they cannot. */
function flawOf(settings: Settings): string | undefined {
  const { format, window, blocks } = layoutOf(settings);
  const { encoding } = format;
  const isHalved = encoding.kind === 'semiplanar' && encoding.rowsPerChromaRow === 2;

  if (window.width === 0 || window.height === 0) return 'the picture is empty';
  if (window.x + window.width > WIDTH || window.y + window.height > HEIGHT) {
    return `that is beyond the sensor's ${WIDTH}x${HEIGHT}`;
  }
  if (window.height % blocks !== 0) return `${blocks} blocks do not divide ${window.height} rows`;
  if (encoding.kind !== 'grey' && window.width % 2 !== 0) return 'the last pixel of a row has no V';
  if (isHalved && blocks > 1 && (window.height / blocks) % 2 !== 0) {
    return 'blocks of 4:2:0 with an odd number of rows do not add up to a frame';
  }
  return undefined;
}

/** A driver may refuse as late as STREAM_ON. */
async function startIfAccepted(app: Application, changes: Partial<Settings>): Promise<void> {
  if (!(await app.start(changes))) return;

  const flaw = flawOf(app.settings);
  if (flaw) {
    const settings = describeLayout(layoutOf(app.settings));
    app.bench.fail(
      `The driver accepts ${settings}, and starts, but ${flaw}. Refuse it with EINVAL`,
      flaw.replace(/\d+/g, ''),
    );
  }
  await app.takeFrames();
}

async function checkCropOutside(app: Application, crop: Rect): Promise<void> {
  if (await app.setCrop(crop)) {
    app.bench.fail(
      `CROP_IMAGE accepts ${crop.width}x${crop.height} at ${crop.x},${crop.y} from a sensor of ${WIDTH}x${HEIGHT}. Compare them as unsigned numbers, and so that no sum can wrap`,
      'a crop outside the picture',
    );
  }

  app.require(await app.startWithBuffers());
  await app.takeFrames();
}

/** A driver may take an empty crop to mean none. */
async function checkEmptyCrop(app: Application): Promise<void> {
  const { settings } = app;
  const isAccepted = await app.setCrop({ x: 0, y: 0, width: 0, height: 0 });

  app.settings = settings;
  if (isAccepted) {
    app.bench.provocation = {
      text: 'CROP_IMAGE has accepted a rectangle of 0x0. Refuse it, or take it to mean no crop.',
      cause: 'an empty crop',
    };
  }

  app.require(await app.startWithBuffers());
  await app.takeFrames();
}

async function checkOddCrop(app: Application): Promise<void> {
  if (!(await app.start({ crop: { x: 3, y: 0, width: 64, height: 64 } }))) return;

  app.bench.report(
    'warn',
    'The driver accepts a YUV crop at an odd x. What a real VICAP makes of it is not known',
  );
}

async function checkBufferCount(app: Application, count: number): Promise<void> {
  if (!(await app.request(count))) return;

  if (app.bufferCount < vicap.VICAP_VIDEO_BUF_NUM_MIN) {
    if (!(await app.queueAll()) || !(await app.streamOn())) return;
  } else {
    app.require((await app.queueAll()) && (await app.streamOn()));
  }
  await app.requireAllBuffersInUse();
}

async function checkBadIndexes(app: Application): Promise<void> {
  app.require(await app.request());

  for (const index of [app.bufferCount, vicap.VICAP_VIDEO_BUF_NUM_MAX, 255]) {
    for (const cmd of [vicap.RK_DEVICE_CTRL_VICAP_QUERYBUF, vicap.RK_DEVICE_CTRL_VICAP_QBUF]) {
      if ((await app.device.control(cmd, vicap.createVideoBuf(index))) !== 0) continue;

      const call = app.device.nameOf(cmd);
      app.bench.fail(
        `${call} accepts index ${index}, although there are ${app.bufferCount} buffers`,
        call,
      );
    }
  }

  app.require((await app.queueAll()) && (await app.streamOn()));
  await app.takeFrames();
}

/** Values that mean nothing. The settings from before must still hold. */
async function checkNonsense(
  app: Application,
  send: () => Promise<number>,
  what: string,
): Promise<void> {
  if ((await send()) === 0) app.bench.fail(`The driver reports success for ${what}`);

  app.bench.provocation = {
    text: `Before that it has refused ${what}, which must change nothing.`,
    cause: what,
  };
  app.require(await app.startWithBuffers());
  await app.takeFrames();
}

function addNonsenseCases(cases: CaptureCases): void {
  const unknownFormat = { pixelformat: 0x3f3f3f3f, width: 192, height: 128 };

  const calls: Record<string, [what: string, cmd: number, arg: unknown]> = {
    fourcc: ['SET_FMT with an unknown fourcc', vicap.RK_DEVICE_CTRL_VICAP_SET_FMT, unknownFormat],
    'work-mode': ['SET_WORKMODE 3', vicap.RK_DEVICE_CTRL_VICAP_SET_WORKMODE, 3],
    command: ['the unknown command 99', 99, new Uint8Array(256)],
  };

  for (const [name, [what, cmd, arg]] of Object.entries(calls)) {
    cases.add(`unknown/${name}`, (app) =>
      checkNonsense(app, () => app.device.control<unknown>(cmd, structuredClone(arg)), what),
    );
  }
}

function addBlockCases(cases: CaptureCases): void {
  const inBlocks = (name: string, changes: Partial<Settings>): void =>
    cases.add(`blocks/${name}`, (app) => startIfAccepted(app, { workMode: 'block', ...changes }));

  for (const blocks of [0, 1, 2, 3, 32, 33, 258]) inBlocks(String(blocks), { blocks, height: 192 });

  inBlocks('uneven', { blocks: 7, height: 96 });
  inBlocks('odd-rows', { blocks: 4, height: 100 });
}

export function addLimitCases(cases: CaptureCases): void {
  for (const [width, height] of SIZES) {
    cases.add(`size/${width}x${height}`, (app) => startIfAccepted(app, { width, height }));
  }
  cases.add('size/odd-width', (app) => startIfAccepted(app, { width: 129 }));

  // VICAP's size has 13 bits.
  cases.addFromBoot(
    'size/8192-wide',
    { signal: { width: 8192, height: 64, format: 'UYVY8_2X8' } },
    async (app) => {
      if (!(await app.start({ width: 8192, height: 64 }))) return;

      app.bench.provocation = {
        text: `SET_FMT has accepted a width of ${app.settings.width}, and SET_SIZE holds up to 8191.`,
      };
      await app.takeFrames(1);
    },
  );

  for (const [name, crop] of Object.entries(CROPS_INSIDE)) {
    cases.add(`crop/${name}`, (app) => startIfAccepted(app, { crop }));
  }
  for (const [name, crop] of Object.entries(CROPS_OUTSIDE)) {
    cases.add(`crop/${name}`, (app) => checkCropOutside(app, crop));
  }
  cases.add('crop/empty', checkEmptyCrop);
  cases.add('crop/odd-x', checkOddCrop);

  if (cases.facts.workModes.includes('block')) addBlockCases(cases);

  for (const count of [1, 2, 3, 32, 33, 255]) {
    cases.add(`buffers/${count}`, (app) => checkBufferCount(app, count));
  }
  cases.add('buffers/bad-index', checkBadIndexes);

  addNonsenseCases(cases);
}

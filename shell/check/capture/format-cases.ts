// Each format that a driver accepts must deliver the bus's bytes in that layout.

import {
  CAMERA_MBUS_BT601,
  CAMERA_MBUS_PARALLEL,
  MEDIA_BUS_FLAGS_VSYNC_POLA_HIGHT,
} from '../../../drivers/camera/api.js';
import {
  type BusFormatName,
  PIXEL_FORMATS,
  type PixelFormat,
  busFormat,
} from '../../../drivers/formats.js';
import { RK_DEVICE_CTRL_VICAP_SET_FMT } from '../../../drivers/vicap/api.js';
import type { Application } from './application.js';
import type { CaptureCases } from './capture-case.js';
import { bufferSizeFor, fitOf } from './layout.js';
import { type Settings, USUAL_SIZE, layoutOf } from './settings.js';

const INPUTS: readonly BusFormatName[] = [
  'UYVY8_2X8',
  'YUYV8_2X8',
  'YVYU8_2X8',
  'VYUY8_2X8',
  'Y8_1X8',
  'SBGGR8_1X8',
  'SGRBG8_1X8',
  'SBGGR10_1X10',
  'SRGGB12_1X12',
  'RGB565_2X8_LE',
];

/** Not at the top left, so that a crop that is ignored, or counted in the wrong unit, shows. */
const CROP = { x: 34, y: 18, width: 96, height: 64 };

function outputsThat(fit: ReturnType<typeof fitOf>, input: BusFormatName): PixelFormat[] {
  return PIXEL_FORMATS.filter((output) => fitOf(busFormat(input), output) === fit);
}

/** Resolves to whether the driver has accepted the settings. */
async function captureIfAccepted(app: Application, changes: Partial<Settings>): Promise<boolean> {
  const isAccepted = await app.start(changes);

  if (isAccepted) await app.takeFrames();
  await app.finish();
  return isAccepted;
}

async function checkFormat(app: Application, changes: Partial<Settings>): Promise<void> {
  if (!(await captureIfAccepted(app, changes))) app.bench.skip(`it is not offered: ${app.refusal}`);

  await captureIfAccepted(app, { ...changes, crop: CROP });
}

async function checkImpossible(app: Application, input: BusFormatName): Promise<void> {
  const { bench } = app;

  for (const { fourcc } of outputsThat('mislabelled', input)) {
    if (!(await captureIfAccepted(app, { fourcc }))) continue;

    const message = `The driver delivers the samples of ${input} as ${fourcc}, in which they mean something else`;
    bench.report('warn', message, 'mislabelled formats');
  }

  for (const { fourcc } of outputsThat('impossible', input)) {
    if (await app.start({ fourcc })) {
      bench.fail(
        `The driver accepts ${fourcc} from a sensor that sends ${input}, and starts. VICAP converts no colours and no depths, so refuse such a pair with EINVAL`,
        'impossible formats',
      );
    }
    await app.finish();
  }
}

async function checkAnswer(app: Application): Promise<void> {
  const { format } = layoutOf(app.usual);
  const answer = { pixelformat: format.code, ...USUAL_SIZE, bytesperline: 0, sizeimage: 0 };

  await app.device.require(RK_DEVICE_CTRL_VICAP_SET_FMT, answer);

  const least = {
    bytesperline: answer.width * format.bytesPerPixel,
    sizeimage: bufferSizeFor(format, answer),
  };

  for (const member of ['bytesperline', 'sizeimage'] as const) {
    const [given, needed] = [answer[member], least[member]];
    if (given >= needed) continue;

    app.bench.report(
      given === 0 ? 'warn' : 'fail',
      `SET_FMT has answered with a ${member} of ${given}, where ${answer.width}x${answer.height} ${format.fourcc} has ${needed}`,
    );
  }
}

export function addFormatCases(cases: CaptureCases): void {
  const { workModes, usual } = cases.facts;

  for (const input of INPUTS) {
    const setup = { signal: { format: input } };
    const modes = input === INPUTS[0] ? workModes : [usual.workMode];

    for (const { fourcc } of outputsThat('exact', input)) {
      for (const workMode of modes) {
        const name = `format/${input}-to-${fourcc}/${workMode}`;
        cases.addFromBoot(name, setup, (app) => checkFormat(app, { fourcc, workMode }));
      }
    }
    cases.addFromBoot(`format/${input}-to-others`, setup, (app) => checkImpossible(app, input));
  }

  // Both sync lines are the other way round, so that a driver that never sets them gets no frame.
  for (const [name, busType] of Object.entries({
    BT601: CAMERA_MBUS_BT601,
    PARALLEL: CAMERA_MBUS_PARALLEL,
  })) {
    const signal = { busType, flags: MEDIA_BUS_FLAGS_VSYNC_POLA_HIGHT };

    cases.addFromBoot(`bus/${name}`, { signal }, (app) => {
      app.bench.provocation = {
        text: `The sensor declares the bus type ${name}, with VSYNC high and HREF low.`,
        cause: `the bus type ${name}`,
      };
      return checkFormat(app, {});
    });
  }

  cases.add('format/answer', checkAnswer);
}

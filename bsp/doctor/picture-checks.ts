// Whether VICAP's registers agree with what is on the bus. If they do not, what the camera declares
// decides which side is to blame.

import type { DeclaredBus, DeclaredCapture } from '../../adapter/monitor.js';
import type { Size } from '../../drivers/formats.js';
import * as reg from '../../drivers/vicap/registers.js';
import type { DvpLines, DvpSignal } from '../buses/dvp.js';
import type { Need } from '../chips/sensors/model.js';
import { rowBytesOf } from '../chips/vicap/planes.js';
import type { FrameSettings } from '../chips/vicap/settings.js';
import {
  checkDeclaredCapture,
  checkDeclaredFormat,
  differsInSize,
  isDeclaredFormat,
  vicapMismatch,
} from './declared-checks.js';
import type { Aspect, Mismatch } from './evidence/mismatch.js';
import { level } from './sensor-checks.js';

const { FOR, SET_SIZE, CROP, VIR_LINE_WIDTH } = reg.VICAP_DVP;

const NTSC_ROWS = 480;

/** The samples in a line, and the lines in a frame or field. */
export type LineSizes = Pick<DvpLines, 'width' | 'height'>;

export interface Declarations {
  readonly bus?: DeclaredBus;
  readonly capture?: DeclaredCapture;
}

/**
 * `ofVicap` mends VICAP. That is all if the sensor is as its camera declares. If it is not, the slip
 * is the sensor's or the declaration's, and if nothing is declared, it may be either chip's.
 */
function blame(
  ofVicap: Mismatch,
  aspects: readonly Aspect[],
  isAsDeclared: boolean | undefined,
  declaration: string,
): Mismatch {
  const { code, cause } = ofVicap;

  if (isAsDeclared === undefined) return { ...ofVicap, aspects, sensorAdvice: 'second' };
  if (isAsDeclared) return ofVicap;
  return { code, cause, fix: `Declare ${declaration}`, aspects, sensorAdvice: 'first' };
}

/** The input mode that takes a signal. */
function inputModeFor({ sync, format, height }: DvpSignal): number {
  if (!sync) return height > NTSC_ROWS ? reg.VICAP_INPUTMODE_PAL : reg.VICAP_INPUTMODE_NTSC;
  return format.encoding.kind === 'yuv422' ? reg.VICAP_INPUTMODE_YUV : reg.VICAP_INPUTMODE_RAW;
}

function explainNoSync(cause: string, signal: DvpSignal, bus: DeclaredBus | undefined): Mismatch {
  const { sync, embeddedSync = false } = signal;
  if (!sync && !embeddedSync) {
    const fix = "Enable the sensor's sync outputs";
    return { code: 'no-sync', cause, fix, aspects: ['sync'], sensorAdvice: 'only' };
  }

  return blame(
    vicapMismatch('no-sync', cause, [[FOR.INPUT_MODE, inputModeFor(signal)]]),
    ['sync'],
    bus?.isBt656 === undefined ? undefined : bus.isBt656 === embeddedSync,
    sync ? 'a parallel bus' : 'a BT.656 bus',
  );
}

export function checkSync(
  signal: DvpSignal,
  settings: FrameSettings,
  bus?: DeclaredBus,
): Mismatch | undefined {
  const { sync, embeddedSync } = signal;

  if (settings.input === 'bt656') {
    if (embeddedSync) return undefined;
    return explainNoSync(
      'VICAP waits for BT.656 timing codes, and the sensor sends none',
      signal,
      bus,
    );
  }
  if (!sync) {
    return explainNoSync(
      'VICAP waits for VSYNC and HREF, and the sensor does not drive them',
      signal,
      bus,
    );
  }

  const { vsyncHigh, hrefHigh } = sync;
  if (vsyncHigh === settings.sync.vsyncHigh && hrefHigh === settings.sync.hrefHigh) {
    return undefined;
  }

  const pins = [
    { pin: 'VSYNC', key: 'vsyncHigh', need: [FOR.VSYNC_POL, Number(vsyncHigh)] },
    { pin: 'HREF', key: 'hrefHigh', need: [FOR.HREF_POL, Number(!hrefHigh)] },
  ] as const;
  const wrong = pins.filter(({ key }) => sync[key] !== settings.sync[key]);

  const ofVicap = {
    code: 'sync-polarity',
    cause: wrong
      .map(
        ({ pin, key }) =>
          `${pin} is ${level(sync[key])} while data flows, and VICAP takes data while it is ${level(!sync[key])}`,
      )
      .join('; '),
    fix: `Invert ${wrong.map(({ pin }) => `FOR.${pin}_POL`).join(' and ')}`,
    vicapNeeds: wrong.map(({ need }) => need),
  };
  return blame(
    ofVicap,
    ['sync'],
    bus?.vsyncHigh === undefined ? undefined : wrong.every(({ key }) => bus[key] === sync[key]),
    wrong.map(({ pin, key }) => `${pin} ${level(sync[key])}`).join(' and '),
  );
}

function checkInput(signal: DvpSignal, settings: FrameSettings): Mismatch | undefined {
  const { format } = signal;
  const { input, yuvOrder, lumaOnly, rawBits } = settings;
  const { kind, order = '' } = format.encoding;
  const expectedKind = { yuv: 'yuv422', bt656: 'yuv422', jpeg: 'jpeg', raw: kind }[input];

  if (kind !== expectedKind) {
    return vicapMismatch(
      'format-mismatch',
      `the sensor sends ${format.name}, and VICAP reads it as ${input === 'jpeg' ? 'JPEG' : 'YUV'}`,
      [[FOR.INPUT_MODE, inputModeFor(signal)]],
    );
  }
  if (input === 'raw' && rawBits > 8 && format.sampleBits === 8) {
    return vicapMismatch(
      'format-mismatch',
      `the sensor sends ${format.name}, and VICAP stores each sample as ${rawBits} bits in two bytes`,
      [[FOR.RAW_WIDTH, 0]],
    );
  }
  if (kind !== 'yuv422' || input === 'raw' || order === yuvOrder) return undefined;

  const swapsLuma = order.indexOf('Y') !== yuvOrder.indexOf('Y');
  if (lumaOnly && !swapsLuma) return undefined;

  return vicapMismatch(
    'yuv-order',
    `the sensor sends ${order}, and VICAP reads ${yuvOrder}, so ${swapsLuma ? 'luma and chroma' : 'U and V'} are exchanged`,
    [[FOR.YUV_IN_ORDER, reg.VICAP_YUV_ORDERS.findIndex((each) => each === order)]],
  );
}

export function acceptsFormat(signal: DvpSignal, settings: FrameSettings): boolean {
  return checkInput(signal, settings) === undefined;
}

/** The picture's size as VICAP's window counts it. */
export function sizeSeenBy({ input }: FrameSettings, { width, height, format }: DvpSignal): Size {
  const samples = width * format.samplesPerPixel;
  return { width: input === 'raw' ? samples : samples >> 1, height };
}

/** Moves the window's start back if that is enough, and else makes the window smaller. */
function windowNeeds({ window }: FrameSettings, sent: Size): Need[] {
  const axes = [
    [CROP.START_X, window.x, SET_SIZE.SET_WIDTH, window.width, sent.width],
    [CROP.START_Y, window.y, SET_SIZE.SET_HEIGHT, window.height, sent.height],
  ] as const;

  return axes.flatMap(([startField, start, lengthField, length, limit]): Need[] => {
    if (start + length <= limit) return [];
    if (length <= limit) return [[startField, (limit - length) & ~1]];

    const shorter: Need = [lengthField, limit];
    return start === 0 ? [shorter] : [shorter, [startField, 0]];
  });
}

function checkSize(
  signal: DvpSignal,
  lines: LineSizes,
  settings: FrameSettings,
  bus: DeclaredBus | undefined,
): Mismatch | undefined {
  const { input, window } = settings;
  const width = input === 'raw' ? lines.width : lines.width >> 1;
  const height = input === 'bt656' && signal.interlaced ? 2 * lines.height : lines.height;
  const needs = windowNeeds(settings, { width, height });
  if (needs.length === 0) return undefined;

  const origin = window.x + window.y > 0 ? ` from ${window.x},${window.y}` : '';
  const cause = `VICAP wants ${window.width}x${window.height}${origin}, and the sensor sends ${width}x${height}${input === 'raw' ? ' samples' : ''}`;
  return blame(
    vicapMismatch('size-mismatch', cause, needs),
    ['width', 'height'],
    bus?.width ? !differsInSize(signal, bus) : undefined,
    `${signal.width}x${signal.height}`,
  );
}

function checkStride(settings: FrameSettings): Mismatch | undefined {
  const { stride, input } = settings;
  const rowBytes = rowBytesOf(settings);
  if (stride >= rowBytes || input === 'jpeg') return undefined;

  return {
    code: 'stride-too-small',
    cause: `rows have ${rowBytes} bytes and VIR_LINE_WIDTH is ${stride}, so each overwrites the end of the last`,
    fix: `Set VIR_LINE_WIDTH to at least ${rowBytes}`,
    vicapNeeds: [[VIR_LINE_WIDTH, rowBytes]],
  };
}

export function checkPicture(
  signal: DvpSignal,
  lines: LineSizes,
  settings: FrameSettings,
  { bus, capture }: Declarations,
): Mismatch | undefined {
  const input = checkInput(signal, settings);
  if (input) {
    const isAsDeclared = bus && isDeclaredFormat(signal, bus);
    return blame(input, ['format'], isAsDeclared, signal.format.name);
  }

  // A wrong format makes the lines longer or shorter too, so it is checked first.
  return (
    checkDeclaredFormat(signal, settings, bus) ??
    checkDeclaredCapture(signal, settings, capture) ??
    (signal.format.encoding.kind === 'jpeg'
      ? undefined
      : checkSize(signal, lines, settings, bus)) ??
    checkStride(settings)
  );
}

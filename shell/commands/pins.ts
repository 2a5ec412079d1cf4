// What an engineer does at the bench, behind the drivers' backs: poke, probe, and point the camera.

import type { Board } from '../../bsp/board/board.js';
import type { DvpSignal } from '../../bsp/buses/dvp.js';
import { BUILT_IN_SCENES, findBuiltInScene } from '../../bsp/scenes/built-in.js';
import { SECOND } from '../../kernel/clock.js';
import { CamboardError, OptionError } from '../../util/errors.js';
import { UINT32_MAX } from '../../util/numbers.js';
import { choose } from '../../util/options.js';
import { parseFrequency, parseInteger, parseOptions } from '../arguments.js';
import type { Command } from '../command.js';

const devmem: Command = {
  name: 'devmem',
  summary: 'Read or write a 32-bit register, or RAM.',
  usage: 'ADDRESS [32 [VALUE]]',
  arity: [1, 3],
  completions: [],

  run(context, [address = '', width = '32', value]) {
    const { READ_REG, WRITE_REG } = context.board.os;
    const target = parseInteger('the address', address, 0, UINT32_MAX);

    // BusyBox spells the width 32, and devmem2 spells it w.
    if (width !== '32' && width !== 'w')
      throw new OptionError('the width, which comes before a value,', '32', width);

    if (value !== undefined)
      return WRITE_REG(target, parseInteger('the value', value, 0, UINT32_MAX));
    context.print(`0x${READ_REG(target).toString(16).toUpperCase().padStart(8, '0')}`);
  },
};

function requireOwnSensor({ instruments }: Board): void {
  if (instruments.hasUsbCamera)
    throw new CamboardError("the USB camera has its sensor's pins and clock inside: use fault");
}

const pin: Command = {
  name: 'pin',
  summary: "Show or drive one of the sensor's pins or supplies.",
  usage: '<pwdn|reset|dovdd|avdd|dvdd> [0|1]',
  arity: [1, 2],
  completions: ['pwdn', 'reset', 'dovdd', 'avdd', 'dvdd'],

  run(context, [name, level]) {
    requireOwnSensor(context.board);
    const wire = choose('the pin', context.board.instruments.sensorPins, name);

    if (level === undefined) context.print(wire.read() ? '1' : '0');
    else wire.write(choose('the level', { 0: false, 1: true }, level));
  },
};

const mclk: Command = {
  name: 'mclk',
  summary: "Show, set or stop the sensor's clock.",
  usage: '[Hz|off]',
  arity: [0, 1],
  completions: ['off'],

  run(context, [rate]) {
    requireOwnSensor(context.board);
    const { instruments } = context.board;

    if (rate === undefined) context.print(`${instruments.mclkHz || 'off'}`);
    else if (/^(off|0)$/i.test(rate)) instruments.stopMclk();
    else instruments.startMclk(parseFrequency('the rate', rate));
  },
};

function measure(signal: DvpSignal | undefined): Record<string, string | number | boolean> {
  if (!signal) return { streaming: false };

  const {
    width,
    height,
    format,
    timing,
    pclkHz,
    sync,
    embeddedSync = false,
    interlaced = false,
  } = signal;
  const level = (isHigh: boolean | undefined): string =>
    isHigh === undefined ? 'off' : isHigh ? 'high' : 'low';

  return {
    streaming: true,
    width,
    height,
    busFormat: format.name,
    fps: Number((SECOND / timing.frameNs / (interlaced ? 2 : 1)).toPrecision(4)),
    ...(pclkHz === undefined ? {} : { pclkHz: Math.round(pclkHz) }),
    vsync: level(sync?.vsyncHigh),
    href: level(sync?.hrefHigh),
    embeddedSync,
    interlaced,
  };
}

const dvp: Command = {
  name: 'dvp',
  summary: 'Probe the bus between the sensor and VICAP.',
  usage: '[--json]',
  arity: [0, 1],
  completions: ['--json'],

  run(context, args) {
    const { json } = parseOptions(args, ['json']);
    const reading = measure(context.board.instruments.dvpSignal);
    const pairs = Object.entries(reading).map(([name, value]) => `${name}=${value}`);

    context.print(json === undefined ? pairs.join(' ') : JSON.stringify(reading));
  },
};

const scene: Command = {
  name: 'scene',
  summary: 'Change what the sensor sees.',
  usage: `<file|${BUILT_IN_SCENES.join('|')}>`,
  arity: [1, Infinity],

  // The RKOS shell has no quotes, so several words are one name.
  async run(context, words) {
    const { board } = context;
    const name = words.join(' ');
    board.scene =
      findBuiltInScene(name) ?? (await board.files.loadScene(await context.resolve(name)));
    context.sceneChanged(name);
  },
};

export const BENCH_COMMANDS: readonly Command[] = [devmem, pin, mclk, dvp, scene];

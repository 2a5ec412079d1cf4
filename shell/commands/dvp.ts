// `dvp`: what a logic analyser would show on the sensor's parallel bus.

import { type ClockEdge, type DvpSignal, fpsOf } from '../../bsp/buses/dvp.js';
import { parseOptions } from '../arguments.js';
import type { Command } from '../command.js';

function describePolarity(isHigh: boolean | undefined): string {
  if (isHigh === undefined) return 'off';
  return isHigh ? 'high' : 'low';
}

function measure(
  signal: DvpSignal | undefined,
  vicapEdge: ClockEdge,
): Record<string, string | number | boolean> {
  if (!signal) return { streaming: false };

  const {
    width,
    height,
    format,
    pclkHz,
    pclkEdge,
    sync,
    embeddedSync = false,
    interlaced = false,
  } = signal;

  return {
    streaming: true,
    width,
    height,
    busFormat: format.name,
    fps: Number(fpsOf(signal).toPrecision(4)),
    ...(pclkHz === undefined ? {} : { pclkHz: Math.round(pclkHz) }),
    vsync: describePolarity(sync?.vsyncHigh),
    href: describePolarity(sync?.hrefHigh),
    embeddedSync,
    interlaced,
    ...(pclkEdge === undefined ? {} : { pclkEdge }),
    vicapEdge,
  };
}

export const dvp: Command = {
  name: 'dvp',
  summary: 'Probe the bus between the sensor and VICAP.',
  usage: '[--json]',
  arity: [0, 1],
  completions: ['--json'],

  run(context, args) {
    const { json } = parseOptions(args, ['json']);
    const { instruments } = context.board;
    const reading = measure(instruments.dvpSignal, instruments.vicapEdge);
    const pairs = Object.entries(reading).map(([name, value]) => `${name}=${value}`);

    context.print(json === undefined ? pairs.join(' ') : JSON.stringify(reading));
  },
};

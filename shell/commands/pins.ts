// `pin` and `mclk`: the sensor's pins, supplies and clock, set by hand. The drivers are not told.

import type { Board } from '../../bsp/board/board.js';
import type { Pin } from '../../bsp/board/instruments.js';
import { CamboardError } from '../../util/errors.js';
import { choose } from '../../util/options.js';
import { parseFrequency } from '../arguments.js';
import type { Command } from '../command.js';

function refuseUsbCamera({ instruments }: Board): void {
  if (instruments.hasUsbCamera) {
    throw new CamboardError("the USB camera has its sensor's pins and clock inside: use fault");
  }
}

function findPin(board: Board, name = ''): Pin {
  if (/^\d+$/.test(name)) return board.instruments.inputPin(Number(name));

  refuseUsbCamera(board);
  return choose('the pin', board.instruments.sensorPins, name);
}

export const pin: Command = {
  name: 'pin',
  summary: 'Show or drive a pin or supply of the sensor, or an input.',
  usage: '<pwdn|reset|dovdd|avdd|dvdd|number> [0|1]',
  arity: [1, 2],
  completions: ['pwdn', 'reset', 'dovdd', 'avdd', 'dvdd'],

  run(context, [name, level]) {
    const chosen = findPin(context.board, name);

    if (level === undefined) context.print(chosen.read() ? '1' : '0');
    else chosen.write(choose('the level', { 0: false, 1: true }, level));
  },
};

export const mclk: Command = {
  name: 'mclk',
  summary: "Show, set or stop the sensor's clock.",
  usage: '[Hz|off]',
  arity: [0, 1],
  completions: ['off'],

  run(context, [rate]) {
    refuseUsbCamera(context.board);
    const { instruments } = context.board;

    if (rate === undefined) context.print(`${instruments.mclkHz || 'off'}`);
    else if (/^(off|0)$/i.test(rate)) instruments.stopMclk();
    else instruments.startMclk(parseFrequency('the rate', rate));
  },
};

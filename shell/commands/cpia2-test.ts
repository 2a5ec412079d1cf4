// `cpia2_test`: the USB camera's identity, registers and frames.

import * as api from '../../drivers/cpia2/api.js';
import { CPIA2_MAX_MESSAGE } from '../../drivers/cpia2/registers.js';
import { CamboardError } from '../../util/errors.js';
import { choose } from '../../util/options.js';
import { hex, hexBytes, hexDigits } from '../../util/text.js';
import {
  MAX_FRAMES,
  parseAssignments,
  parseInteger,
  parseOptions,
  parseRate,
  parseSize,
} from '../arguments.js';
import { cpia2Frames } from '../capture/cpia2-frames.js';
import { DeviceClient } from '../capture/device-client.js';
import { type Command, type CommandContext, usageOf } from '../command.js';
import { saveFrames } from './stream-to.js';

type Subcommand = (context: CommandContext, args: string[], camera: DeviceClient) => Promise<void>;

const CAPTURE_OPTIONS = ['size', 'fps', 'count', 'ctrl', 'stream-to'] as const;

const BLOCKS = { system: api.CPIA2_BLOCK_SYSTEM, vc: api.CPIA2_BLOCK_VC, vp: api.CPIA2_BLOCK_VP };

function requireUsage(isValid: boolean): void {
  if (!isValid) throw new CamboardError(usageOf(cpia2Test));
}

function parseRegister([block = '', register = '']: string[]): { block: number; address: number } {
  return {
    block: /^[0-2]$/.test(block) ? Number(block) : choose('the block', BLOCKS, block),
    address: parseInteger('the register', register, 0, 0xff),
  };
}

const info: Subcommand = async (context, args, camera) => {
  requireUsage(args.length === 0);

  const found = {};
  await camera.control(api.CPIA2_IOC_INFO, found);
  const { chip, sensor, vendor, product, firmware, asic_id, sizes, rates, controls } =
    found as api.cpia2_info;
  const id = [vendor, product].map((part) => hexDigits(part, 4)).join(':');

  context.print(
    `${api.CPIA2_DEVICE_NAME}  ${chip}  ${sensor}  USB ${id}  firmware ${hex(firmware, 4)}  ASIC ${hex(asic_id, 2)}`,
  );
  context.print(`sizes     ${sizes.map(({ width, height }) => `${width}x${height}`).join(' ')}`);
  context.print(`rates     ${rates.join(' ')}`);
  context.print(`controls  ${controls.map(({ name }) => name).join(' ')}`);
};

const read: Subcommand = async (context, args, camera) => {
  requireUsage(args.length === 2 || args.length === 3);

  const data = new Uint8Array(parseInteger('the count', args[2] ?? '1', 1, CPIA2_MAX_MESSAGE));
  await camera.control(api.CPIA2_IOC_READ_REGS, { ...parseRegister(args), data });
  context.print(hexBytes(data));
};

const write: Subcommand = (_context, args, camera) => {
  requireUsage(args.length >= 3);

  const data = Uint8Array.from(args.slice(2), (text) => parseInteger('a byte', text, 0, 0xff));
  return camera.control(api.CPIA2_IOC_WRITE_REGS, { ...parseRegister(args), data });
};

const capture: Subcommand = async (context, args) => {
  const {
    size,
    fps,
    count = '1',
    ctrl,
    'stream-to': streamTo,
  } = parseOptions(args, CAPTURE_OPTIONS, ['ctrl']);
  const request = {
    ...(size === undefined ? {} : parseSize('--size', size)),
    fps: fps === undefined ? undefined : parseRate('--fps', fps),
    controls: parseAssignments(ctrl?.split(',') ?? []),
  };

  const wanted = parseInteger('--count', count, 1, MAX_FRAMES);
  await saveFrames(context, cpia2Frames(context.board, request), { count: wanted, streamTo });
};

const SUBCOMMANDS = { info, read, write, capture };

export const cpia2Test: Command = {
  name: 'cpia2_test',
  summary: 'Query the CPiA2 USB camera, or capture from it.',
  usage:
    'info | read <block> <reg> [n] | write <block> <reg> <byte>... | ' +
    'capture [--size=WxH] [--fps=N] [--count=N] [--ctrl=name=value,...] [--stream-to=<file>]',
  arity: [1, Infinity],
  completions: [
    ...Object.keys(SUBCOMMANDS),
    ...Object.keys(BLOCKS),
    ...CAPTURE_OPTIONS.map((name) => `--${name}=`),
  ],

  async run(context, [name, ...args]) {
    const subcommand = choose('the subcommand', SUBCOMMANDS, name);

    await context.board.probe();
    await subcommand(context, args, new DeviceClient(context.board.os, api.CPIA2_DEVICE_NAME));
  },
};

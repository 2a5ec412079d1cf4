// How control commands cross between C and our drivers: their numbers, and their arguments.

import { RK_DEVICE_CTRL_DEVICE_INIT } from '../../../adapter/command.js';
import * as camera from '../../../drivers/camera/api.js';
import * as vicap from '../../../drivers/vicap/api.js';
import { type Layout, U32 } from '../layout.js';
import type { Declarations } from '../program.js';
import type { SdkStructs } from './sdk-structs.js';

type Members = Record<string, unknown>;

export interface Argument {
  readonly layout: Layout<unknown>;
  /** Whether the driver writes into it. */
  readonly isFilled?: boolean;
  /** Members to replace on the way to the driver. */
  readonly sent?: (arg: Members) => Members;
  /** Members to add on the way back from a C driver. */
  readonly returned?: (arg: Members) => Members;
}

/** Null for a command that takes no argument. */
type Row = readonly [cmd: number, argument: Argument | null];

/** A command on its way from C to C, which needs no translation. */
export class CallFromC {
  readonly cmd: number;
  readonly address: number;

  constructor(cmd: number, address: number) {
    this.cmd = cmd;
    this.address = address;
  }
}

/** Stands for a command of the program's that has the number of another of ours. */
const UNKNOWN_COMMAND = 0xffff;

/** The commands of one class of devices. Our numbers are those of the SDK of 2020. */
export class CommandTable {
  readonly #arguments: ReadonlyMap<number, Argument | null>;
  readonly #programNumbers: ReadonlyMap<number, number>;

  /** `api` has our numbers, by their names. */
  constructor(api: object, { commands }: Declarations, rows: readonly Row[]) {
    const declared = Object.entries(api).filter(([name]) => Object.hasOwn(commands, name));

    this.#arguments = new Map(rows);
    this.#programNumbers = new Map(declared.map(([name, ours]) => [ours, commands[name] ?? ours]));
  }

  /** Unset for a command whose argument C cannot take. */
  argumentOf(cmd: number): Argument | null | undefined {
    return this.#arguments.get(cmd);
  }

  toProgram(cmd: number): number {
    return this.#programNumbers.get(cmd) ?? cmd;
  }

  fromProgram(cmd: number): number {
    for (const [ours, theirs] of this.#programNumbers) if (theirs === cmd) return ours;
    return this.#programNumbers.has(cmd) ? UNKNOWN_COMMAND : cmd;
  }
}

/** The others take objects, which C has no structs for. */
export const CAMERA_COMMANDS_FOR_C: readonly number[] = [
  camera.RK_DEVICE_CTRL_CAMERA_STREAM_ON,
  camera.RK_DEVICE_CTRL_CAMERA_STREAM_OFF,
  camera.RK_DEVICE_CTRL_CAMERA_GET_FORMAT,
  camera.RK_DEVICE_CTRL_CAMERA_SET_FORMAT,
];

export function cameraCommands(structs: SdkStructs, declarations: Declarations): CommandTable {
  const SET_FORMAT = camera.RK_DEVICE_CTRL_CAMERA_SET_FORMAT;
  const ownNumber = declarations.commands.RK_DEVICE_CTRL_CAMERA_SET_FORMAT ?? SET_FORMAT;

  // The later SDKs have a SET_FORMAT of their own, which takes the same struct as GET_FORMAT.
  const mode: Argument = {
    layout: ownNumber === SET_FORMAT ? structs.cameraMode : structs.frameFormat,
    isFilled: true,
    sent: ({ fps }) => ({ fps: fps || undefined }),
  };

  return new CommandTable(camera, declarations, [
    [RK_DEVICE_CTRL_DEVICE_INIT, null],
    [camera.RK_DEVICE_CTRL_CAMERA_STREAM_ON, null],
    [camera.RK_DEVICE_CTRL_CAMERA_STREAM_OFF, null],
    [camera.RK_DEVICE_CTRL_CAMERA_GET_FORMAT, { layout: structs.frameFormat, isFilled: true }],
    [SET_FORMAT, mode],
  ]);
}

export function vicapCommands(structs: SdkStructs, declarations: Declarations): CommandTable {
  const buffer: Argument = {
    layout: structs.videoBuffer,
    isFilled: true,
    returned: ({ bufsize }) => ({ bytesused: bufsize }),
  };

  const pixelFormat: Argument = {
    layout: structs.pixelFormat,
    isFilled: true,
    // The SDK's driver ignores this member, so a program written for it may leave anything there.
    sent: () => ({ bytesperline: 0 }),
  };

  return new CommandTable(vicap, declarations, [
    [RK_DEVICE_CTRL_DEVICE_INIT, null],
    [vicap.RK_DEVICE_CTRL_VICAP_SET_WORKMODE, { layout: U32 }],
    [vicap.RK_DEVICE_CTRL_VICAP_SET_FMT, pixelFormat],
    [vicap.RK_DEVICE_CTRL_VICAP_CROP_IMAGE, { layout: structs.cropRect }],
    [vicap.RK_DEVICE_CTRL_VICAP_REQBUF, { layout: structs.bufferRequest, isFilled: true }],
    [vicap.RK_DEVICE_CTRL_VICAP_QUERYBUF, buffer],
    [vicap.RK_DEVICE_CTRL_VICAP_QBUF, { layout: structs.videoBuffer }],
    [vicap.RK_DEVICE_CTRL_VICAP_DQBUF, buffer],
    [vicap.RK_DEVICE_CTRL_VICAP_STREAM_ON, null],
    [vicap.RK_DEVICE_CTRL_VICAP_STREAM_OFF, null],
    [vicap.RK_DEVICE_CTRL_VICAP_SET_BLOCK_NUM, { layout: U32 }],
    [vicap.RK_DEVICE_CTRL_VICAP_GET_INPUT_FORMAT, { layout: structs.frameFormat, isFilled: true }],
    [vicap.RK_DEVICE_CTRL_VICAP_GET_STATS, { layout: structs.stats, isFilled: true }],
  ]);
}

/** What the driver is given. */
export function toSend({ sent }: Argument, arg: unknown): unknown {
  return sent ? { ...(arg as Members), ...sent(arg as Members) } : arg;
}

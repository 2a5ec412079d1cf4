// An application that looks at what a sensor sends.

import type { BoardOptions } from '../../../bsp/board/options.js';
import { fpsOf } from '../../../bsp/buses/dvp.js';
import { type Picture, stillScene } from '../../../bsp/scenes/scene.js';
import * as api from '../../../drivers/camera/api.js';
import { SENSOR_DEVICE_NAME } from '../../../drivers/camera/camera.js';
import { busFormatName, findBusFormat } from '../../../drivers/formats.js';
import { RK_VICAP_DEVICE_NAME } from '../../../drivers/vicap/api.js';
import { CameraClient } from '../../capture/camera-client.js';
import { captureFrames } from '../../capture/capture-frames.js';
import { type Frame, toPicture } from '../../capture/frame.js';
import { type Comparison, compareWithView } from '../../pictures/compare.js';
import { shrink } from '../../pictures/grid.js';
import { Bench, type Setup } from '../bench.js';
import type { Case, Lab } from '../case.js';
import type { Run } from '../outcome.js';
import { TestedDevice } from '../tested-device.js';
import { sceneForSensors } from './scene.js';

/** Automatic exposure has settled after this many frames, also those that were waiting in the queue. */
const SETTLING_FRAMES = 4;

const VIEW_WIDTH = 200;

/** What the sensor sends at one moment. It is plain data. */
export interface View {
  readonly picture: Picture;
  readonly comparison: Comparison;
  readonly fps: number;
}

export function describeMode({ width, height, pixelcode }: api.rk_camera_mode): string {
  return `${width}x${height} ${busFormatName(pixelcode)}`;
}

export class Viewer {
  readonly bench: Bench;
  readonly device: TestedDevice;
  readonly camera: CameraClient;

  /** The format to capture in. By default it is one that keeps all that the sensor sends. */
  fourcc: number | undefined;

  #frames: AsyncGenerator<Frame> | undefined;

  constructor(bench: Bench) {
    this.bench = bench;
    this.device = new TestedDevice(bench, SENSOR_DEVICE_NAME);
    this.camera = new CameraClient(bench.os, SENSOR_DEVICE_NAME);
  }

  async init(): Promise<void> {
    this.device.requireSuccess('init', await this.device.init());
  }

  /** Resolves to the mode that the driver has chosen. */
  async setMode(request: api.rk_camera_mode): Promise<api.rk_camera_mode> {
    const mode = { ...request };

    await this.device.require(api.RK_DEVICE_CTRL_CAMERA_SET_FORMAT, mode);
    return mode;
  }

  /** Resolves to whether the driver has taken them. */
  async setControls(values: api.rk_camera_controls): Promise<boolean> {
    return (await this.device.control(api.RK_DEVICE_CTRL_CAMERA_SET_CONTROLS, values)) === 0;
  }

  /** Starts a stream if there is none, and lets it settle. A failed call is thrown. */
  async look(): Promise<View> {
    const { board } = this.bench;
    const scene = sceneForSensors();
    const frames = (this.#frames ??= await this.#start());
    const next = (): Promise<IteratorResult<Frame>> =>
      this.bench.within('the capture', () => frames.next());

    for (let count = 1; count < SETTLING_FRAMES; count++) await next();

    const picture = shrink(await toPicture(board, (await next()).value as Frame), VIEW_WIDTH);
    const signal = board.instruments.dvpSignal ?? this.bench.fail('The sensor has stopped sending');

    return {
      picture,
      comparison: compareWithView(picture, scene, board.instruments.fieldOfView(scene)),
      fps: fpsOf(signal),
    };
  }

  async stop(): Promise<void> {
    const frames = this.#frames;
    if (!frames) return;

    this.#frames = undefined;
    this.bench.steps.add('the capture stops, and sends sensor_0 STREAM_OFF');
    await this.bench.within('the stop of the capture', () => frames.return(undefined));
  }

  /** One look, with a start and a stop. */
  async snapshot(): Promise<View> {
    try {
      return await this.look();
    } finally {
      await this.stop();
    }
  }

  async #start(): Promise<AsyncGenerator<Frame>> {
    const mode = await this.camera.mode();
    const outputs = this.camera.fourccsOf(mode.pixelcode);
    const format = outputs.find(({ fourcc }) => fourcc === 'NV16') ?? outputs[0];

    if (!findBusFormat(mode.pixelcode) || mode.width === 0 || mode.height === 0) {
      this.bench.fail(
        `After its init, the driver's info has no mode that VICAP can take: ${describeMode(mode)}`,
      );
    }
    if (!format) this.bench.skip(`VICAP cannot store ${describeMode(mode)}`);

    this.bench.steps.add(`a capture of ${describeMode(mode)} starts, and sends sensor_0 STREAM_ON`);
    return captureFrames(this.bench.board, {
      format: this.fourcc ?? format.code,
      count: Infinity,
      skip: 0,
      copy: false,
    });
  }
}

/** It has camboard's VICAP driver, so that the sensor is never blamed for a mistake of the user's. */
export function runOnSensorBench<Result>(
  lab: Lab,
  { board, ...setup }: Setup,
  body: (bench: Bench) => Promise<Result>,
): Promise<Run<Result>> {
  // The largest modes need the default heap.
  const options = { scene: stillScene(sceneForSensors()), heap: undefined, ...board };

  return Bench.run(lab, { ...setup, board: options, builtIn: RK_VICAP_DEVICE_NAME }, body);
}

/** `body` gets a sensor whose init has succeeded. */
export function runWithSensor<Result>(
  lab: Lab,
  body: (viewer: Viewer) => Promise<Result>,
  board?: BoardOptions,
): Promise<Run<Result>> {
  return runOnSensorBench(lab, { board }, async (bench) => {
    const viewer = new Viewer(bench);

    await viewer.init();
    const result = await body(viewer);

    await viewer.stop();
    return result;
  });
}

export function sensorCase(name: string, body: (viewer: Viewer) => Promise<unknown>): Case {
  return { name, run: (lab) => runWithSensor(lab, body) };
}

// The rows of the speed table. Each measures camboard and its peer in turn, in milliseconds.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

import * as rk from 'camboard';

import { RowWriter } from '../../dist/bsp/chips/vicap/row-writer.js';
import { BUILD_ROWS } from './build-rows.js';
import { CHECK_ROWS } from './check-rows.js';
import { createPicture, writePpm, writeY4m } from './footage.js';
import { CLI, MissingPeer, race, run, timed } from './measure.js';
import { RELEASE_ROWS } from './release-rows.js';

const VGA = { width: 640, height: 480 };
const FPS = 30;

const capture = (options) =>
  timed(() => run(process.execPath, [CLI, 'capture', ...options, '-o', '/dev/null']));

/** Resolves to camboard's time and ffmpeg's: with its own choice of threads or with one, if that is faster. */
async function raceFfmpeg(rounds, ours, input, output) {
  const ffmpeg = (threads) => () => {
    const args = [
      '-v',
      'error',
      ...threads,
      ...input,
      ...output,
      '-f',
      'rawvideo',
      '-y',
      '/dev/null',
    ];
    return timed(() => run('ffmpeg', args, 'ffmpeg'));
  };

  const [time, threaded, single] = await race(rounds, [
    ours,
    ffmpeg([]),
    ffmpeg(['-threads', '1', '-filter_threads', '1']),
  ]);
  return [time, single < threaded ? single : threaded];
}

async function drain(board, options) {
  let last;
  for await (const frame of rk.captureFrames(board, { copy: false, ...options })) last = frame;
  return last;
}

/** The model's own stage, with the settings and lines that it had in a real capture. */
async function vicapStage(size) {
  const board = await rk.createBoard({ sensor: 'ov5640' });
  const { memory, workspace, testPoints } = board.circuit;
  const port = { memory, workspace, dma: { wrote() {} }, onWrite() {}, onBusError() {} };
  let writer, destination;

  testPoints.on(
    'frameTaken',
    (_frame, settings, scan) => (writer = new RowWriter(port, settings, scan)),
  );
  testPoints.on('bufferLatched', ([y, uv]) => {
    destination = { y: y.address, uv: uv.address, firstRow: 0 };
  });

  const frame = await drain(board, { ...size, copy: true });
  const buffer = memory.bytes(destination.y, frame.data.length);
  const store = () => writer.store(destination, 0, size.height);

  // A stage that stored nothing would be very fast.
  buffer.fill(0);
  store();
  if (Buffer.compare(buffer, frame.data) !== 0) {
    throw new Error('the stage has not stored the frame');
  }

  return store;
}

function buildLibyuvPeer(folder) {
  const program = join(folder, 'uyvy-to-nv12');

  try {
    run('cc', [
      '-O2',
      join(import.meta.dirname, 'peers', 'uyvy-to-nv12.c'),
      '-lyuv',
      '-o',
      program,
    ]);
    return program;
  } catch {
    return undefined;
  }
}

function conversionRow(name, size, frames) {
  return async (folder) => {
    const store = await vicapStage(size);
    const program = buildLibyuvPeer(folder);

    const native = (column) => () => {
      if (!program) throw new MissingPeer('libyuv-dev and a C compiler');
      return Number(run(program, [size.width, size.height, frames].map(String)).split(' ')[column]);
    };
    const ours = async () => (await timed(() => Array.from({ length: frames }, store))) / frames;
    const [time, peer, limit] = await race(21, [ours, native(0), native(1)]);

    return {
      work: `VICAP's UYVY to NV12, ${name}`,
      time,
      peer,
      peerName: 'libyuv',
      limit,
      atMost: 1.1,
    };
  };
}

async function stillProcess(folder) {
  const [frames, file] = [10_000, join(folder, 'frame.uyvy')];
  writeFileSync(file, (await drain(await rk.createBoard(), { ...VGA, format: 'UYVY' })).data);

  // The loop filter keeps the frame in memory. -stream_loop would read the file for each frame.
  const input = '-f rawvideo -pix_fmt uyvy422 -s 640x480 -i'.split(' ');
  const output = ['-vf', 'loop=-1:1,format=yuv420p', '-frames:v', `${frames}`];
  const [time, peer] = await raceFfmpeg(
    7,
    () => capture(['--size', '640x480', '--format', 'NV12', '--count', `${frames}`]),
    [...input, file],
    output,
  );
  return {
    work: '10,000 VGA NV12 frames, whole process',
    time,
    peer,
    peerName: 'ffmpeg',
    atMost: 1,
  };
}

function boardRow(name, mode, faster) {
  return async () => {
    const frames = 10_000;
    const shell = rk.createShell(await rk.createBoard({ sensor: 'ov5640' }));

    async function exec(line) {
      const { status, output } = await shell.exec(line);
      if (status !== 0) throw new Error(output);
    }

    await exec(`vicap_test dev_set ${mode} --stream-count=${frames}`);
    const [time] = await race(5, [
      async () => (await timed(() => exec('vicap_test dev_streamon'))) / frames,
    ]);
    return {
      work: `The board alone, a VGA frame, ${name}`,
      time,
      peer: 1000 / FPS,
      peerName: 'real time',
      faster,
    };
  };
}

async function videoScene(folder) {
  const [clip, frames, file] = [30, 1500, join(folder, 'scene.y4m')];
  writeY4m(file, 1280, 720, clip);

  // The clip covers the sensor's 4:3 array, of which 720p is the middle. The sensor sends full range.
  const filters = 'crop=960:540,scale=1280:720:flags=bilinear:out_range=full,format=nv12';
  const options = `--sensor ov5640 --size 1280x720 --fps ${FPS} --count ${frames}`.split(' ');
  const input = ['-stream_loop', `${frames / clip - 1}`, '-i', file];
  const [time, peer] = await raceFfmpeg(5, () => capture(['--scene', file, ...options]), input, [
    '-vf',
    filters,
  ]);
  return {
    work: '1,500 frames of a 720p .y4m scene to NV12, whole process',
    time,
    peer,
    peerName: 'ffmpeg',
    atMost: 1,
  };
}

async function jpeg(folder) {
  const [frames, file] = [500, join(folder, 'picture.ppm')];
  const picture = createPicture(VGA.width, VGA.height);
  writePpm(file, picture);

  // A new object makes the sensor scale, convert and compress the picture again.
  const board = await rk.createBoard({
    sensor: 'ov5640',
    scene: { frameAt: () => ({ ...picture }) },
  });
  const options = { ...VGA, format: 'JPEG', count: frames, skip: 0 };

  // This quality gives the quantisers that the driver asks of the chip.
  const flags = '87 -subsamp 422 -componly -benchtime 0.5 -warmup 0.1 -nowrite'.split(' ');
  const [time, peer] = await race(5, [
    async () => (await timed(() => drain(board, options))) / frames,
    () =>
      1000 /
      /Frame rate: +([\d.]+)/.exec(run('tjbench', [file, ...flags], 'libjpeg-turbo-progs'))[1],
  ]);
  return {
    work: 'A new VGA 4:2:2 JPEG frame, from scene to buffer',
    time,
    peer,
    peerName: 'tjbench',
    atMost: 3,
  };
}

async function start() {
  const [time, peer] = await race(31, [
    () => capture([]),
    () => timed(() => run(process.execPath, ['-e', '0'])),
  ]);
  return {
    work: 'Start to first frame, whole process',
    time,
    peer,
    peerName: 'node -e 0',
    atMost: 2.5,
  };
}

async function newBoard() {
  const [time] = await race(101, [() => timed(async () => drain(await rk.createBoard(), VGA))]);
  return { work: 'createBoard and one VGA frame, warm', time, underMs: 15 };
}

export const ROWS = {
  vga: conversionRow('VGA', VGA, 5000),
  '1080p': conversionRow('1080p', { width: 1920, height: 1080 }, 500),
  still: stillProcess,
  pingpong: boardRow('ping-pong', '--set-workmode=pingpong', 1000),
  blocks: boardRow('6 blocks', '--set-workmode=block --set-blocks=6', 500),
  video: videoScene,
  jpeg,
  start,
  board: newBoard,
  ...RELEASE_ROWS,
  ...BUILD_ROWS,
  ...CHECK_ROWS,
};

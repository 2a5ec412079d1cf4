// Random fault schedules against every capture device, with checks that need no model of the faults.

import * as rk from 'camboard';

import { MS, boot } from './boards.js';
import { isAboutMemory } from './doctor.js';
import { paint, readPicture } from './oracles.js';
import { openVicap } from './vicap.js';

const FRAMES = 6;
const SCHEDULES_PER_BOARD = 25;
const LONGEST_MS = 120_000;

const ANYWHERE = [
  'sensor-absent',
  'sensor-stall',
  'mclk-loss',
  'drop-frame',
  'alloc-fail',
  'tick-wrap',
];
const ON_USB = [...ANYWHERE, 'usb-packet-loss', 'usb-packet-loss'];
const ON_DVP = [
  ...ANYWHERE,
  ...'i2c-nack i2c-stuck short-frame short-line fifo-overflow bus-error irq-latency irq-latency frame-wrap'.split(
    ' ',
  ),
];
const NEVER_OF_OUR_DRIVERS = ['damaged-frame-delivered', 'unexplained-failure'];
const LASTING = /absent|stall|loss$|stuck|latency/;

/** Flat, and another grey in every frame: whatever is left of an older frame shows as a step. */
const GREYS = Array.from({ length: 23 }, (_, step) =>
  paint(4, 3, () => Array(3).fill(50 + 7 * step)),
);
const scene = { frameAt: (time) => GREYS[Math.floor(time / (3 * MS)) % GREYS.length] };

function randomOf(seed) {
  let state = ((seed + 1) * 2654435761) % 0x7fffffff || 1;
  const below = (limit) => (state = (state * 48271) % 0x7fffffff) % limit;
  return { below, pick: (choices) => choices[below(choices.length)] };
}

function scheduleOf({ below, pick }, names, nowMs) {
  return Array.from({ length: 1 + below(3) }, () => {
    const name = pick(names);
    const when = pick([
      `frame=${below(8)}`,
      `frame=${below(8)}${name.endsWith('wrap') ? '' : ',count=2'}`,
      `time=${nowMs + below(900)}`,
      `rate=${pick([0.002, 0.02, 0.1, 0.3])},seed=${below(1000)}`,
    ]);
    const lasts = LASTING.test(name) && name !== 'usb-packet-loss' && below(4) > 0;
    return `${name}:${when}${lasts ? `,for=${pick([1, 8, 25, 70, 150, 2500])}` : ''}`;
  });
}

/** The two fields of a frame are drawn at different times, so each is compared with itself. */
function requireFlat(bytes, rowBytes, { tolerance = 0, fields = 1 } = {}) {
  const stray = bytes.findIndex(
    (byte, at) =>
      Math.abs(byte - bytes[(Math.floor(at / rowBytes) % fields) * rowBytes + (at % 4)]) >
      tolerance,
  );
  if (stray >= 0 || bytes.length === 0) {
    throw new Error(`a damaged frame was delivered as good: see byte ${stray}`);
  }
}

async function requireFlatJpeg(file) {
  const { data, width } = await readPicture(file);
  requireFlat(data, 4 * width, { tolerance: 2 });
}

async function throughVicap(board, random, onGood) {
  const vicap = await openVicap({ board });
  const isVideo = board.os.rk_device_find('meteor0') !== null;
  const mode = random.below(isVideo ? 2 : 3);

  try {
    await vicap.start({
      mode,
      fourcc: 'GREY',
      width: 64,
      height: 48,
      blocks: 4,
      count: 3 + random.below(6),
    });

    for (let count = 0, last; count < FRAMES * (mode === 2 ? 4 : 1); count++) {
      const { data, id } = await vicap.take();
      const place = id.frame_id * 4 + id.block_id;
      requireFlat(data, 64, { fields: isVideo ? 2 : 1 });

      if (place <= last?.place) throw new Error(`buffer ${place} came after ${last.place}`);
      if (id.frame_id === last?.frame && data[0] !== last.grey) {
        throw new Error('a block has the id of another frame');
      }
      last = { place, frame: id.frame_id, grey: data[0] };
      onGood();
    }
  } finally {
    await board.os.rk_device_close(vicap.device);
  }
}

async function withFile(board, name, body) {
  const file = await rk.openFile(board, name);
  try {
    await body(file, new Uint8Array(1 << 18));
  } finally {
    await file.close();
  }
}

const throughV4l2 = (board, random, onGood) =>
  withFile(board, 'video0', async (file, data) => {
    const pix = { width: 1, height: 1, pixelformat: rk.v4l2_fourcc(random.pick(['YUYV', 'JPEG'])) };
    const { bytesperline } = (await file.ioctl(rk.VIDIOC_S_FMT, { type: 1, fmt: { pix } })).fmt.pix;

    for (let count = 0; count < FRAMES; count++, onGood()) {
      const frame = data.subarray(0, await file.read(data));
      if (bytesperline === 0) await requireFlatJpeg(frame);
      else requireFlat(frame, bytesperline);
    }
  });

const throughMeteor = (board, _random, onGood) =>
  withFile(board, 'meteor0', async (file, data) => {
    await file.ioctl(rk.METEORSETGEO, {
      columns: 32,
      rows: 24,
      frames: 1,
      oformat: rk.METEOR_GEO_RGB24,
    });
    for (let count = 0; count < 3; count++, onGood()) {
      requireFlat(data.subarray(0, await file.read(data)), 128, { fields: 2 });
    }
  });

const throughUsb = (board, _random, onGood) =>
  withFile(board, 'cpia2_0', async (file, data) => {
    await file.ioctl(rk.CPIA2_IOC_S_FORMAT, { width: 176, height: 144 });
    await file.ioctl(rk.CPIA2_IOC_S_CONTROLS, { alternate: 2 });
    for (let count = 0; count < FRAMES; count++, onGood()) {
      await requireFlatJpeg(data.subarray(0, await file.read(data)));
    }
  });

const RIGS = [
  { board: { sensor: 'gc2145' }, small: true, paths: [throughVicap, throughVicap, throughV4l2] },
  { board: { sensor: 'ov5640' }, small: true, paths: [throughVicap, throughV4l2] },
  { board: { sensor: 'vvl6410' }, paths: [throughV4l2] },
  { board: { sensor: 'tvp5150' }, paths: [throughVicap, throughMeteor] },
  { board: { usb: 'stv0676' }, paths: [throughUsb] },
];

/** Adds to `problems` each DMA write outside the hardware's buffers and V4L2's spare one. */
function watchDma(board, problems) {
  const buffers = new Map();
  board.on('buffer', (buffer) =>
    buffer.state === 'freed' ? buffers.delete(buffer.address) : buffers.set(buffer.address, buffer),
  );

  board.on('dma', ({ address, length }) => {
    const last = [...buffers.values()].reduce((a, b) => (b.address > a.address ? b : a), {
      address: 0,
    });
    const spare =
      last.device === 'video0'
        ? [
            {
              address: last.address + Math.ceil(last.size / 32) * 32,
              size: last.size,
              state: 'active',
            },
          ]
        : [];
    const target = [...buffers.values(), ...spare].find(
      (each) => address >= each.address && address + length <= each.address + each.size,
    );

    if (target?.state !== 'active') {
      problems.push(`DMA wrote to ${address}, which is ${target?.state ?? 'no buffer'}`);
    }
  });
}

function resourcesOf({ os, kernel }) {
  const { semaphores, mutexes, timers } = kernel.objects;
  return [
    os.rk_memory_info().used,
    kernel.scheduler.threads.length,
    semaphores.length,
    mutexes.length,
    timers.length,
  ].join();
}

/** A failure must come as an error code with its cause. Anything else is the campaign's finding. */
const isCleanFailure = (error) =>
  (error instanceof rk.DeviceError && error.message !== '') ||
  /^(command \d+|the open) gave -\d+: ./.test(error.message);

/** A fault with a rate can always come again. */
const isStillThere = ({ spec, active }) => active || spec.includes('rate=');

/** After a failed capture, `doctor` may pass only if every fault that has struck is over. */
function judgeDoctor(board, tally, problems) {
  const { finding } = board.doctor.examine();
  const struck = board.faults.list().filter(({ hits }) => hits > 0);

  if (!finding) {
    if (struck.some(isStillThere)) problems.push('doctor passes after a failed capture');
  } else if (finding.cause.includes('injected by')) {
    tally.faultNamed++;
  } else {
    problems.push(`doctor blames ${finding.code}, and not the fault: ${finding.cause}`);
  }
}

async function runBoard(number, count, tally) {
  const random = randomOf(number);
  const rig = RIGS[number % RIGS.length];
  const board = await boot({ ...rig.board, os: number % 2 ? 'rkos' : 'rtthread', scene });
  const problems = [];

  const runClean = async () => {
    for (const path of rig.paths) await path(board, random, () => {});
  };

  if (rig.small) await rk.createShell(board).exec('camera set --size=160x120');
  watchDma(board, problems);
  board.on('diagnostic', ({ code, message }) => {
    if (isAboutMemory(code) || NEVER_OF_OUR_DRIVERS.includes(code)) problems.push(message);
  });
  await runClean();
  const resources = resourcesOf(board);

  for (let run = 0; run < count; run++) {
    const schedule = scheduleOf(random, rig.board.usb ? ON_USB : ON_DVP, Math.ceil(board.now / MS));
    const path = random.pick(rig.paths);
    for (const fault of schedule) board.faults.inject(fault);

    const { clock, scheduler } = board.kernel;
    const watchdog = clock.after(LONGEST_MS * MS, () => scheduler.failMain(new Error('it hangs')));

    try {
      await path(board, random, () => tally.goodBuffers++);
      tally.completed++;
    } catch (error) {
      if (isCleanFailure(error)) tally.failedWithCause++;
      else problems.push(error.message);

      judgeDoctor(board, tally, problems);
    }

    tally.hits += board.faults.list().reduce((sum, { hits }) => sum + hits, 0);
    board.faults.clear();
    board.log = '';

    clock.cancel(watchdog);
    if (resourcesOf(board) !== resources) {
      problems.push(`it leaked: ${resourcesOf(board)}, not ${resources}`);
    }
    if (problems.length > 0) {
      throw new Error(
        `board ${number}, run ${run}, ${path.name}, ${schedule.join(' ')}: ${problems[0]}`,
      );
    }
  }

  await runClean();
  const { finding } = board.doctor.examine();
  if (finding) throw new Error(`board ${number}: after good frames, doctor says ${finding.cause}`);

  await board.close();
}

/** Resolves to counts of what happened, and rejects at the first schedule that breaks a rule. */
export async function runCampaign({ boards, first = 0, schedules = SCHEDULES_PER_BOARD }) {
  const tally = { completed: 0, failedWithCause: 0, faultNamed: 0, goodBuffers: 0, hits: 0 };

  for (let number = first; number < first + boards; number++) {
    await runBoard(number, schedules, tally);
  }
  return tally;
}

import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';
import * as rk from 'camboard';

import { ex12 } from '../../../examples/own-sensor.js';
import { SYSTEMS, boot, bootShell, captureAll } from '../../support/boards.js';
import { checkBusFormats } from '../../support/checks/bus-formats.js';
import {
  cover,
  fromSharp,
  landscape,
  meanError,
  sameBytes,
  sharpOf,
} from '../../support/oracles.js';

const photo = landscape(600, 400);
const scene = rk.stillScene(photo);

for (const [width, height] of [
  [160, 120],
  [320, 240],
  [640, 480],
  [800, 600],
  [1280, 960],
  [1600, 1200],
]) {
  test(`${width}x${height} shows the whole scene`, async (t) => {
    const board = await boot({ scene });
    const [frame] = await captureAll(board, { width, height });

    t.like(frame, { width, height, format: 'NV12', id: 2 });
    t.true(meanError(await rk.toPicture(board, frame), await cover(photo, width, height)) < 1.5);
  });
}

test('the sensor is set to whichever bus format the fourcc needs, and set back', (t) =>
  checkBusFormats(t, ['RGB565', 'BA81']));

test('a size that the sensor lacks is the centre of the next larger mode', async (t) => {
  const board = await boot({ scene });
  const [{ data: mode }] = await captureAll(board, { width: 64, height: 64, format: 'GREY' });
  const [{ data }] = await captureAll(board, { width: 32, height: 1, format: 'GREY' });

  t.true(sameBytes(data, mode.subarray(30 * 64 + 16, 30 * 64 + 48)));
});

test('frames come at the rate that was asked for', async (t) => {
  for (const fps of [1, 7.5, 30, 50]) {
    const frames = await captureAll(await boot({ scene }), {
      width: 320,
      height: 240,
      fps,
      count: 11,
    });
    const measured = 10_000 / (frames[10].timestamp - frames[0].timestamp);

    t.true(Math.abs(measured / fps - 1) < 0.01, `${measured} for ${fps}`);
  }
});

for (const system of SYSTEMS) {
  test(`${system}: it probes by itself, and leaving the loop cleans up`, async (t) => {
    const board = await rk.createBoard({ os: system, scene });

    for await (const { id } of rk.captureFrames(board, { count: Infinity })) if (id === 5) break;

    t.is(board.os.rk_memory_info().used, 0);
    t.is(board.os.rk_device_find('vicap_0').ref_count, 0);
  });
}

test('bad options are named, and the board stays usable', async (t) => {
  const board = await boot({ scene });
  const refusals = [
    [{ format: 'JUNK' }, /^format must be NV12, .* but got "JUNK"/],
    [{ format: 'RG12' }, /the gc2145 cannot give RG12: use NV12/],
    [{ width: 2.5 }, /^width must be a whole number/],
    [{ count: '3' }, /^count must be/],
    [{ size: 3 }, /but got "size"/],
    [{ width: 4000, height: 3000 }, /beyond the gc2145's 1600x1200/],
    [{ width: 641, height: 480 }, /even width/],
    [{ fps: 500 }, /fps, not 500/],
  ];

  for (const [options, message] of refusals) {
    await t.throwsAsync(captureAll(board, options), { message });
  }
  t.like((await captureAll(board))[0], { width: 800 });
});

test("a user's sensor_0, with only the SDK's commands, takes the place of ours", async (t) => {
  const board = await boot({ scene });
  const { os } = board;
  await captureAll(board);

  const ours = os.rk_device_find('sensor_0');
  const commands = [];
  const control = (_, cmd, arg) => (commands.push(cmd), cmd <= 3 ? ours.ops.control(cmd, arg) : -6);

  os.rk_device_unregister(ours);
  rk.rk_camera_register(
    os,
    { info: ours.camera.info, ops: { init: () => 0, control } },
    'sensor_0',
  );

  t.is((await captureAll(board)).length, 1);
  t.deepEqual(commands, [3, 1, 2]);
  await t.throwsAsync(captureAll(board, { fps: 5 }), { message: 'command 0x100 failed with -6' });
});

test('a stride pads the rows, in frames and in blocks, and saves as the same picture', async (t) => {
  const { board, dir, run } = await bootShell(t, { scene });
  const [tight] = await captureAll(board, { width: 320, height: 240 });
  const [padded] = await captureAll(board, { width: 320, height: 240, bytesPerLine: 384 });

  const rows = (data) =>
    Buffer.concat(
      Array.from({ length: 360 }, (_, row) => data.subarray(384 * row, 384 * row + 320)),
    );
  t.like(padded, { bytesPerLine: 384, data: { length: 384 * 360 } });
  t.true(sameBytes(rows(padded.data), tight.data));
  t.is(meanError(await rk.toPicture(board, padded), await rk.toPicture(board, tight)), 0);

  await run(
    'camera set --size=320x240',
    'vicap_test dev_set --set-format=width=320,height=240,bytesperline=384 --stream-to=a.yuv',
    'vicap_test dev_streamon',
  );
  t.true(sameBytes(rows(await readFile(join(dir, 'a.yuv'))), tight.data));
});

test('what cannot be cut is refused, with what would work', async (t) => {
  const video = await bootShell(t, { sensor: 'tvp5150' });
  t.regex(
    await video.fail('vicap_test dev_streamon'),
    /cannot be cut into blocks: use the oneframe or pingpong/,
  );
  await t.throwsAsync(captureAll(video.board, { format: 'UYVY' }), {
    message: /use NV12, NV21, NV16, NV61 or GREY/,
  });

  const board = await boot({ sensor: 'ov5640' });
  await t.throwsAsync(captureAll(board, { width: 32, height: 32, format: 'JPEG' }), {
    message: /cannot be cropped/,
  });
  await t.throwsAsync(
    captureAll(await boot({ sensor: 'tvp5150', signal: 'pal' }), { fps: 30, height: 480 }),
    { message: /has 625 lines, so use 720x576/ },
  );
});

test("the example's own chip and driver give the scene, in twelve bits", async (t) => {
  const board = await boot({ os: 'rkos', sensor: ex12, scene });
  const [frame] = await captureAll(board, { width: 320, height: 240, controls: { mirror: 'on' } });
  const expected = await fromSharp(sharpOf(await cover(photo, 320, 240)).flop());

  t.like(frame, { format: 'RG12', sampleBits: 12, bytesPerLine: 640 });
  t.true(meanError(await rk.toPicture(board, frame), expected) < 1.5);

  board.scene = rk.stillScene({ width: 1, height: 1, data: Uint8Array.of(255, 0x64, 0, 255) });
  t.deepEqual([...(await captureAll(board))[0].data.subarray(0, 4)], [0xff, 0x0f, 0x46, 0x06]);
});

test('a PAL signal is followed, and a stride too short for a row is refused', async (t) => {
  const board = await boot({ sensor: 'tvp5150', signal: 'pal' });

  t.like((await captureAll(board))[0], { width: 720, height: 576, fps: 25 });
  t.like((await captureAll(board, { width: 640, height: 480 }))[0], { height: 480, fps: 25 });
  await t.throwsAsync(captureAll(board, { bytesPerLine: 100 }), { message: /at least 720/ });
});

// Two right drivers, and mistakes that are planted in them one at a time.

import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

import test from 'ava';
import * as rk from 'camboard';

import { folderWith } from '../../support/boards.js';
import { example } from '../../support/c.js';

/** Each is a plant, a case that finds it, and what it must say. D1 to D20 are the vendor's defects. */
const VICAP = [
  ['D1', 'order/STREAM_OFF-when-stopped', /in stream_off: STREAM_OFF of vicap_0 has not returned/],
  ['D2', 'silent-at-DQBUF', /in dequeue: DQBUF .* waits for semaphore/],
  ['D3', 'capture/restart', /ENOMEM.* a stop has left its semaphore posted/],
  ['D4', 'sensor/missing', /reports success, although there is no sensor_0/],
  ['D5', 'with-1-queued', /STREAM_ON was accepted with a queue of 1/],
  ['D5-sensor', 'start-fails', /although the sensor's STREAM_ON has failed/],
  ['D6', 'close-while-streaming', /After the last close VICAP is still capturing/],
  ['D6-open', 'second-open', /opened a second time/],
  ['D7', 'REQBUF-0', /REQBUF of vicap_0 ended while it held mutex/],
  ['D8', 'too-far-right', /returned 246.* -10, kept in 8 bits/],
  ['D9', 'blocks/uneven', /7 blocks do not divide 96 rows/],
  ['D10', 'UYVY8_2X8-to-YUYV/pingpong', /accepted 128x96 YUYV.* it holds NV16/],
  [
    'D11',
    'UYVY8_2X8-to-UYVY/pingpong',
    /in buffer_size: the local depth is read, but was never set/,
  ],
  ['D12', 'SBGGR8_1X8-to-others', /accepts NV12 from a sensor that sends SBGGR8/],
  ['D13', 'SET_FMT-after-REQBUF', /SET_FMT was accepted after REQBUF/],
  ['D14', 'unknown/fourcc', /refused SET_FMT .* must change nothing/],
  ['D15', 'SET_FMT-after-crop', /still delivers an earlier crop/],
  ['D15-huge', 'x-wraps', /Compare them as unsigned/],
  ['D16', 'capture/ids/pingpong', /Count frames in software/],
  ['D16-wrap', 'over-the-wrap/block', /from 65535 to 4294967295/],
  ['D17', 'short-frame/pingpong', /as good, but VICAP set LINE_ERR/],
  ['D18', 'irq-latency/block', /If both block ends are pending/],
  ['D19', 'QUERYBUF', /keeps the bits that the caller's struct had/],
  ['D20', 'bus/PARALLEL', /declares the bus type PARALLEL/],
  ['unmasked-insert', 'each-access/stream/pingpong', /held up in queue at/],
  ['unmasked-remove', 'each-access/stream/pingpong', /held up in take_done at/],
  ['unmasked-count', 'each-access/stream/pingpong', /held up .*\bqueue at/],
  ['late-state', 'each-access/stream/pingpong', /never delivered again\n.* held up in queue at/],
  ['lost-wakeup', 'each-access/3-buffers', /held up in dequeue at/],
  ['free-before-stop', 'start-and-stop/pingpong', /dma-after-free/],
];

const SENSOR = [
  ['errors-ignored', 'i2c-transfer/6', /reported success.*\n.* got no ACK, in write_register/],
  ['endless-probe', 'no-chip', /in detect: endless loop/],
  ['id-unchecked', 'other-chip', /Read the chip's id/],
  ['control-backwards', 'control/brightness', /Raising brightness .* darker/],
  ['mirror-undoes-flip', 'control/mirror', /Change only its own bits/],
  ['mirror-and-flip-exchanged', 'control/flip', /Setting flip turns the picture another way/],
  ['wrong-width', 'mode/640', /Set CROP_WIDTH/],
  ['leak', 'sensor/restart', /leak.* made in stream_on/],
  ['table-loaded-once', 'sensor/restart', /undone by the reset/],
  ['u-and-v-exchanged', 'default-mode', /U and V are exchanged/],
  ['wrong-polarity', 'default-mode', /Set SYNC.VSYNC_HIGH/],
  ['stop-does-nothing', 'sensor/stop', /still sends frames/],
  ['empty-success', 'unknown-command', /Return ENOSYS/],
  ['wrong-rate', 'mode/640', /at 30 fps, but the sensor sends 20/],
];

const failuresOf = ({ cases }) => cases.filter(({ verdict }) => verdict === 'fail');

for (const [name, plants] of Object.entries({ 'vicap.c': VICAP, 'sensor.c': SENSOR })) {
  const csrc = join(import.meta.dirname, 'plants', name);

  test.serial(`${name} passes with no plant`, async (t) => {
    t.deepEqual(failuresOf(await rk.checkDriver({ csrc, seeds: 2 })), []);
  });

  for (const [plant, only, message] of plants) {
    test.serial(`${name}: ${plant} is found`, async (t) => {
      const dir = await folderWith(t, { 'plant.txt': plant });

      // With a `setUp` it runs in this thread, which saves starting workers for one case.
      const [failure] = failuresOf(await rk.checkDriver({ csrc, dir, only, setUp() {} }));
      t.regex(failure?.message ?? 'no case has failed', message);
    });
  }
}

test.serial('a stop that drops the error of its transfer is warned of', async (t) => {
  const source = (await readFile(example('portable_gc2145.c'), 'utf8')).replace(
    'return gc2145_write(REG_PADS, 0x00);',
    'gc2145_write(REG_PADS, 0x00); return RET_SYS_EOK;',
  );
  const csrc = join(await folderWith(t, { 'a.c': source }), 'a.c');
  const [{ verdict, message }] = (await rk.checkDriver({ csrc, only: 'failed-stop' })).cases;

  t.is(verdict, 'warn');
  t.regex(message, /STREAM_OFF has reported success.* still sends frames/);
});

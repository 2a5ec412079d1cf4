// `npm run soak [-- check ...]`: whether long runs lose frames, grow or slow down. It fails if one does.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

import * as rk from 'camboard';

import { CLI, chosenOf, median, timed } from './measure.js';

const MB = 1e6;
const HOUR_MS = 3_600_000;

/** How far resident memory may move, as the collector comes and goes, and still count as flat. */
const FLAT_MB = 25;

const residentMb = () => Math.round(process.memoryUsage.rss() / MB);

function report(holds, text) {
  console.log(`${holds ? 'ok    ' : 'FAILED'} ${text}`);
  if (!holds) process.exitCode = 1;
}

async function day() {
  const board = await rk.createBoard({ sensor: 'ov5640' });
  const shell = rk.createShell(board);
  const counts = { previewed: 0, wraps: 0 };
  const hourly = [];

  board.on('log', (text) => (counts.previewed += Number(text.startsWith('fps:'))));
  board.on('frame', ({ number }) => (counts.wraps += Number(number === 0)));
  await shell.exec(
    'vicap_test dev_set --set-workmode=pingpong --stream-mode=preview\nvicap_test dev_streamon',
  );

  const ms = await timed(async () => {
    while (hourly.length < 24) {
      await board.os.rk_thread_mdelay(HOUR_MS);
      hourly.push(residentMb());
    }
  });

  const stats = {};
  await board.os.rk_device_control(
    board.os.rk_device_find('vicap_0'),
    rk.RK_DEVICE_CTRL_VICAP_GET_STATS,
    stats,
  );
  await board.close();

  const lost = stats.frames - stats.delivered + stats.gaps;
  const [least, most] = [Math.min(...hourly), Math.max(...hourly)];

  report(
    lost === 0 &&
      counts.wraps > 0 &&
      board.doctor.count === 0 &&
      most < 200 &&
      most - least < FLAT_MB,
    `24 hours of VGA preview in ${Math.round(ms / 1000)} s: ${counts.previewed} frames, ${lost} lost, ` +
      `${counts.wraps} wraps of the counter, ${least} to ${most} MB`,
  );
}

async function boards() {
  const sizes = [];

  for (let count = 1; count <= 1000; count++) {
    await rk.captureFrames(await rk.createBoard(), { width: 640, height: 480 }).next();
    if (count % 200 === 0) sizes.push(residentMb());
  }
  report(
    sizes.at(-1) - sizes[0] < FLAT_MB,
    `1,000 boards, dropped in mid-stream: ${sizes.join(', ')} MB, at each 200th`,
  );
}

/** Runs a line of sh in which `camboard` tells its peak memory as it ends. */
async function measure(folder, line) {
  const peak = pathToFileURL(join(import.meta.dirname, 'peak-memory.js'));

  // V8's young generation would else grow to this, its full size, only in the longer runs.
  const node = `"${process.execPath}" --min-semi-space-size=16`;
  const script = `camboard() { ${node} --import "${peak}" "${CLI}" "$@"; }; ${line}`;
  let result;

  const ms = await timed(
    () => (result = spawnSync('sh', ['-c', script], { cwd: folder, encoding: 'utf8' })),
  );
  const [, status, kib] = /status (\d+), peak (\d+)/.exec(result.stderr) ?? [];
  if (status !== '0') throw new Error(`${line}:\n${result.stderr}`);

  return { seconds: (ms / 1000).toFixed(1), mb: Math.round((1024 * kib) / MB) };
}

async function scaling() {
  const folder = mkdtempSync(join(tmpdir(), 'camboard-soak-'));
  const slowPipe = '| (sleep 2; cat > /dev/null)';
  const preview = (count) =>
    `-c "vicap_test dev_set --set-workmode=pingpong --stream-mode=preview --stream-count=${count}" -c "vicap_test dev_streamon"`;

  const jobs = [
    [
      'frames to a slow pipe',
      5000,
      (count) => `camboard capture --size 320x240 --count ${count} -o - ${slowPipe}`,
    ],
    ['preview lines to a slow pipe', 100_000, (count) => `camboard ${preview(count)} ${slowPipe}`],
    ['script lines to a slow pipe', 100_000, (count) => `camboard ${count}.sh ${slowPipe}`],
    [
      'frames in three traces',
      10_000,
      (count) =>
        `camboard capture --size 64x64 --count ${count} --trace a.vcd --trace a.json --trace ${count}.jsonl -o /dev/null`,
    ],
    ['frames in a diff', 10_000, (count) => `camboard diff ${count}.jsonl ${count}.jsonl`],
  ];
  for (const count of [100_000, 1_000_000]) {
    writeFileSync(join(folder, `${count}.sh`), 'list_device\n'.repeat(count));
  }

  try {
    for (const [what, count, lineFor] of jobs) {
      const [one, ten] = [
        await measure(folder, lineFor(count)),
        await measure(folder, lineFor(10 * count)),
      ];

      report(
        ten.seconds <= 10 * one.seconds && ten.mb - one.mb < FLAT_MB,
        `${count} ${what}: ${one.seconds} s and ${one.mb} MB; ten times as many: ${ten.seconds} s and ${ten.mb} MB`,
      );
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function page() {
  const { watchPage } = await import('./page.js');
  const { fps, drops, answers, sizes } = await watchPage();
  const [usual, slowest] = [median(answers), Math.max(...answers)].map(Math.round);

  // The first minute is the engine's warming up.
  report(
    fps > 29 && drops === 0 && usual < 100 && sizes.at(-1) - sizes[1] < FLAT_MB,
    `five minutes of VGA preview in the page: ${fps.toFixed(1)} frames drawn a second, ${drops} dropped; ` +
      `a line is answered in ${usual} ms, at worst ${slowest}; ${sizes.join(', ')} MB, in each minute`,
  );
}

const CHECKS = { day, boards, scaling, page };

for (const name of chosenOf(CHECKS)) await CHECKS[name]();

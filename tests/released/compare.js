// `node tests/released/compare.js <another built checkout>`: runs both on a wide sample of
// configurations, and names each whose frames, traces or console differ. For changes that are
// meant to alter nothing.

import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

import { ROOT } from '../support/cli.js';

const TRACES = '--trace t.jsonl --trace t.vcd --trace t.json'.split(' ');
const EXAMPLES = join(ROOT, 'examples', 'c');

const CAPTURES = [
  '--sensor gc2145',
  '--sensor gc2145 --size 320x240 --format RGB565 --ctrl hflip=1',
  '--sensor gc2145 --size 1600x1200 --format NV16',
  '--sensor ov5640 --size 1280x720 --format UYVY --fps 15',
  '--sensor ov5640 --format JPEG',
  '--sensor ov5640 --size 320x240 --ctrl brightness=2 --scene bars',
  '--sensor vvl6410',
  '--sensor vvl6500',
  '--sensor tvp5150',
  '--sensor tvp5150 --signal pal',
  '--usb stv0672',
  '--usb stv0676 --sensor vvl6410',
  '--fault short-line:frame=3',
  '--fault irq-latency:frame=2 --fault i2c-nack',
  '--fault sensor-stall:frame=1',
  '--heap 512K',
].map((options) => `capture ${options} --count 3 -o frames.raw`.split(' '));

const vicapTest = (mode) => [
  'vicap_test dev_create',
  `vicap_test dev_set --set-workmode=${mode} --stream-count=3 --stream-to=frames.raw`,
  'vicap_test dev_streamon',
  'vicap_test dev_stat',
];

const SESSIONS = [
  ['gc2145', vicapTest('oneframe')],
  ['ov5640', vicapTest('pingpong')],
  ['gc2145', vicapTest('block --set-blocks=6')],
  [
    'ov5640',
    ['vicap_test dev_create', 'v4l2-ctl --stream-mmap --stream-count=3 --stream-to=v.raw'],
  ],
  ['tvp5150', ['vicap_test dev_create', 'meteor_test ring --count=3 --stream-to=m.raw']],
].map(([sensor, lines]) => ['--sensor', sensor, ...lines.flatMap((line) => ['-c', line])]);

const C_PROGRAMS = [
  ['capture', '--csrc', join(EXAMPLES, 'drv_gc2145.c'), '-o', 'frames.raw'],
  ['capture', '--csrc', join(EXAMPLES, 'drv_vicap_lean.c'), '-o', 'frames.raw'],
  ['--csrc', join(EXAMPLES, 'photo.c'), '-c', 'photo out.ppm'],
];

const onBothSystems = (args) => ['rtthread', 'rkos'].map((os) => [...args, '--os', os]);
const CONFIGURATIONS = [...[...CAPTURES, ...SESSIONS].flatMap(onBothSystems), ...C_PROGRAMS];

const hash = (bytes) => createHash('sha256').update(bytes).digest('hex');

/** A hash of all that a run prints and saves, by name. */
function resultsOf(root, args) {
  const cwd = mkdtempSync(join(tmpdir(), 'camboard-'));
  const command = [join(root, 'dist', 'camboard.js'), ...args, ...TRACES];
  const { status, stdout } = spawnSync(process.execPath, command, { cwd });
  const files = readdirSync(cwd).map((name) => [name, hash(readFileSync(join(cwd, name)))]);

  rmSync(cwd, { recursive: true });
  return { status, console: hash(stdout), ...Object.fromEntries(files) };
}

const other = resolve(process.argv[2]);
let equal = 0;

for (const args of CONFIGURATIONS) {
  const [ours, theirs] = [ROOT, other].map((root) => resultsOf(root, args));
  const names = Object.keys({ ...ours, ...theirs }).filter((name) => ours[name] !== theirs[name]);

  if (names.length === 0) equal++;
  else console.log(`${names.join(', ')} differ: ${args.join(' ')}`);

  if (ours.status !== 0) console.log(`status ${ours.status}: ${args.join(' ')}`);
}

console.log(`${equal} of ${CONFIGURATIONS.length} configurations are the same, byte for byte`);
process.exitCode = equal === CONFIGURATIONS.length ? 0 : 1;

// That the benchmarks run. What they measure is not judged here.

import test from 'ava';

import { ROOT, runProgram } from '../support/cli.js';

const runNode = (args, env = process.env) => runProgram(process.execPath, args, { cwd: ROOT, env });

test.serial('a row has its peer beside it', async (t) => {
  const { status, stdout } = await runNode(['tests/perf/speed.js', 'vga', 'jpeg']);

  t.is(status, 0);
  t.regex(stdout, /NV12, VGA \| [\d.]+ .s \| libyuv [\d.]+ .s; memcpy .* \| [\d.]+x its time/);
  t.regex(stdout, /JPEG .* \| tjbench [\d.]+ .s \| [\d.]+x its time/);
});

test.serial('a row says so when its peer is missing', async (t) => {
  const { status, stdout } = await runNode(['tests/perf/speed.js', 'vga'], { PATH: '' });

  t.is(status, 0);
  t.regex(stdout, /libyuv is missing: install libyuv-dev/);
});

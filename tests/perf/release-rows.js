// The rows that say what the memory checker costs. Their peer is the last release without it.

import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

import * as rk from 'camboard';

import { MissingPeer, race, run, timed } from './measure.js';

const ROOT = join(import.meta.dirname, '..', '..');
const RELEASE = '6a94169';
const FPS = 30;

let released;

/** Builds the release from the repository's history. Gives a `MissingPeer` if that lacks it. */
async function loadRelease(folder) {
  const checkout = join(folder, RELEASE);
  const archive = `${checkout}.tar`;

  try {
    run('git', ['-C', ROOT, 'archive', '-o', archive, RELEASE]);
  } catch {
    return new MissingPeer('git, and use a full clone');
  }

  mkdirSync(checkout);
  run('tar', ['-xf', archive, '-C', checkout]);

  // This installs the release's own packages first.
  run(process.execPath, [join(checkout, 'build.mjs')]);
  return import(pathToFileURL(join(checkout, 'dist', 'index.js')));
}

/** `setUp` is typed once, and `line`, which does the work `repeats` times, is timed. */
function releaseRow({ work, options, setUp, line, repeats, atMost }) {
  async function contestant(library) {
    if (library instanceof MissingPeer) return () => Promise.reject(library);

    const shell = library.createShell(await library.createBoard({ sensor: 'ov5640', ...options }));
    const exec = async (text) => {
      const { status, output } = await shell.exec(text);
      if (status !== 0) throw new Error(output);
    };

    await exec(setUp);
    await exec(line);
    return async () => (await timed(() => exec(line))) / repeats;
  }

  return async (folder) => {
    released ??= await loadRelease(folder);

    // Many short rounds, so that the machine's slow spells hit both alike.
    const [time, peer] = await race(201, [await contestant(rk), await contestant(released)]);
    return { work, time, peer, peerName: RELEASE, atMost };
  };
}

function noCRow(name, mode) {
  const seconds = 3;

  return releaseRow({
    work: `A board with no C, a VGA frame, ${name}`,
    setUp: `vicap_test dev_set ${mode} --stream-mode=preview\nvicap_test dev_streamon\nmsleep 200000`,
    line: `msleep ${1000 * seconds}`,
    repeats: FPS * seconds,
    atMost: 1.05,
  });
}

export const RELEASE_ROWS = {
  'c-sum': releaseRow({
    work: 'C sums the bytes of a VGA frame',
    options: { csrc: join(import.meta.dirname, 'sum-frame.c') },
    setUp: 'grab',
    line: 'sum 4',
    repeats: 4,
    atMost: 3,
  }),
  'no-c': noCRow('ping-pong', '--set-workmode=pingpong'),
  'no-c-blocks': noCRow('6 blocks', '--set-workmode=block --set-blocks=6'),
};

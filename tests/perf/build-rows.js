// The rows that time the C toolchain. Their peer is native clang, on all the same sources.

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

import { Disk } from '../../dist/host/compiler/disk.js';
import { sdkSearch } from '../../dist/host/compiler/sdk.js';
import { writeSources } from './generated-c.js';
import { CLI, MissingPeer, race, timed } from './measure.js';

const LINES = 8500;
const ROUNDS = 5;

/** Generated sources in a folder of their own. */
class Project {
  #edits = 0;

  constructor(parent, lines) {
    this.folder = mkdtempSync(join(parent, 'c-'));
    this.sources = writeSources(this.folder, lines);
    this.emptyCache();
  }

  get #command() {
    const env = { ...process.env, CAMBOARD_CACHE: this.cache };
    return [[CLI, 'capture', '-o', 'out.png', '--csrc', '.'], { cwd: this.folder, env }];
  }

  emptyCache() {
    this.cache = mkdtempSync(join(this.folder, 'cache-'));
  }

  /** Changes one line of code, to a text that it has never had. */
  edit() {
    const path = this.sources[3];
    const text = readFileSync(path, 'utf8');

    writeFileSync(path, text.replace(/arg \+ \d+;/, `arg + ${1000 + ++this.#edits};`));
  }

  capture() {
    return timed(() => {
      const { status, stderr } = spawnSync(process.execPath, ...this.#command);
      if (status !== 0) throw new Error(String(stderr));
    });
  }

  /** `nextPicture` resolves when one more has been saved. */
  watch() {
    const [args, options] = this.#command;
    const child = spawn(process.execPath, [...args, '--watch'], options);
    const saved = new EventTarget();

    for (const input of [child.stdout, child.stderr]) {
      createInterface({ input }).on('line', (line) => {
        if (line.startsWith('saved ')) saved.dispatchEvent(new Event('picture'));
      });
    }

    return {
      nextPicture: () => once(saved, 'picture', { signal: AbortSignal.timeout(120_000) }),
      stop: () => child.kill('SIGINT') && once(child, 'close'),
    };
  }

  clang() {
    const headers = sdkSearch(new Disk(), 'rtthread', [], []).path.map((each) => `-I${each}`);
    const args = ['-O1', '-c', '-w', '-D__RT_THREAD__', ...headers, ...this.sources];

    return timed(() => {
      const { status, error, stderr } = spawnSync('clang', args, { cwd: this.folder });

      if (error?.code === 'ENOENT') throw new MissingPeer('clang');
      if (status !== 0) throw new Error(String(stderr));
    });
  }
}

function firstBuildOf(project) {
  return () => {
    project.emptyCache();
    return project.capture();
  };
}

async function besideClang(work, atMost, project, contestant) {
  const [time, peer] = await race(ROUNDS, [contestant, () => project.clang()]);
  return { work, time, peer, peerName: 'clang -O1', atMost };
}

function firstBuild(folder) {
  const project = new Project(folder, LINES);
  const work = 'Seven C sources, from an empty cache to the picture';

  return besideClang(work, 10, project, firstBuildOf(project));
}

async function afterEdit(folder) {
  const project = new Project(folder, LINES);

  await project.capture();
  return besideClang('The same, after a one-line edit', 4, project, () => {
    project.edit();
    return project.capture();
  });
}

async function watching(folder) {
  const project = new Project(folder, LINES);
  const { nextPicture, stop } = project.watch();

  function saveToPicture() {
    project.edit();
    return timed(nextPicture);
  }

  try {
    await nextPicture();
    return await besideClang('With --watch, from a save to the picture', 2, project, saveToPicture);
  } finally {
    await stop();
  }
}

async function twiceTheSource(folder) {
  const projects = [new Project(folder, 2 * LINES), new Project(folder, LINES)];
  const [time, peer] = await race(3, projects.map(firstBuildOf));

  return { work: 'A first build of twice the source', time, peer, peerName: 'once', atMost: 2 };
}

export const BUILD_ROWS = {
  build: firstBuild,
  edit: afterEdit,
  watch: watching,
  'build-twice': twiceTheSource,
};

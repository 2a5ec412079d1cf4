// Builds dist/. It installs the tools first if they are missing, and does nothing if dist/ is
// current, so every npm script can start with it.

import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, mkdirSync, readFileSync, readdirSync } from 'node:fs';
import { rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const LAYERS = ['util', 'kernel', 'adapter', 'drivers', 'bsp', 'c', 'shell', 'host'];
const ASSEMBLY = join('bsp', 'pixels', 'assembly');
const GENERATED_HEADERS = join('c', 'include', 'generated');
const BUNDLED = [
  '@xterm/xterm',
  '@xterm/addon-fit',
  'preact',
  'eventemitter3',
  'leven',
  'p-limit',
  'yocto-queue',
];
const STAMP = 'dist/inputs.sha256';

process.chdir(import.meta.dirname);

const sources = [
  'api.ts',
  'index.ts',
  'browser.ts',
  ...LAYERS.flatMap((layer) =>
    readdirSync(layer, { recursive: true })
      .filter((name) => /\.(tsx?|css|html|svg)$/.test(name))
      .map((name) => join(layer, name)),
  ),
].sort();

function hashInputs() {
  const hash = createHash('sha256');
  for (const file of [...sources, 'build.mjs', 'package.json', 'tsconfig.json']) {
    hash.update(file).update(readFileSync(file));
  }
  return hash.digest('hex');
}

function installTools() {
  if (existsSync('node_modules/esbuild')) return;
  // Without --ignore-scripts, npm's "prepare" step would start this file again.
  execSync('npm ci --ignore-scripts --include=dev', { stdio: 'inherit' });
}

/** Compiles the pixel loops, and embeds them so that loading needs neither files nor fetch. */
async function compilePixelLoops() {
  const { default: asc } = await import('assemblyscript/asc');
  const flags = '--enable simd --runtime stub --importMemory --noExportMemory --noAssert -O3';
  let binary;

  const { error, stderr } = await asc.main(
    [join(ASSEMBLY, 'index.ts'), '--outFile', 'pixels.wasm', ...flags.split(' ')],
    { writeFile: (_name, contents) => (binary = contents) },
  );
  if (error) throw new Error(stderr.toString());

  mkdirSync('dist/bsp/pixels', { recursive: true });
  writeFileSync(
    'dist/bsp/pixels/binary.js',
    `export const PIXEL_LOOPS_BASE64 = '${Buffer.from(binary).toString('base64')}';\n`,
  );
}

/**
 * esbuild makes a chunk for each set of lazy modules that share code, and Node takes a millisecond to
 * load each. If every lazy module imports the command line, all that it needs is one chunk.
 */
const oneChunkForTheStart = {
  name: 'one chunk for the start',

  setup(build) {
    const commandLine = JSON.stringify(resolve('dist/host/cli/cli.js'));

    build.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) =>
      kind === 'dynamic-import' ? { path: join(resolveDir, path), namespace: 'lazy' } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({
      contents: `import ${commandLine}; export * from ${JSON.stringify(path)};`,
      resolveDir: '.',
    }));
  },
};

async function compileSources() {
  const { build } = await import('esbuild');
  const common = { format: 'esm', target: 'node20', logLevel: 'warning' };

  // The library keeps one file for each source file, so stack traces stay readable.
  await build({
    ...common,
    entryPoints: sources.filter(
      (file) => /(?<!\.d)\.tsx?$/.test(file) && !file.startsWith(ASSEMBLY),
    ),
    outbase: '.',
    outdir: 'dist',
  });

  // The command is a few compact files, because it then starts sooner.
  await build({
    ...common,
    entryPoints: { camboard: 'dist/host/cli/main.js' },
    outdir: 'dist',
    chunkNames: 'command/[name]-[hash]',
    splitting: true,
    plugins: [oneChunkForTheStart],
    minifyWhitespace: true,
    bundle: true,
    packages: 'external',
    platform: 'node',
    banner: { js: '#!/usr/bin/env node' },
  });
  chmodSync('dist/camboard.js', 0o755);
}

/** The workbench: a folder that any static host can serve. */
async function bundlePage() {
  const { build } = await import('esbuild');
  const { BOARD_DEFAULTS } = await import('./dist/bsp/board/options.js');

  await build({
    entryPoints: {
      page: 'dist/host/workbench/page/main.js',
      worker: 'dist/host/workbench/worker/main.js',
      style: 'host/workbench/style.css',
      index: 'host/workbench/index.html',
      icon: 'host/workbench/icon.svg',
    },
    loader: { '.html': 'copy', '.svg': 'copy' },
    outdir: 'dist/web',
    format: 'esm',
    target: 'es2022',
    bundle: true,
    minify: true,
    logLevel: 'warning',
  });

  const licences = BUNDLED.map(
    (name) => `${name}\n\n${readFileSync(`node_modules/${name}/${licenceOf(name)}`)}`,
  );
  writeFileSync('dist/web/licences.txt', licences.join('\n\n'));
  writeFileSync('dist/web/preset.json', JSON.stringify(BOARD_DEFAULTS));
}

function licenceOf(name) {
  return readdirSync(`node_modules/${name}`).find((file) => /^license$/i.test(file));
}

async function generateCHeaders() {
  const { generateHeaders } = await import('./dist/c/bridge/headers.js');

  rmSync(GENERATED_HEADERS, { recursive: true, force: true });
  mkdirSync(GENERATED_HEADERS);
  for (const [name, text] of generateHeaders()) writeFileSync(join(GENERATED_HEADERS, name), text);
}

function emitDeclarations() {
  execSync('node node_modules/typescript/bin/tsc --emitDeclarationOnly --noCheck', {
    stdio: 'inherit',
  });
}

installTools();

const inputs = hashInputs();
if (![STAMP, GENERATED_HEADERS].every(existsSync) || readFileSync(STAMP, 'utf8') !== inputs) {
  rmSync('dist', { recursive: true, force: true });
  await compilePixelLoops();
  await compileSources();
  await bundlePage();
  await generateCHeaders();
  emitDeclarations();
  writeFileSync(STAMP, inputs);
}

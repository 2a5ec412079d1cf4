import { spawn } from 'node:child_process';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '..', '..');
export const CLI = join(ROOT, 'dist', 'camboard.js');

/** Runs a program to its end. `onOutput` gets the child and all that it has printed so far. */
export function runProgram(program, args, { input = '', onOutput, ...options } = {}) {
  const child = spawn(program, args, options);
  const [out, err] = [[], []];

  child.stdin.on('error', () => {});
  if (input !== null) child.stdin.end(input);

  child.stderr.on('data', (chunk) => err.push(chunk));
  child.stdout.on('data', (chunk) => {
    out.push(chunk);
    onOutput?.(child, Buffer.concat(out).toString());
  });

  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (status) => {
      const bytes = Buffer.concat(out);
      resolve({ status, bytes, stdout: bytes.toString(), stderr: Buffer.concat(err).toString() });
    });
  });
}

export function camboard(cwd, args, options) {
  const words = typeof args === 'string' ? args.split(' ') : args;
  return runProgram(process.execPath, [CLI, ...words], { cwd, ...options });
}

// Compiled C is kept between runs, but not in the home folder of whoever runs the tests.
process.env.CAMBOARD_CACHE = join(ROOT, 'node_modules', '.cache', 'camboard');

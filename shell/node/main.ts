import { runCli } from './cli.js';
import { exitIfOutputFails } from './stdio.js';

/** A change of V8's flags voids Node's cached code, so it waits until the start is over. */
const START_MS = 500;

/** V8 lets garbage pile up to several times the live heap, which a long run would show as growth. */
async function collectSooner(): Promise<void> {
  const { setFlagsFromString } = await import('node:v8');
  setFlagsFromString('--heap-growing-percent=20');
}

setTimeout(() => void collectSooner(), START_MS).unref();
exitIfOutputFails();
process.exitCode = await runCli(process.argv.slice(2));

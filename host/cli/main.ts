import { runCli } from './cli.js';
import { exitIfOutputFails } from './stdio.js';

exitIfOutputFails();
process.exitCode = await runCli(process.argv.slice(2));

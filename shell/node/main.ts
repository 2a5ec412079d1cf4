import { runCli } from './cli.js';
import { exitWhenOutputCloses } from './stdio.js';

exitWhenOutputCloses();
process.exitCode = await runCli(process.argv.slice(2));

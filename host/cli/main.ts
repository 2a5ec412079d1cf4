import module from 'node:module';

// From Node 22.8 on, this keeps compiled code between runs. It covers only what is imported later.
(module as { enableCompileCache?: () => void }).enableCompileCache?.();

const { runCli } = await import('./cli.js');

process.exitCode = await runCli(process.argv.slice(2));

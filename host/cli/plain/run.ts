// `camboard --plain` and `camboard --listen`.

import type { Board } from '../../../bsp/board/board.js';
import { EXIT_PIPE_CLOSED, onConsoleClosed, printerTo } from '../stdio.js';
import { type Client, PlainConsole } from './console.js';
import { ConsoleServer } from './server.js';

export async function runPlain(board: Board): Promise<number> {
  const { stdin, stdout } = process;
  const plain = new PlainConsole(board);
  const client: Client = { input: stdin, write: printerTo(stdout), close: () => stdin.destroy() };
  const clients = [client];

  plain.attach(client);
  await plain.boot();
  board.onClosed(onConsoleClosed(() => plain.stop(EXIT_PIPE_CLOSED)));

  // The console echoes, so the terminal must not.
  if (stdin.isTTY) stdin.setRawMode(true);
  return plain.run(() => Promise.resolve(clients.pop()));
}

export async function runListening(board: Board, port: number): Promise<number> {
  const plain = new PlainConsole(board);
  const server = new ConsoleServer(() => plain.abandonCommand());

  try {
    const address = await server.listen(port);

    await plain.boot();
    process.stdout.write(`the console is at socket://${address}\n`);
    return await plain.run(() => server.nextClient());
  } finally {
    server.close();
  }
}

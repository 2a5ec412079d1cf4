// Serves a console on a TCP port of this machine, to one client at a time.

import { type Socket, createServer } from 'node:net';
import { setTimeout } from 'node:timers/promises';

import { LOOPBACK, listenLocally } from '../loopback.js';
import type { Client } from './console.js';
import { screenedInput } from './screening.js';

/** pyserial discards what comes while it opens the port, so the first prompt waits this long. */
const GREETING_DELAY_MS = 100;

/** A client that reconnects may arrive just before its old connection is seen to end. */
const HANDOVER_MS = 500;

export class ConsoleServer {
  readonly #server = createServer({ allowHalfOpen: true, noDelay: true });
  readonly #sockets = new Set<Socket>();
  readonly #onTakeover: () => void;

  /** The one that has the console, or is the next to have it. */
  #current: Socket | undefined;
  #waiting: Client | undefined;
  #wake = (): void => {};

  /** `onTakeover` is called if a client comes while the last one's command still runs. */
  constructor(onTakeover: () => void) {
    this.#onTakeover = onTakeover;
    this.#server.on('connection', (socket) => void this.#admit(socket));
  }

  /** Resolves to its address. */
  async listen(port: number): Promise<string> {
    return `${LOOPBACK}:${await listenLocally(this.#server, port, '--listen')}`;
  }

  async nextClient(): Promise<Client> {
    while (!this.#waiting) await new Promise<void>((resolve) => (this.#wake = resolve));

    const client = this.#waiting;
    this.#waiting = undefined;
    return client;
  }

  close(): void {
    this.#server.close();
    for (const socket of this.#sockets) socket.destroySoon();
  }

  get #isTaken(): boolean {
    return this.#current?.readable ?? false;
  }

  async #admit(socket: Socket): Promise<void> {
    const input = screenedInput(socket);

    this.#sockets.add(socket);
    socket.on('close', () => this.#sockets.delete(socket));
    socket.on('error', () => socket.destroy());

    await setTimeout(GREETING_DELAY_MS);
    if (this.#isTaken) await setTimeout(HANDOVER_MS);
    if (socket.destroyed) return;

    if (this.#isTaken) {
      socket.write('camboard: another client has the console\r\n');
      return socket.destroySoon();
    }

    this.#waiting?.close();
    this.#current = socket;
    this.#waiting = {
      input,
      close: () => socket.destroySoon(),

      write(text) {
        if (socket.writable) socket.write(text.replace(/\r?\n/g, '\r\n'));
      },
    };
    this.#onTakeover();
    this.#wake();
  }
}

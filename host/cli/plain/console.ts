// A console like a UART: echo, one prompt for each command, and no escape codes.

import type { Readable } from 'node:stream';
import { stripVTControlCharacters } from 'node:util';

import type { Board } from '../../../bsp/board/board.js';
import { Shell } from '../../../shell/shell.js';
import { bootBoard } from '../boot.js';
import { onStopSignal, statusAfterSignal } from '../signals.js';
import { EXIT_OK } from '../stdio.js';
import { LineReader } from './line-reader.js';

/** Whoever is at the other end of the line. */
export interface Client {
  readonly input: Readable;
  write(text: string): void;
  close(): void;
}

/** Of what the board prints before its first client comes. */
const MAX_HELD_OUTPUT = 1 << 16;

export class PlainConsole {
  readonly #board: Board;
  readonly #shell: Shell;

  #client: Client | undefined;
  #reader: LineReader | undefined;
  #isRunningCommand = false;
  #isAtLineStart = true;
  #stopStatus: number | undefined;
  #cancelWait = (): void => {};

  /** Unset once the first client has had it. */
  #heldOutput: string | undefined = '';

  constructor(board: Board) {
    this.#board = board;
    this.#shell = new Shell(board, { interactive: true });

    this.#print(`${this.#shell.banner}\n`);
    board.on('log', (text) => this.#print(stripVTControlCharacters(text).replaceAll('\x1b', '')));
  }

  async boot(): Promise<void> {
    await bootBoard(this.#board);
    this.#board.onClosed(onStopSignal(() => this.stop(statusAfterSignal())));
  }

  /** Output goes to this client from now on. */
  attach(client: Client): void {
    this.#client = client;
    client.write(this.#heldOutput ?? '');
    this.#heldOutput = undefined;
  }

  /** Ends the running command, and the console. */
  stop(status: number): void {
    this.#stopStatus ??= status;
    this.#shell.interrupt();
    this.#reader?.close();
    this.#cancelWait();
  }

  /** Serves one client after another, until `exit`, or until there is no next one. */
  async run(nextClient: () => Promise<Client | undefined>): Promise<number> {
    while (!this.#isOver) {
      const client = await this.#waitFor(nextClient());
      if (!client) break;

      this.attach(client);
      await this.#serve(client);
      if (!this.#isOver) client.close();
    }

    this.#shell.interrupt();
    await this.#shell.finishJobs();
    this.#client?.close();
    return this.#stopStatus ?? EXIT_OK;
  }

  /** Ends the running command, but not a preview. */
  abandonCommand(): void {
    if (this.#isRunningCommand) this.#shell.interrupt();
  }

  get #isOver(): boolean {
    return this.#shell.exited || this.#stopStatus !== undefined;
  }

  async #serve({ input }: Client): Promise<void> {
    const interrupt = (): boolean => {
      this.#shell.interrupt();
      return this.#isRunningCommand;
    };
    const reader = new LineReader(input, (text) => this.#print(text), interrupt);

    this.#reader = reader;
    this.#isAtLineStart = true;

    while (!this.#isOver) {
      this.#print(`${this.#isAtLineStart ? '' : '\n'}${this.#shell.prompt}`);

      const line = await this.#readLine(reader);
      if (line === undefined) return this.#print('\n');

      this.#isRunningCommand = true;
      await this.#shell.runLines([line]);
      this.#isRunningCommand = false;
    }
  }

  async #readLine(reader: LineReader): Promise<string | undefined> {
    for (;;) {
      const line = reader.takeLine();
      if (line !== undefined || reader.isFinished) return line;

      await this.#waitFor(reader.changed());
    }
  }

  /** Meanwhile, virtual time follows the wall clock. Resolves to undefined at a stop. */
  async #waitFor<Result>(event: Promise<Result>): Promise<Result | undefined> {
    const wasRealtime = this.#board.realtime;
    const eventOrStop = new Promise<Result | undefined>((resolve, reject) => {
      this.#cancelWait = () => resolve(undefined);
      event.then(resolve, reject);
    });

    this.#board.realtime = true;
    try {
      return await this.#shell.idle(eventOrStop);
    } finally {
      this.#board.realtime = wasRealtime;
    }
  }

  #print(text: string): void {
    if (text === '') return;
    this.#isAtLineStart = text.endsWith('\n');

    if (this.#heldOutput === undefined) this.#client?.write(text);
    else this.#heldOutput = (this.#heldOutput + text).slice(-MAX_HELD_OUTPUT);
  }
}

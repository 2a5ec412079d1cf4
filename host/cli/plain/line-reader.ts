// The input side of a console like a UART: it echoes, and knows Backspace, Ctrl-C and Ctrl-D.

import type { Readable } from 'node:stream';

import { MAX_LINE_LENGTH } from '../../../shell/text-files.js';

const CTRL_C = '\x03';
const CTRL_D = '\x04';
const ESCAPE = '\x1b';
const BACKSPACES = ['\b', '\x7f'];

/** The rest of a line's end may come first. */
const LEADING_CTRL_C = new RegExp(`^[\n\0]?${CTRL_C}`);

/** With this much typed ahead, the sender has to wait. */
const MAX_TYPED_AHEAD = 1 << 16;

/** What may follow Escape in a key's sequence, when the sequence is not complete yet. */
const UNFINISHED_SEQUENCE = /^(O|\[[\d;]{0,16})$/;

/** The lines of one sender. As in finsh, what is typed ahead is echoed only after the next prompt. */
export class LineReader {
  readonly #input: Readable;
  readonly #echo: (text: string) => void;
  readonly #onInterrupt: () => boolean;

  #typedAhead = '';
  #line: string[] = [];
  #followsReturn = false;
  #hasEnded = false;
  #wake = (): void => {};

  /** What has come since an Escape. Unset outside such a sequence. */
  #sequence: string | undefined;

  /** `onInterrupt` returns whether a command was running. */
  constructor(input: Readable, echo: (text: string) => void, onInterrupt: () => boolean) {
    this.#input = input;
    this.#echo = echo;
    this.#onInterrupt = onInterrupt;

    input.setEncoding('utf8');
    input.on('data', (text: string) => this.#receive(text));
    for (const event of ['end', 'close', 'error']) input.on(event, () => this.#end());
    input.resume();
  }

  /** Whether the sender has left, and all its lines have been taken. */
  get isFinished(): boolean {
    return this.#hasEnded && this.#typedAhead === '';
  }

  /** The next whole line, if it has been typed. */
  takeLine(): string | undefined {
    const text = this.#typedAhead;
    this.#typedAhead = '';
    let taken = 0;

    for (const key of text) {
      taken += key.length;

      if (key === CTRL_D && this.#line.length === 0) {
        this.#hasEnded = true;
        return undefined;
      }
      if (this.#press(key)) {
        this.#typedAhead = text.slice(taken);
        return this.#finishLine();
      }
    }

    this.#input.resume();
    return undefined;
  }

  /** Resolves when there may be more to take. */
  changed(): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = resolve;
    });
  }

  close(): void {
    this.#typedAhead = '';
    this.#end();
  }

  #receive(text: string): void {
    const stopsCommand = text.includes(CTRL_C) && this.#onInterrupt();

    // That command's end brings a prompt, so its Ctrl-C must not bring another.
    this.#typedAhead += stopsCommand ? text.replace(CTRL_C, '') : text;
    if (this.#typedAhead.length > MAX_TYPED_AHEAD) this.#input.pause();
    this.#wake();
  }

  /** A Ctrl-C right behind the line was meant for its command, which has not started yet. */
  #finishLine(): string {
    const line = this.#line.splice(0).join('');
    if (line === '' || !LEADING_CTRL_C.test(this.#typedAhead)) return line;

    this.#typedAhead = this.#typedAhead.replace(CTRL_C, '');
    this.#echo('^C\n');
    return '';
  }

  #end(): void {
    this.#hasEnded = true;
    this.#wake();
  }

  /** Returns whether the key ends the line. */
  #press(key: string): boolean {
    // A line may end with CR LF, or with telnet's CR NUL.
    const endsLine = key === '\r' || (key === '\n' && !this.#followsReturn);
    this.#followsReturn = key === '\r';

    if (key === CTRL_C) this.#line = [];
    if (endsLine || key === CTRL_C) {
      this.#sequence = undefined;
      this.#echo(endsLine ? '\n' : '^C\n');
      return true;
    }

    if (this.#sequence !== undefined) {
      const sequence = this.#sequence + key;
      this.#sequence = UNFINISHED_SEQUENCE.test(sequence) ? sequence : undefined;
    } else if (key === ESCAPE) {
      this.#sequence = '';
    } else if (BACKSPACES.includes(key)) {
      if (this.#line.pop()) this.#echo('\b \b');
    } else {
      this.#type(key);
    }
    return false;
  }

  /** One character more than a line may have is kept, so that the shell refuses the line. */
  #type(key: string): void {
    if (/[^\P{Cc}\t]/u.test(key) || this.#line.length > MAX_LINE_LENGTH) return;

    this.#line.push(key);
    this.#echo(key);
  }
}

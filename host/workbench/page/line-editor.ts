// The prompt: editing, history and completion, on any terminal that takes ANSI sequences.

import { type Completion, isWholeWord } from '../../../shell/completion.js';

const HISTORY_LINES = 500;

// What a terminal sends for each key.
const ENTER = '\r';
const TAB = '\t';
const BACKSPACE = '\x7f';
const ALT_BACKSPACE = '\x1b\x7f';
const DELETE = '\x1b[3~';
const UP = '\x1b[A';
const DOWN = '\x1b[B';
const RIGHT = '\x1b[C';
const LEFT = '\x1b[D';
const HOME = '\x1b[H';
const END = '\x1b[F';
const CTRL_A = '\x01';
const CTRL_C = '\x03';
const CTRL_E = '\x05';
const CTRL_K = '\x0b';
const CTRL_L = '\x0c';
const CTRL_U = '\x15';
const CTRL_W = '\x17';

// What a terminal is sent.
const CURSOR_UP = '\x1b[A';
const ERASE_BELOW = '\x1b[J';
const CLEAR_SCREEN = '\x1b[2J\x1b[H';
const cursorToColumn = (column: number): string => `\x1b[${column + 1}G`;

/** An escape sequence, a line end, or one character. */
// eslint-disable-next-line no-control-regex
const KEY = /\x1b[[O][\d;]*[A-Za-z~]|\x1b\x7f|\r\n?|./gsu;

const WIDE =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\u3000-\u303f\uff01-\uff60]/u;

const columnsOf = (text: string): number =>
  [...text].reduce((sum, letter) => sum + (WIDE.test(letter) ? 2 : 1), 0);

/** Replaces control characters, which a file's name or content could use to upset the terminal. */
const sanitise = (text: string): string =>
  text
    .replace(/[^\P{Cc}\t\n]/gu, (control) => (control === '\r' ? '' : '?'))
    .replaceAll('\n', '\r\n');

function commonPrefix([first = '', ...others]: readonly string[]): string {
  const length = [...first].findIndex((letter, index) =>
    others.some((other) => [...other][index] !== letter),
  );
  return length < 0 ? first : [...first].slice(0, length).join('');
}

export interface EditorIo {
  write(text: string): void;
  columns(): number;

  /** Resolves to the next prompt. */
  run(line: string): Promise<string>;
  complete(line: string): Promise<Completion>;
  interrupt(): void;
}

export class LineEditor {
  readonly #io: EditorIo;
  readonly #history: string[] = [];

  /** Lines that have been entered, and have not run yet. */
  readonly #queue: string[] = [];

  /** Unset while a command runs. What is typed meanwhile shows when it ends. */
  #prompt: string | undefined;

  /** The line, on each side of the cursor. */
  #before: string[] = [];
  #after: string[] = [];

  /** How far back in the history the line is from, and what was being typed before. */
  #historyDepth = 0;
  #draft = '';

  /** How many rows below the start of the prompt the cursor is. */
  #cursorRow = 0;
  #atLineStart = true;

  readonly #actions: Readonly<Record<string, () => unknown>> = {
    [ENTER]: () => this.#enter(),
    [TAB]: () => this.#complete(),
    [CTRL_C]: () => this.#cancel(),
    [BACKSPACE]: () => this.#before.pop(),
    [DELETE]: () => this.#after.shift(),
    [LEFT]: () => this.#after.unshift(...this.#before.splice(-1)),
    [RIGHT]: () => this.#before.push(...this.#after.splice(0, 1)),
    [HOME]: () => this.#after.unshift(...this.#before.splice(0)),
    [END]: () => this.#before.push(...this.#after.splice(0)),
    [UP]: () => this.#recall(this.#historyDepth + 1),
    [DOWN]: () => this.#recall(this.#historyDepth - 1),
    [CTRL_K]: () => this.#after.splice(0),
    [CTRL_U]: () => this.#before.splice(0),
    [CTRL_W]: () => this.#deleteWord(),
    [CTRL_L]: () => this.#io.write(CLEAR_SCREEN),
  };

  static readonly #ALIASES: Readonly<Record<string, string>> = {
    '\n': ENTER,
    '\r\n': ENTER,
    '\b': BACKSPACE,
    [ALT_BACKSPACE]: CTRL_W, // Most browsers keep Ctrl-W for closing the tab.
    [CTRL_A]: HOME,
    [CTRL_E]: END,
  };

  constructor(io: EditorIo) {
    this.#io = io;
  }

  get isEmpty(): boolean {
    return this.#line === '';
  }

  /** Takes keys, or pasted text. */
  type(keys: string): void {
    this.#redrawAround(() => {
      for (const [key] of keys.matchAll(KEY)) {
        if (/^\P{Cc}/u.test(key)) this.#before.push(key);
        else this.#actions[LineEditor.#ALIASES[key] ?? key]?.();
      }
    });
  }

  /** Runs lines as if they were typed. What the user is typing is kept. */
  submit(lines: readonly string[]): void {
    this.#redrawAround(() => this.#queue.push(...lines));
  }

  /** The console's output, which goes above the prompt. */
  print(text: string): void {
    this.#redrawAround(() => this.#write(text));
  }

  /** The shell is ready for a line. */
  showPrompt(prompt: string): void {
    this.#redrawAround(() => {
      this.#prompt = prompt;
    });
  }

  get #line(): string {
    return [...this.#before, ...this.#after].join('');
  }

  #write(text: string): void {
    this.#io.write(sanitise(text));
    this.#atLineStart = text.endsWith('\n');
  }

  #redrawAround(change: () => unknown): void {
    if (this.#prompt !== undefined) {
      this.#io.write(`${CURSOR_UP.repeat(this.#cursorRow)}\r${ERASE_BELOW}`);
    }
    this.#cursorRow = 0;
    change();

    if (this.#prompt === undefined) return;
    if (!this.#atLineStart) this.#write('\n');

    const line = this.#queue.shift();
    if (line === undefined) this.#draw(this.#prompt);
    else this.#start(this.#prompt, line);
  }

  #draw(prompt: string): void {
    const columns = this.#io.columns();
    const cursor = columnsOf(prompt + this.#before.join(''));
    const end = cursor + columnsOf(this.#after.join(''));
    this.#cursorRow = Math.floor(cursor / columns);

    // The space makes a line that ends at the right edge wrap now.
    const rowsUp = Math.floor(end / columns) - this.#cursorRow;
    this.#io.write(
      `${sanitise(prompt + this.#line)} ${CURSOR_UP.repeat(rowsUp)}${cursorToColumn(cursor % columns)}`,
    );
  }

  #start(prompt: string, line: string): void {
    this.#prompt = undefined;
    this.#write(`${prompt}${line}\n`);

    if (line.trim() !== '' && line !== this.#history.at(-1)) this.#history.push(line);
    this.#history.splice(0, this.#history.length - HISTORY_LINES);

    void this.#io.run(line).then((next) => this.showPrompt(next));
  }

  #setLine(line: string): void {
    this.#before = [...line];
    this.#after = [];
  }

  #deleteWord(): void {
    const kept = this.#before.join('').replace(/\S*\s*$/, '');
    this.#before = [...kept];
  }

  #enter(): void {
    this.#queue.push(this.#line);
    this.#setLine('');
    this.#historyDepth = 0;
  }

  #cancel(): void {
    this.#write(this.#prompt === undefined ? '^C\n' : `${this.#prompt}${this.#line}^C\n`);
    this.#queue.length = 0;
    this.#setLine('');
    this.#historyDepth = 0;
    this.#io.interrupt();
  }

  #recall(depth: number): void {
    if (depth < 0 || depth > this.#history.length) return;
    if (this.#historyDepth === 0) this.#draft = this.#line;

    this.#historyDepth = depth;
    this.#setLine(depth === 0 ? this.#draft : (this.#history.at(-depth) ?? ''));
  }

  async #complete(): Promise<void> {
    const typed = this.#before.join('');
    const { word, candidates } = await this.#io.complete(typed);
    if (typed !== this.#before.join('') || candidates.length === 0) return;

    const rest = commonPrefix(candidates).slice(word.length);
    const isWhole = isWholeWord({ word, candidates });

    if (rest === '' && candidates.length > 1) this.print(`${candidates.join('  ')}\n`);
    else this.#redrawAround(() => this.#before.push(...rest, ...(isWhole ? ' ' : '')));
  }
}

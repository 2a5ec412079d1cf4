// The prompt: editing, history and completion, on any terminal that takes ANSI sequences.

import type { Completion } from '../../../shell/completion.js';

const HISTORY_LINES = 500;

/** An escape sequence, a line end, or one character. */
// eslint-disable-next-line no-control-regex
const KEY = /\x1b[[O][\d;]*[A-Za-z~]|\x1b\x7f|\r\n?|./gsu;

const WIDE =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\u3000-\u303f\uff01-\uff60]/u;

const columnsOf = (text: string): number =>
  [...text].reduce((sum, letter) => sum + (WIDE.test(letter) ? 2 : 1), 0);

/** A file's name or content may hold what a terminal would obey. */
const asText = (text: string): string =>
  text
    .replace(/[^\P{Cc}\t\n]/gu, (control) => (control === '\r' ? '' : '?'))
    .replaceAll('\n', '\r\n');

function commonStart([first = '', ...others]: readonly string[]): string {
  const length = [...first].findIndex((letter, index) =>
    others.some((other) => [...other][index] !== letter),
  );
  return length < 0 ? first : [...first].slice(0, length).join('');
}

export interface EditorPorts {
  write(text: string): void;
  columns(): number;

  /** Resolves to the next prompt. */
  run(line: string): Promise<string>;
  complete(line: string): Promise<Completion>;
  interrupt(): void;
}

export class LineEditor {
  readonly #ports: EditorPorts;
  readonly #history: string[] = [];

  /** Lines that wait for their turn. */
  readonly #queue: string[] = [];

  /** Unset while a command runs. What is typed meanwhile shows when it ends. */
  #prompt: string | undefined;

  /** The line, on each side of the cursor. */
  #before: string[] = [];
  #after: string[] = [];

  /** How far back in the history the line is from, and what was being typed before. */
  #age = 0;
  #draft = '';

  /** How many rows below the start of the prompt the cursor is. */
  #cursorRow = 0;
  #atLineStart = true;

  readonly #actions: Readonly<Record<string, () => unknown>> = {
    '\r': () => this.#enter(),
    '\t': () => void this.#complete(),
    '\x03': () => this.#cancel(),
    '\x7f': () => this.#before.pop(),
    '\x1b[3~': () => this.#after.shift(),
    '\x1b[D': () => this.#after.unshift(...this.#before.splice(-1)),
    '\x1b[C': () => this.#before.push(...this.#after.splice(0, 1)),
    '\x1b[H': () => this.#after.unshift(...this.#before.splice(0)),
    '\x1b[F': () => this.#before.push(...this.#after.splice(0)),
    '\x1b[A': () => this.#recall(this.#age + 1),
    '\x1b[B': () => this.#recall(this.#age - 1),
    '\x0b': () => (this.#after = []),
    '\x15': () => (this.#before = []),
    '\x17': () => (this.#before = [...this.#before.join('').replace(/\S*\s*$/, '')]),
    '\x0c': () => this.#ports.write('\x1b[2J\x1b[H'),
  };

  static readonly #ALIASES: Readonly<Record<string, string>> = {
    '\n': '\r',
    '\r\n': '\r',
    '\b': '\x7f',
    '\x1b\x7f': '\x17', // Alt-Backspace, since most browsers keep Ctrl-W for closing the tab
    '\x01': '\x1b[H',
    '\x05': '\x1b[F',
  };

  constructor(ports: EditorPorts) {
    this.#ports = ports;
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
    this.#redrawAround(() => (this.#prompt = prompt));
  }

  get #line(): string {
    return [...this.#before, ...this.#after].join('');
  }

  #write(text: string): void {
    this.#ports.write(asText(text));
    this.#atLineStart = text.endsWith('\n');
  }

  #redrawAround(change: () => unknown): void {
    if (this.#prompt !== undefined)
      this.#ports.write(`${'\x1b[A'.repeat(this.#cursorRow)}\r\x1b[J`);
    this.#cursorRow = 0;
    change();

    if (this.#prompt === undefined) return;
    if (!this.#atLineStart) this.#write('\n');

    const line = this.#queue.shift();
    if (line === undefined) this.#draw(this.#prompt);
    else this.#start(this.#prompt, line);
  }

  #draw(prompt: string): void {
    const columns = this.#ports.columns();
    const cursor = columnsOf(prompt + this.#before.join(''));
    const end = cursor + columnsOf(this.#after.join(''));
    this.#cursorRow = Math.floor(cursor / columns);

    // The space makes a line that ends at the right edge wrap now.
    const rowsUp = Math.floor(end / columns) - this.#cursorRow;
    this.#ports.write(
      `${asText(prompt + this.#line)} ${'\x1b[A'.repeat(rowsUp)}\x1b[${(cursor % columns) + 1}G`,
    );
  }

  #start(prompt: string, line: string): void {
    this.#prompt = undefined;
    this.#write(`${prompt}${line}\n`);

    if (line.trim() !== '' && line !== this.#history.at(-1)) this.#history.push(line);
    this.#history.splice(0, this.#history.length - HISTORY_LINES);

    void this.#ports.run(line).then((next) => this.showPrompt(next));
  }

  #setLine(line: string): void {
    this.#before = [...line];
    this.#after = [];
  }

  #enter(): void {
    this.#queue.push(this.#line);
    this.#setLine('');
    this.#age = 0;
  }

  #cancel(): void {
    this.#write(this.#prompt === undefined ? '^C\n' : `${this.#prompt}${this.#line}^C\n`);
    this.#queue.length = 0;
    this.#setLine('');
    this.#age = 0;
    this.#ports.interrupt();
  }

  #recall(age: number): void {
    if (age < 0 || age > this.#history.length) return;
    if (this.#age === 0) this.#draft = this.#line;

    this.#age = age;
    this.#setLine(age === 0 ? this.#draft : (this.#history.at(-age) ?? ''));
  }

  async #complete(): Promise<void> {
    const typed = this.#before.join('');
    const { word, candidates } = await this.#ports.complete(typed);
    if (typed !== this.#before.join('') || candidates.length === 0) return;

    const rest = commonStart(candidates).slice(word.length);
    const isWhole = candidates.length === 1 && !/[=/\\]$/.test(word + rest);

    if (rest === '' && candidates.length > 1) this.print(`${candidates.join('  ')}\n`);
    else this.#redrawAround(() => this.#before.push(...rest, ...(isWhole ? ' ' : '')));
  }
}

// From a typed or pasted line to its words.

import { CamboardError } from '../util/errors.js';
import { MAX_LINE_LENGTH } from './text-files.js';

const MAX_WORDS = 256;

/** A real shell would silently truncate such a line, and run what is left. */
export class LineTooLong extends CamboardError {}

/** Either system's prompt, copied from a console log along with the command. */
const PASTED_PROMPT = /^(?:(?:msh(?: \/[^>]*| )?>|RK2206>|rkos:\/\/)\s*)+/;

/** Zero-width characters and colour codes in pasted text, and DOS's end-of-file mark. */
// eslint-disable-next-line no-control-regex
const INVISIBLE = /[\u200b\u2060\ufeff\x1a]|\x1b\[[\d;]*[mK]/g;

/** A control character other than Tab, or the mark that replaces bytes that are not UTF-8. */
const NOT_TEXT = /[^\P{Cc}\t]|\ufffd/u;

/** A quote counts only at the start of a word. Inside, `\"` does not end it, and keeps its `\`. */
const QUOTED_OR_PLAIN = /"((?:\\"|[^"])*)"?|(\S+)/g;

/** The empty group gives it the same groups as `QUOTED_OR_PLAIN`. */
const PLAIN = /()(\S+)/g;

/** Splits a line. A word that starts with `#` begins a comment. */
export function splitWords(line: string, { quotes }: { quotes: boolean }): string[] {
  if (line.length > MAX_LINE_LENGTH) {
    throw new LineTooLong(`the line is longer than ${MAX_LINE_LENGTH} characters`);
  }

  const text = line.replace(INVISIBLE, '').trim().replace(PASTED_PROMPT, '');
  const words: string[] = [];

  for (const [, quoted = '', plain] of text.matchAll(quotes ? QUOTED_OR_PLAIN : PLAIN)) {
    if (plain?.startsWith('#')) break;
    words.push(plain ?? quoted);
  }

  if (words.length > MAX_WORDS) {
    throw new LineTooLong(`the line has more than ${MAX_WORDS} words`);
  }
  if (words.some((word) => NOT_TEXT.test(word))) {
    throw new CamboardError('the line is not plain text: save scripts as UTF-8 or UTF-16');
  }
  return words;
}

// Cuts C or Python into tokens, line by line, without its comments.

import { LineError } from '../table.js';

export interface Token {
  readonly text: string;
  readonly line: number;
  /** Set if white space comes before it. */
  readonly isSpaced?: boolean;
  /** The macro that it has come from. */
  readonly macro?: string;
  /** Set inside an `#if` that the file does not decide. */
  readonly doubt?: Doubt;
}

export interface Doubt {
  readonly name: string;
  readonly line: number;
}

export const MAX_TOKENS = 4_000_000;

const DIRECTIVE = /#[ \t]*(?:define|undef|if|ifdef|ifndef|elif|else|endif)\b/y;

const TOKEN = new RegExp(
  [
    /\n/,
    /[^\S\n]+/,
    /\\[ \t]*\n/,
    /\/\/.*/,
    /\/\*/,
    /"""|'''/,
    /"(?:[^"\\\n]|\\.){0,1000}"|'(?:[^'\\\n]|\\.){0,1000}'/,
    /\d[\w.]*|\w+/,
    /<<|>>|[<>=!|]=|&&|\|\||[^]/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'y',
);

const BLOCK_ENDS = new Map([
  ['/*', '*/'],
  ['"""', '"""'],
  ["'''", "'''"],
]);

export const isName = ({ text }: Token): boolean => /^[A-Za-z_]/.test(text);

/** C's directives start with `#`, and so do Python's comments, some of them with the same words. */
function startsDirective(text: string, at: number, hasEndif: boolean): boolean {
  DIRECTIVE.lastIndex = at;
  const [directive] = DIRECTIVE.exec(text) ?? [];

  return directive !== undefined && (hasEndif || /^#\w|define|undef/.test(directive));
}

/** Each list is one line, with those that a backslash joins to it. A directive's first token is `#`. */
export function tokenLines(text: string): Token[][] {
  const hasEndif = /^[ \t]*#[ \t]*endif\b/m.test(text);
  const lines: Token[][] = [];

  let tokens: Token[] = [];
  let [at, line, count] = [0, 1, 0];
  let isSpaced = false;

  while (at < text.length) {
    TOKEN.lastIndex = at;

    const [token = ''] = TOKEN.exec(text) ?? [];
    const blockEnd = BLOCK_ENDS.get(token);
    const isHashComment =
      token === '#' && !(tokens.length === 0 && startsDirective(text, at, hasEndif));
    let end = at + token.length;

    if (blockEnd) {
      const close = text.indexOf(blockEnd, end);
      if (close < 0) throw new LineError(line, 'this comment never ends: was the file cut short?');

      end = close + blockEnd.length;
    } else if (isHashComment) {
      const lineEnd = text.indexOf('\n', at);
      end = lineEnd < 0 ? text.length : lineEnd;
    }

    const isSkipped = blockEnd !== undefined || isHashComment || /^(\s|\/\/|\\\s)/.test(token);

    if (!isSkipped) {
      if (++count > MAX_TOKENS) {
        throw new LineError(line, `the source has over ${MAX_TOKENS} tokens`);
      }
      tokens.push({ text: token, line, isSpaced });
    } else if (token === '\n' && tokens.length > 0) {
      lines.push(tokens);
      tokens = [];
    }

    if (isSkipped) line += text.slice(at, end).split('\n').length - 1;
    isSpaced = isSkipped;
    at = end;
  }
  return tokens.length > 0 ? [...lines, tokens] : lines;
}

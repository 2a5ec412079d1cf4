// C's `#define`, as far as tables use it: with arguments, but with no `#` or `##`.

import { LineError } from '../table.js';
import { MAX_TOKENS, type Token } from './tokens.js';

const MAX_DEPTH = 50;

interface Macro {
  /** Unset if it takes no arguments. */
  readonly parameters: readonly string[] | undefined;
  readonly body: readonly Token[];
}

const textOf = ({ body }: Macro): string => body.map(({ text }) => text).join(' ');

/** The arguments in the brackets that open at `start`, and where they close. */
function argumentsAt(
  tokens: readonly Token[],
  start: number,
): { args: Token[][]; end: number } | undefined {
  const args: Token[][] = [[]];
  let depth = 0;

  for (let end = start + 1; end < tokens.length; end++) {
    const token = tokens[end] as Token;
    if (token.text === ')' && depth === 0) return { args, end };

    if (token.text === ',' && depth === 0) args.push([]);
    else args.at(-1)?.push(token);

    if (token.text === '(') depth++;
    if (token.text === ')') depth--;
  }
  return undefined;
}

export class Macros {
  readonly #macros = new Map<string, Macro>();

  /** Those that an `#undef` has named. */
  readonly #absent = new Set<string>();

  /** Those that have two meanings, of which an undecided `#if` chooses one. */
  readonly #unclear = new Set<string>();

  #tokensHandled = 0;

  /** Undefined if the file does not say. */
  isDefined(name: string): boolean | undefined {
    if (this.#macros.has(name)) return true;
    return this.#absent.has(name) ? false : undefined;
  }

  define([name, ...rest]: readonly Token[], isInDoubt: boolean): void {
    if (!name) return;

    const takesArguments = rest[0]?.text === '(' && !rest[0].isSpaced;
    const list = takesArguments ? argumentsAt(rest, 0) : undefined;
    const macro = {
      parameters: list?.args.map(([parameter]) => parameter?.text ?? ''),
      body: rest.slice(list ? list.end + 1 : 0),
    };

    const earlier = this.#macros.get(name.text);
    if (isInDoubt && earlier && textOf(earlier) !== textOf(macro)) this.#unclear.add(name.text);
    this.#macros.set(name.text, macro);
  }

  undefine(name: string): void {
    this.#macros.delete(name);
    this.#absent.add(name);
  }

  /** `outer` are the macros that are being expanded, which are not expanded again. */
  expand(tokens: readonly Token[], outer: readonly string[] = []): Token[] {
    const result: Token[] = [];

    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at] as Token;
      const isBarred = outer.includes(token.text) || this.#unclear.has(token.text);
      const macro = isBarred ? undefined : this.#macros.get(token.text);
      const call =
        macro?.parameters && tokens[at + 1]?.text === '(' ? argumentsAt(tokens, at + 1) : undefined;

      this.#count(token, outer.length, macro?.parameters ? (call?.end ?? tokens.length) - at : 1);
      if (!macro || (macro.parameters && !call)) {
        result.push(token);
        continue;
      }

      for (const each of this.#replace(token, macro, call?.args ?? [], outer)) result.push(each);
      at = call?.end ?? at;
    }
    return result;
  }

  #count({ line }: Token, depth: number, tokens: number): void {
    this.#tokensHandled += tokens;
    if (depth > MAX_DEPTH || this.#tokensHandled > 2 * MAX_TOKENS) {
      throw new LineError(line, 'its macros expand without end');
    }
  }

  #replace(
    use: Token,
    { parameters = [], body }: Macro,
    args: readonly Token[][],
    outer: readonly string[],
  ): Token[] {
    const { line, doubt, macro = use.text } = use;
    const expanded = args.map((arg) => this.expand(arg, [...outer, '']));

    const filled = body.flatMap((token) => {
      const replacement = expanded[parameters.indexOf(token.text)] ?? [
        { text: token.text, line, doubt, macro },
      ];

      this.#count(use, outer.length, replacement.length);
      return replacement;
    });
    return this.expand(filled, [...outer, use.text]);
  }
}

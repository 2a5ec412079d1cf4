// Carries out a source's directives. Both sides of an `#if` that it cannot decide are kept, in doubt.

import { LineError } from '../table.js';
import { UndefinedName, evaluate } from './expression.js';
import { Macros } from './macros.js';
import { type Doubt, type Token, tokenLines } from './tokens.js';
import { treeOf } from './tree.js';

const MAX_DEPTH = 100;

interface Conditional {
  readonly line: number;
  /** Whether the lines of the present branch are kept. */
  isKept: boolean;
  /** Whether an earlier branch has been taken for certain. */
  isDone: boolean;
  doubt: Doubt | undefined;
}

/** Puts a number in place of each `defined(name)` that the file decides, and else the name. */
function withDefined(tokens: readonly Token[], macros: Macros): Token[] {
  return tokens.flatMap((token, at) => {
    const before = tokens[at - 1]?.text === '(' ? tokens[at - 2] : tokens[at - 1];

    if (token.text === 'defined') return [];
    if (before?.text !== 'defined' || token.text === '(') return token;

    const isDefined = macros.isDefined(token.text);
    return isDefined === undefined ? token : { ...token, text: String(Number(isDefined)) };
  });
}

/** Returns the name that leaves it open, if one does. */
function decide(
  directive: string,
  tokens: readonly Token[],
  line: number,
  macros: Macros,
): boolean | string {
  const name = tokens[0]?.text ?? '';

  if (directive === 'ifdef' || directive === 'ifndef') {
    const isDefined = macros.isDefined(name);
    return isDefined === undefined ? name : isDefined === (directive === 'ifdef');
  }

  try {
    const condition = treeOf(macros.expand(withDefined(tokens, macros)));

    return (
      evaluate(condition, line, (node) => {
        if (macros.isDefined(node.text) === false) return 0;
        throw new UndefinedName(node);
      }) !== 0
    );
  } catch (error) {
    if (!(error instanceof LineError)) throw error;
    return error instanceof UndefinedName ? error.unknown : name;
  }
}

class Preprocessor {
  readonly #macros = new Macros();
  readonly #conditionals: Conditional[] = [];
  readonly #output: Token[][] = [];

  /** The code since the last directive. A macro's arguments may go over several lines. */
  #pending: Token[] = [];

  run(text: string): Token[] {
    for (const tokens of tokenLines(text)) {
      const [first, directive, ...rest] = tokens;

      if (first?.text === '#') {
        this.#flush();
        this.#carryOut(directive?.text ?? '', rest, first.line);
      } else if (this.#isKept) {
        const doubt = this.#doubt;
        for (const token of tokens) this.#pending.push(doubt ? { ...token, doubt } : token);
      }
    }

    const [unclosed] = this.#conditionals;
    if (unclosed) {
      throw new LineError(unclosed.line, 'this #if has no #endif: was the file cut short?');
    }

    this.#flush();
    return this.#output.flat();
  }

  get #isKept(): boolean {
    return this.#conditionals.at(-1)?.isKept ?? true;
  }

  get #doubt(): Doubt | undefined {
    return this.#conditionals.findLast(({ doubt }) => doubt)?.doubt;
  }

  #flush(): void {
    this.#output.push(this.#macros.expand(this.#pending));
    this.#pending = [];
  }

  #carryOut(directive: string, tokens: readonly Token[], line: number): void {
    if (directive === 'define' || directive === 'undef') {
      if (!this.#isKept) return;

      if (directive === 'define') this.#macros.define(tokens, this.#doubt !== undefined);
      else this.#macros.undefine(tokens[0]?.text ?? '');
      return;
    }

    if (directive.startsWith('if')) {
      if (this.#conditionals.length === MAX_DEPTH) {
        throw new LineError(line, `#if is nested over ${MAX_DEPTH} deep`);
      }
      this.#conditionals.push({ line, isKept: false, isDone: !this.#isKept, doubt: undefined });
    }

    const conditional = this.#conditionals.at(-1);
    if (!conditional) throw new LineError(line, `this #${directive} has no #if`);

    if (directive === 'endif') this.#conditionals.pop();
    else {
      this.#enterBranch(
        conditional,
        directive === 'else' || decide(directive, tokens, line, this.#macros),
        line,
      );
    }
  }

  #enterBranch(conditional: Conditional, decision: boolean | string, line: number): void {
    const name = typeof decision === 'string' ? decision : conditional.doubt?.name;

    conditional.isKept = !conditional.isDone && decision !== false;
    conditional.isDone ||= decision === true;
    conditional.doubt = name === undefined ? undefined : { name, line };
  }
}

export const preprocess = (text: string): Token[] => new Preprocessor().run(text);

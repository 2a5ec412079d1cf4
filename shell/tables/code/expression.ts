// The value of a constant expression of C or Python.

import { quote } from '../../../util/text.js';
import { LineError } from '../table.js';
import { isName } from './tokens.js';
import type { Node } from './tree.js';

type Binary = (a: number, b: number) => number;

/** From the loosest to the tightest. */
const LEVELS: readonly Readonly<Record<string, Binary>>[] = [
  { '||': (a, b) => Number(a !== 0 || b !== 0) },
  { '&&': (a, b) => Number(a !== 0 && b !== 0) },
  { '|': (a, b) => a | b },
  { '^': (a, b) => a ^ b },
  { '&': (a, b) => a & b },
  { '==': (a, b) => Number(a === b), '!=': (a, b) => Number(a !== b) },
  {
    '<': (a, b) => Number(a < b),
    '>': (a, b) => Number(a > b),
    '<=': (a, b) => Number(a <= b),
    '>=': (a, b) => Number(a >= b),
  },
  { '<<': (a, b) => a * 2 ** b, '>>': (a, b) => Math.floor(a / 2 ** b) },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => Math.trunc(a / b), '%': (a, b) => a % b },
];

const UNARY = new Map<string, (a: number) => number>([
  ['-', (a) => -a],
  ['+', (a) => a],
  ['~', (a) => ~a],
  ['!', (a) => Number(a === 0)],
]);

/** What tables take from their systems' headers. */
const FUNCTIONS = new Map<string, (a: number) => number>([
  ['BIT', (bit) => 2 ** bit],
  ['_BV', (bit) => 2 ** bit],
  ['const', (a) => a],
  ['pdMS_TO_TICKS', (ms) => ms],
]);

const TYPE = /^(u?int\d+_t|u(int)?\d+|unsigned|int|char|short|byte)$/i;
const BYTE_TYPE = /8|char|byte/i;

const MAX_NODES = 1000;

export class UndefinedName extends LineError {
  readonly unknown: string;

  constructor({ line, text }: Node) {
    super(line, `${text} is not defined in this file. Add its #define`);
    this.unknown = text;
  }
}

function numberOf({ text, line }: Node): number {
  const digits = text.replaceAll('_', '').replace(/[ul]+$/i, '');
  const value = /^0[0-7]+$/.test(digits) ? parseInt(digits, 8) : Number(digits);

  if (Number.isNaN(value) || /^0\d*[89]/.test(digits)) {
    throw new LineError(line, `${quote(text)} is not a number`);
  }
  return value;
}

class Parser {
  readonly #nodes: readonly Node[];
  readonly #line: number;
  readonly #lookUp: (name: Node) => number;
  #next = 0;

  constructor(nodes: readonly Node[], line: number, lookUp: (name: Node) => number) {
    this.#nodes = nodes;
    this.#line = line;
    this.#lookUp = lookUp;
  }

  whole(): number {
    if (this.#nodes.length > MAX_NODES) {
      throw new LineError(this.#line, 'the expression is too long');
    }

    const value = this.#binary(0);
    return this.#next === this.#nodes.length ? value : this.#fail(this.#nodes[this.#next]);
  }

  #fail(node: Node | undefined): never {
    throw new LineError(
      node?.line ?? this.#line,
      node ? `${quote(node.text)} is not understood here` : 'a number is missing',
    );
  }

  #binary(level: number): number {
    const operators = LEVELS[level];
    if (!operators) return this.#operand();

    let value = this.#binary(level + 1);

    for (;;) {
      const text = this.#nodes[this.#next]?.text ?? '';
      const operator = Object.hasOwn(operators, text) ? operators[text] : undefined;
      if (!operator) return value;

      this.#next++;
      value = operator(value, this.#binary(level + 1));
    }
  }

  #inside({ children = [], line }: Node): number {
    return new Parser(children, line, this.#lookUp).whole();
  }

  #operand(): number {
    const node = this.#nodes[this.#next++] ?? this.#fail(undefined);
    const following = this.#nodes[this.#next];
    const unary = UNARY.get(node.text);
    const call = FUNCTIONS.get(node.text);

    if (unary) return unary(this.#operand());
    if (/^\d/.test(node.text)) return numberOf(node);

    if (call && following?.text === '(') {
      this.#next++;
      return call(this.#inside(following));
    }
    if (isName(node)) return this.#lookUp(node);
    if (node.text !== '(') return this.#fail(node);

    const words = node.children?.map(({ text }) => text) ?? [];
    const isCast = words.length > 0 && words.every((word) => TYPE.test(word));
    if (!isCast) return this.#inside(node);

    const value = this.#operand();
    return words.some((word) => BYTE_TYPE.test(word)) ? value & 0xff : value;
  }
}

/** `line` is for the error if there are no nodes. */
export function evaluate(
  nodes: readonly Node[],
  line: number,
  lookUp: (name: Node) => number,
): number {
  return new Parser(nodes, line, lookUp).whole();
}

/** Undefined if it has no value. */
export function attempt(compute: () => number): number | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof LineError) return undefined;
    throw error;
  }
}

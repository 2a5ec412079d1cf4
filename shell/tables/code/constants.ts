// The names that a source gives to numbers without the preprocessor: enums, and assignments.

import { UndefinedName, attempt, evaluate } from './expression.js';
import { isName } from './tokens.js';
import { type Node, itemsOf } from './tree.js';

/** Far above the longest expression that a constant is given. */
const MAX_NODES = 100;

export class Constants {
  /** A name that has had two values, or one that is not constant, has none. */
  readonly #values = new Map<string, number | undefined>();

  constructor(top: readonly Node[]) {
    this.#scan(top, true);
  }

  evaluate(nodes: readonly Node[], line: number): number {
    return evaluate(nodes, line, (name) => {
      const value = this.#values.get(name.text);
      if (value === undefined) throw new UndefinedName(name);

      return value;
    });
  }

  /** Undefined if it has no constant value. */
  tryToEvaluate(nodes: readonly Node[] = []): number | undefined {
    return attempt(() => this.evaluate(nodes, 0));
  }

  #set(name: string, value: number | undefined): void {
    const isChanged = this.#values.has(name) && this.#values.get(name) !== value;
    this.#values.set(name, isChanged ? undefined : value);
  }

  /** In a function, only what is `const` counts, as a variable may change. */
  #scan(nodes: readonly Node[], isTop: boolean): void {
    nodes.forEach((node, at) => {
      const before = nodes.slice(Math.max(0, at - 5), at);
      const name = before.at(-1);

      if (
        node.text === '{' &&
        before.some(({ text }) => text === 'enum') &&
        name?.text !== '(' &&
        name?.text !== '='
      ) {
        this.#addEnum(node);
      } else if (node.children) {
        this.#scan(node.children, false);
      } else if (node.text === '=' && name && isName(name)) {
        const isConstant = isTop || before.some(({ text }) => text === 'const');
        if (isConstant) this.#set(name.text, this.tryToEvaluate(statementAt(nodes, at + 1)));
      }
    });
  }

  #addEnum({ children }: Node): void {
    let next: number | undefined = 0;

    for (const [name, equals, ...expression] of itemsOf(children)) {
      const value: number | undefined = equals ? this.tryToEvaluate(expression) : next;

      if (name) this.#set(name.text, value);
      next = value === undefined ? undefined : value + 1;
    }
  }
}

/** Up to a semicolon, or in Python to the end of the line. */
function statementAt(nodes: readonly Node[], start: number): Node[] {
  const following = nodes.slice(start, start + MAX_NODES);
  const goesOn = (node: Node, at: number): boolean =>
    node.line === following[0]?.line ||
    !isName(node) ||
    /^[-+|&*<>]/.test(following[at - 1]?.text ?? '');
  const end = following.findIndex((node, at) => node.text === ';' || !goesOn(node, at));

  return end < 0 ? following : following.slice(0, end);
}

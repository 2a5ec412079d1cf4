// Groups tokens by their brackets. It puts up with code that it does not understand.

import { LineError } from '../table.js';
import type { Token } from './tokens.js';

/** A token, or an opening bracket with all up to its closing one. */
export interface Node extends Token {
  readonly children?: Node[];
  /** Set for a bracket that the file never closes. */
  isOpen?: boolean;
}

const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);

const MAX_DEPTH = 100;

export function treeOf(tokens: readonly Token[]): Node[] {
  const top: Node[] = [];
  const open: Node[] = [];

  for (const token of tokens) {
    const parent = open.at(-1);
    const siblings = parent?.children ?? top;

    if (parent && token.text === CLOSERS.get(parent.text)) {
      parent.isOpen = false;
      open.pop();
    } else if (CLOSERS.has(token.text)) {
      const group = { ...token, children: [], isOpen: true };

      siblings.push(group);
      if (open.push(group) > MAX_DEPTH) {
        throw new LineError(token.line, `brackets are nested over ${MAX_DEPTH} deep`);
      }
    } else {
      siblings.push(token);
    }
  }
  return top;
}

/** What stands between the commas. A comma may follow the last. */
export function itemsOf(nodes: readonly Node[] = []): Node[][] {
  const items: Node[][] = [[]];

  for (const node of nodes) {
    if (node.text === ',') items.push([]);
    else items.at(-1)?.push(node);
  }
  return items.at(-1)?.length === 0 ? items.slice(0, -1) : items;
}

export function* descendantsOf(nodes: readonly Node[]): Iterable<Node> {
  for (const node of nodes) {
    yield node;
    if (node.children) yield* descendantsOf(node.children);
  }
}

/** Fails if a part of a table is cut off, or is under an `#if` that its start is not under. */
export function requireWhole(nodes: readonly Node[], start: Node): void {
  for (const { isOpen, text, line, doubt } of descendantsOf(nodes)) {
    if (doubt && doubt !== start.doubt) {
      throw new LineError(
        doubt.line,
        `the table depends on ${doubt.name}, which the file does not define. Add a #define or an #undef for it`,
      );
    }
    if (isOpen) throw new LineError(line, `this ${text} is never closed: was the file cut short?`);
  }
}

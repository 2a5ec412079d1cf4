// Finds the tables in a source of C or Python: a header, a whole driver, or just some rows.

import type { Candidate } from '../rows.js';
import type { Hints } from '../spec.js';
import type { Chip } from '../table.js';
import { type Context, anyArrayTable, arrayTables } from './arrays.js';
import { callTables } from './calls.js';
import { Constants } from './constants.js';
import { preprocess } from './preprocessor.js';
import { isName } from './tokens.js';
import { type Node, treeOf } from './tree.js';

/** How many tokens before the `=` are searched for the array's name. */
const DECLARATOR_LENGTH = 8;

interface NamedArray {
  readonly name: string;
  readonly group: Node;
}

/** Such as `regs[][2] PROGMEM`, or in Python `regs`. */
function nameBefore(nodes: readonly Node[], equals: number): string | undefined {
  const { line } = nodes[equals] as Node;
  const declarator = nodes
    .slice(Math.max(0, equals - DECLARATOR_LENGTH), equals)
    .filter((node) => node.line >= line - 1);
  const sized = declarator.findLast(
    (node, at) => isName(node) && node.line === line && declarator[at + 1]?.text === '[',
  );

  return (sized ?? declarator.findLast(isName))?.text;
}

function arraysIn(nodes: readonly Node[]): NamedArray[] {
  return nodes.flatMap((group, at) => {
    if (!group.children) return [];

    const name = nodes[at - 1]?.text === '=' ? nameBefore(nodes, at - 1) : undefined;
    return name === undefined ? arraysIn(group.children) : [{ name, group }];
  });
}

/** The bodies of the functions by their names, and under undefined what is outside them. */
function bodiesIn(top: readonly Node[]): Map<string | undefined, Node[]> {
  const bodies = new Map<string | undefined, Node[]>();
  let pythonFunction: string | undefined;

  function add(name: string | undefined, nodes: readonly Node[]): void {
    const body = bodies.get(name) ?? [];

    for (const node of nodes) body.push(node);
    bodies.set(name, body);
  }

  for (let at = 0; at < top.length; at++) {
    const [node, list, body] = top.slice(at, at + 3) as [Node, Node?, Node?];

    if (node.text === 'def') pythonFunction = list?.text;

    if (
      isName(node) &&
      list?.text === '(' &&
      body?.text === '{' &&
      !/^(if|for|while|switch)$/.test(node.text)
    ) {
      add(node.text, [body]);
      at += 2;
    } else if (list?.text === '=' && body?.children) {
      at += 2;
    } else {
      add(pythonFunction, [node]);
    }
  }
  return bodies;
}

/** Rows that were copied without their declaration, or a list with no name. */
function looseRows(top: readonly Node[], context: Context): Candidate[] {
  const first = top.findIndex(
    (node, at) => node.children && (at === 0 || [';', ','].includes(top[at - 1]?.text ?? '')),
  );
  const nodes = first < 0 ? [] : top.slice(first).filter(({ text }) => text !== ';');
  const [start] = nodes;
  if (!start) return [];

  const isList = nodes.length === 1 && start.children?.[0]?.children !== undefined;
  const rows = isList ? (start.children ?? []) : nodes;

  // The end of the declaration may have been copied with them.
  return [
    anyArrayTable(undefined, start, rows.at(-1)?.text === '}' ? rows.slice(0, -1) : rows, context),
  ];
}

/** `others` are the arrays and functions that do not look like tables. They count only if named, or if alone. */
export function tablesInCode(
  text: string,
  chip: Chip,
  hints: Hints,
): { likely: Candidate[]; others: Candidate[] } {
  const top = treeOf(preprocess(text));
  const context = { constants: new Constants(top), chip, hints };
  const arrays = arraysIn(top).map((array) => ({
    ...array,
    tables: arrayTables(array.name, array.group, array.group.children ?? [], context),
  }));

  const calls = [...bodiesIn(top)].flatMap(([name, body]) => callTables(name, body, context));

  const likely = [
    ...arrays.flatMap(({ tables }) => tables),
    ...calls.filter(({ isLikely }) => isLikely),
    ...looseRows(top, context),
  ];
  const others = arrays
    .filter(({ tables }) => tables.length === 0)
    .map(({ name, group }) => anyArrayTable(name, group, group.children ?? [], context));

  return {
    likely: likely.sort((a, b) => a.line - b.line),
    others: [...others, ...calls.filter(({ isLikely }) => !isLikely)],
  };
}

// Tables that are calls, such as `write_i2c(0x3008, 0x42);`.

import { counted } from '../../../util/text.js';
import type { Candidate, Row, Rows } from '../rows.js';
import { LineError, type Remark } from '../table.js';
import type { Context } from './arrays.js';
import { isName } from './tokens.js';
import { type Node, itemsOf, requireWhole } from './tree.js';

const DELAY = /delay|sleep/i;
const MICROSECONDS = /(^|_)[uf](delay|sleep)|us$|(^|_)us_|micro/i;
const WRITE = /write|(^|_)wr|set_?reg/i;
const READ = /read|(^|_)rd|get/i;

const BRANCH = /^(if|elif|else|for|while|switch|do)$/;
const NOT_A_FUNCTION = /^(if|elif|for|while|switch|return|sizeof|const|def|BIT|_BV)$/;

interface Call {
  readonly name: Node;
  readonly list: Node;
  readonly args: readonly Node[][];
  /** Whether it is made only under a condition, or more than once. */
  readonly isConditional: boolean;
}

/** A branch ends at a semicolon, or with its block. In Python that is not known, so it never does. */
function callsIn(nodes: readonly Node[], isInBranch: boolean): Call[] {
  const calls: Call[] = [];
  let isConditional = isInBranch;

  nodes.forEach((node, at) => {
    const name = nodes[at - 1];
    const isCall =
      node.text === '(' &&
      name &&
      isName(name) &&
      !NOT_A_FUNCTION.test(name.text) &&
      nodes[at - 2]?.text !== 'def';
    const isCondition = node.text === '(' && name?.text === 'if' && nodes[at - 2]?.text !== 'else';
    const inner = node.children
      ? callsIn(node.children, isCondition ? isInBranch : isConditional)
      : [];

    // A macro such as CHECK(write(...)) is not itself a row.
    const wrapsRow = inner.some(({ args }) => args.length >= 2);

    if (isCall && !wrapsRow) {
      calls.push({ name, list: node, args: itemsOf(node.children), isConditional });
    } else for (const call of inner) calls.push(call);

    if (BRANCH.test(node.text)) isConditional = true;
    if (node.text === ';' || node.text === '{') isConditional = isInBranch;
  });
  return calls;
}

function delayOf({ name, args }: Call, { constants }: Context): Row {
  const { text, line } = name;
  const time = constants.evaluate((text.endsWith('range') ? args[0] : args.at(-1)) ?? [], line);

  if (text === 'sleep') return { line, ms: 1000 * time };
  return { line, ms: MICROSECONDS.test(text) ? time / 1000 : time };
}

/** The function that is called most with constants for a register and a value. */
function findWriter(calls: readonly Call[], { constants }: Context): Call | undefined {
  const isConstant = (arg: Node[]): boolean => constants.tryToEvaluate(arg) !== undefined;
  const counts = new Map<string, number>();

  const likely = calls.filter(({ name: { text }, args }) => {
    const members = args.slice(-2);
    const hasNumbers = WRITE.test(text) ? members.some(isConstant) : members.every(isConstant);

    return (
      args.length >= 2 && hasNumbers && !DELAY.test(text) && (WRITE.test(text) || !READ.test(text))
    );
  });

  for (const { name } of likely) counts.set(name.text, (counts.get(name.text) ?? 0) + 1);

  const score = ({ name }: Call): number =>
    (counts.get(name.text) ?? 0) + (WRITE.test(name.text) ? 0.5 : 0);
  return likely.reduce<Call | undefined>(
    (best, call) => (best && score(best) >= score(call) ? best : call),
    undefined,
  );
}

function writeOf(
  { name, args, isConditional }: Call,
  writer: Call,
  { constants, hints }: Context,
): Row {
  const { text, line } = name;

  if (isConditional) {
    throw new LineError(line, 'this write is in a branch or a loop. To run the code, use --csrc');
  }
  if (args.length !== writer.args.length) {
    throw new LineError(
      line,
      `${text} has ${counted(args.length, 'argument')} here, and the other writes have ${writer.args.length}`,
    );
  }

  return {
    line,
    members: args.slice(-(hints.columns?.length ?? 2)).map((arg) => constants.evaluate(arg, line)),
  };
}

function readCalls(calls: readonly Call[], writer: Call, context: Context): Rows {
  const rows: Row[] = [];
  const remarks: Remark[] = [];

  for (const call of calls) {
    const { text, line } = call.name;

    requireWhole([call.list], writer.name);

    if (DELAY.test(text)) rows.push(delayOf(call, context));
    else if (text === writer.name.text || WRITE.test(text)) {
      rows.push(writeOf(call, writer, context));
    } else remarks.push({ line, text: `left out: the call of ${text}` });
  }
  return { rows, remarks, mayHaveEnd: false };
}

/** `body` is a function's, or the statements outside any. One that computes most of its writes is unlikely. */
export function callTables(
  name: string | undefined,
  body: readonly Node[],
  context: Context,
): (Candidate & { readonly isLikely: boolean })[] {
  const calls = callsIn(body, false);
  const writer = findWriter(calls, context);
  if (!writer) return [];

  const writes = calls.filter((call) => call.name.text === writer.name.text);
  const constant = writes.filter(({ args }) =>
    args.slice(-2).every((arg) => context.constants.tryToEvaluate(arg) !== undefined),
  );

  // Outside a function there is nothing to compute with, so there a name is more likely undefined.
  const isLikely = name === undefined || 2 * constant.length > writes.length;
  return [
    { name, line: writer.name.line, isLikely, read: () => readCalls(calls, writer, context) },
  ];
}

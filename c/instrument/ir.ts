// As much of LLVM's textual IR as it takes to rewrite what clang emits before it optimises.

export const NAME = String.raw`(?:[-\w.$]+|"[^"]*")`;
export const GLOBAL_NAME = new RegExp(`@${NAME}`);

const DEFINITION = new RegExp(`^define (.*?)@(${NAME})\\((.*)\\{$`);
const DECLARATION = new RegExp(`^declare .*?@(${NAME})\\(`);
const CALL = new RegExp(`^(\\s+(?:%${NAME} = )?(?:\\w*tail )?call .*\\))([^()]*)$`);
const CALLEE = new RegExp(`(?:[@%]${NAME}|null|inttoptr \\(.*\\))$`);

/** An argument's attributes are the words that cannot start a value. */
const VALUE_WORDS = 'null|true|false|undef|poison|zeroinitializer|getelementptr|inttoptr|ptrtoint';
const ATTRIBUTE = String.raw`align \d+|(?!${VALUE_WORDS})[a-z_]+(?:\([^()]*\))?`;
const TYPE_AND_ATTRIBUTES = new RegExp(String.raw`^\w+ (?:(?:${ATTRIBUTE}) (?!\())*`);

export const LABEL = new RegExp(`^(${NAME}):`);
export const LABEL_USE = new RegExp(`label %(${NAME})`, 'g');

export interface Definition {
  readonly name: string;
  /** Whether other files can call it. */
  readonly isExported: boolean;
  /** How many parameters come before a `...`, if it has one. */
  readonly fixedParameters: number | undefined;
  readonly signature: string;
}

export interface CallInstruction {
  /** Up to the callee: the result's name, and its type. */
  readonly head: string;
  readonly callee: string;
  readonly args: readonly string[];
  readonly tail: string;
}

/** Splits at the commas that are outside all brackets. */
export function splitOperands(text: string): string[] {
  const operands: string[] = [];
  let depth = 0;
  let start = 0;

  for (const { 0: token, index } of text.matchAll(/"[^"]*"|[,()[\]{}<>]/g)) {
    if ('([{<'.includes(token)) depth++;
    if (')]}>'.includes(token)) depth--;

    if (token === ',' && depth === 0) {
      operands.push(text.slice(start, index).trim());
      start = index + 1;
    }
  }
  return text.trim() === '' ? [] : [...operands, text.slice(start).trim()];
}

/** Where the bracket opens that closes at the end of `text`. */
function openingBracket(text: string): number {
  let depth = 0;

  for (let index = text.length - 1; index >= 0; index--) {
    if (text[index] === ')') depth++;
    if (text[index] === '(') depth--;
    if (depth === 0) return index;
  }
  return -1;
}

/** Where the bracket closes that is open at the start of `text`. */
function closingBracket(text: string): number {
  let depth = 1;

  for (let index = 0; index < text.length; index++) {
    if (text[index] === '(') depth++;
    if (text[index] === ')') depth--;
    if (depth === 0) return index;
  }
  return -1;
}

export function parseDefinition(line: string): Definition | undefined {
  const [, qualifiers, name, rest = ''] = DEFINITION.exec(line) ?? [];
  if (qualifiers === undefined || name === undefined) return undefined;

  const parameters = splitOperands(rest.slice(0, closingBracket(rest)));
  return {
    name,
    isExported: !/\b(internal|private|available_externally)\b/.test(qualifiers),
    fixedParameters: parameters.includes('...') ? parameters.length - 1 : undefined,
    signature: signatureOf(qualifiers, parameters),
  };
}

export const typeOf = (operand: string): string => operand.split(' ')[0] ?? '';

/** `head` ends with the result's type, or in a variadic call with the whole signature. */
export function signatureOf(head: string, operands: readonly string[]): string {
  const [, result, variadic] = /(\S+) (\([^()]*\.\.\.\) )?$/.exec(head) ?? [];
  return `${result} ${variadic?.trim() ?? `(${operands.map(typeOf).join(', ')})`}`;
}

/** The name of the function that a line declares. */
export function parseDeclaration(line: string): string | undefined {
  return DECLARATION.exec(line)?.[1];
}

export function parseCall(line: string): CallInstruction | undefined {
  const [, call, tail = ''] = CALL.exec(line) ?? [];
  if (call === undefined) return undefined;

  const opening = openingBracket(call);
  const callee = CALLEE.exec(call.slice(0, opening));
  if (!callee) return undefined;

  const args = splitOperands(call.slice(opening + 1, -1));
  return { head: call.slice(0, callee.index), callee: callee[0], args, tail };
}

export function printCall({ head, callee, args, tail }: CallInstruction): string {
  return `${head}${callee}(${args.join(', ')})${tail}`;
}

/** An argument without its type and attributes. */
export function valueOf(argument: string): string {
  return argument.replace(TYPE_AND_ATTRIBUTES, '');
}

// An SDK's source turns itself off with `#if`. This finds the switch that it is waiting for.

const DIRECTIVE = /^[ \t]*#[ \t]*(\w+)((?:.*\\\r?\n)*.*)/gm;

/** A test that a name is off, which no switch can help. */
const NEGATED = /!\s*defined\s*\(?\s*\w+/g;

/** A test of the devicetree or of the compiler, whose arguments are no switches. */
const OTHER_CALL = /\b(?!defined\b|IS_ENABLED\b)\w+\s*\([^()]*\)/g;

/** The text between an `#if` or `#elif` and its end. */
interface Branch {
  /** The names that its condition wants to be on. */
  readonly names: readonly string[];
  readonly start: number;
  readonly end: number;
}

function namesIn(keyword: string, condition: string): string[] {
  if (keyword === 'ifndef' || keyword === 'else') return [];

  const code = condition
    .replace(/\/\*.*?(\*\/|$)|\/\/.*/gs, '')
    .replace(NEGATED, '')
    .replace(OTHER_CALL, '');
  return (code.match(/\b[A-Za-z_]\w*/g) ?? []).filter(
    (name) => !/^(defined|IS_ENABLED)$/.test(name),
  );
}

function branchesOf(text: string): Branch[] {
  const open: Omit<Branch, 'end'>[] = [];
  const branches: Branch[] = [];

  for (const { 1: keyword = '', 2: condition = '', index } of text.matchAll(DIRECTIVE)) {
    const closed = /^(elif|else|endif)$/.test(keyword) ? open.pop() : undefined;
    if (closed) branches.push({ ...closed, end: index });

    if (/^(if|ifdef|ifndef|elif|else)$/.test(keyword)) {
      open.push({ names: namesIn(keyword, condition), start: index });
    }
  }
  return branches;
}

/** The names in the conditions around each `#define` of `name`. */
function sourcesOf(name: string, headers: readonly string[]): string[] {
  const definition = new RegExp(`^[ \\t]*#[ \\t]*define[ \\t]+${name}\\b`, 'gm');

  return headers.flatMap((text) =>
    [...text.matchAll(definition)].flatMap(({ index }) =>
      branchesOf(text)
        .filter(({ start, end }) => start < index && index < end)
        .flatMap(({ names }) => names),
    ),
  );
}

/** `macros` is the preprocessor's list of all that is defined at the source's end. */
export function findSwitches(source: string, headers: readonly string[], macros: string): string[] {
  const on = new Set([...macros.matchAll(/^#define (\w+)\b(?! 0$)/gm)].map(([, name]) => name));
  const isOff = (name: string): boolean => !on.has(name) && !/^__\w+__$/.test(name);

  /** A header may derive the name from a switch, which is then the one to turn on. */
  function trace(name: string, seen: readonly string[]): string[] {
    const causes = sourcesOf(name, headers).filter((each) => isOff(each) && !seen.includes(each));
    return causes.length === 0 ? [name] : causes.flatMap((each) => trace(each, [...seen, each]));
  }

  const closed = branchesOf(source).filter(({ names }) => names.some(isOff));
  const longest = Math.max(...closed.map(({ start, end }) => end - start));

  // Short branches are choices within the file, and do not switch it off.
  const names = closed
    .filter(({ start, end }) => end - start > longest / 2)
    .sort((a, b) => a.start - b.start)
    .flatMap((branch) => branch.names.filter(isOff));

  return [...new Set(names.flatMap((name) => trace(name, [name])))];
}

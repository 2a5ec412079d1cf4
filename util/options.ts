// Checks of options. Each error names the values that would work.

import { ChoiceError, OptionError } from './errors.js';

/** Editors offer the known names, and any other string still compiles. */
export type Suggested<Name extends string> = Name | (string & Record<never, never>);

/** Catches a misspelt option, which would otherwise be ignored. */
export function checkOptionNames(call: string, options: unknown, names: readonly string[]): void {
  if (typeof options !== 'object' || options === null) {
    throw new OptionError(`the options of ${call}`, 'an object', options);
  }

  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown !== undefined) throw new ChoiceError(`an option of ${call}`, names, unknown);
}

/** Looks a name up, in any letter case. */
export function choose<Choice>(
  option: string,
  choices: Record<string, Choice>,
  name: unknown,
): Choice {
  const wanted = typeof name === 'string' ? name.toLowerCase() : undefined;
  const found = Object.entries(choices).find(([key]) => key.toLowerCase() === wanted);

  if (!found) throw new ChoiceError(option, Object.keys(choices), name);
  return found[1];
}

/** Gives the name as the list spells it. */
export function chooseName<Name extends string>(
  option: string,
  names: readonly Name[],
  name: unknown,
): Name {
  return choose(option, Object.fromEntries(names.map((each) => [each, each])), name);
}

// "Did you mean", for a name that is typed wrongly.

import leven from 'leven';

import { ChoiceError } from '../util/errors.js';

/** One slip in three characters, and none in a single letter. */
const slipsAllowed = (length: number): number => (length > 1 ? Math.ceil(length / 3) : 0);

const bare = (name: string): string => name.replace(/^-+|=.*/g, '').toLowerCase();

/** A sentence with a space in front, or '' if no name is near. */
export function didYouMean(typed: string, names: readonly string[]): string {
  const word = bare(typed);
  const [nearest] = names
    .map((name) => ({ name, slips: leven(word, bare(name)) }))
    .filter(({ name, slips }) => slips <= slipsAllowed(Math.min(word.length, bare(name).length)))
    .sort((a, b) => a.slips - b.slips);

  return nearest ? ` Did you mean ${nearest.name}?` : '';
}

/** Adds that sentence to a message, which has no full stop. */
export function withSuggestion(message: string, typed: string, names: readonly string[]): string {
  const suggestion = didYouMean(typed, names);
  return suggestion ? `${message}.${suggestion}` : message;
}

export function describeError(error: Error): string {
  return error instanceof ChoiceError && typeof error.value === 'string'
    ? withSuggestion(error.message, error.value, error.choices)
    : error.message;
}

import { CamboardError } from '../../util/errors.js';
import { quote } from '../../util/text.js';
import type { Command } from '../command.js';

/** Columns are padded, and a script should not have to count their spaces. */
const squeeze = (text: string): string => text.replace(/\s+/g, ' ');

export const expect: Command = {
  name: 'expect',
  summary: 'Fail unless the last command has printed this text.',
  usage: '<text>',
  arity: [1, Infinity],
  completions: [],

  run({ lastOutput }, words) {
    const text = words.join(' ');
    if (text.trim() === '') throw new CamboardError('expect needs some text to look for');

    // The RKOS shell has no quoting, so there the quotes are still in the text.
    const forms = [text, text.replace(/^"(.+)"$/, '$1')];
    if (forms.some((form) => squeeze(lastOutput).includes(squeeze(form)))) return;

    throw new CamboardError(`expect: the last command has not printed ${quote(text)}`);
  },
};

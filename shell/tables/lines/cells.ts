// Cuts a line of a spreadsheet's or a vendor tool's text into cells.

const COMMENT = /\/\/|\/\*|#/;

export const NUMBER = /^(0x[\da-f]+|[\da-f]+h?)$/i;

/** Splits at a delimiter that is not in quotes, and takes the quotes and the padding off. */
export function splitCells(text: string, delimiter: string): string[] {
  if (!text.includes('"')) return text.split(delimiter).map((cell) => cell.trim());

  const cells = [''];
  let isQuoted = false;

  for (const character of text) {
    if (character === '"') isQuoted = !isQuoted;
    else if (character === delimiter && !isQuoted) cells.push('');
    else cells[cells.length - 1] += character;
  }
  return cells.map((cell) => cell.trim());
}

/** The one of the usual delimiters that a header row has most of. */
export function delimiterOf(header: string): string | undefined {
  const countOf = (delimiter: string): number => header.split(delimiter).length - 1;
  const [best = ','] = [',', ';', '\t'].sort((a, b) => countOf(b) - countOf(a));

  return countOf(best) > 0 ? best : undefined;
}

const wordsIn = (text: string): string[] => text.split(/[\s,;=:"]+/).filter((word) => word !== '');

/** A semicolon starts a comment in OmniVision's text, and parts the cells in many a spreadsheet's. */
export function wordsOf(line: string): string[] {
  const [text = ''] = line.split(COMMENT, 1);
  const beforeSemicolon = wordsIn(text.split(';', 1)[0] ?? '');

  return beforeSemicolon.length === 1 ? wordsIn(text) : beforeSemicolon;
}

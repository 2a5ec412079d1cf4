// Cuts a line of a spreadsheet's or a vendor tool's text into cells.

const COMMENT = /\/\/|\/\*|#/;

const MAX_CELL_LINES = 20;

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

/** Joins the lines of a spreadsheet's cell that has line breaks. Empty lines keep the later numbers right. */
export function joinQuotedLines(lines: readonly string[]): string[] {
  const joined = [...lines];

  for (const [index, line] of joined.entries()) {
    if (!/[,;\t]"[^"]*$/.test(line) || line.split('"').length % 2 === 1) continue;

    // Anything that starts with a number may be the next row, after a quote that is never closed.
    const following = joined.slice(index + 1, index + MAX_CELL_LINES);
    const length = following.findIndex((each) => each.includes('"') || /^\W*\d/.test(each)) + 1;
    if (length === 0 || /^\W*\d/.test(following[length - 1] ?? '')) continue;

    joined[index] = [line, ...following.slice(0, length)].join(' ');
    joined.fill('', index + 1, index + 1 + length);
  }
  return joined;
}

// Reads text files as people save them: in UTF-8 or UTF-16, with or without a BOM, with any line end.

export const MAX_LINE_LENGTH = 4096;

const LINE_END = /\r\n|\r|\n/;

/** Scripts and traces start with ASCII, so a zero byte means UTF-16, even without a BOM. */
export function detectEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

export async function* decodeText(chunks: AsyncIterable<Uint8Array>): AsyncIterable<string> {
  let decoder: TextDecoder | undefined;
  // The first bytes are held back until there are two, which `detectEncoding` needs.
  let head = new Uint8Array();

  for await (const chunk of chunks) {
    if (decoder) {
      yield decoder.decode(chunk, { stream: true });
      continue;
    }

    const bytes = head.length === 0 ? chunk : Uint8Array.from([...head, ...chunk]);
    if (bytes.length < 2) {
      head = Uint8Array.from(bytes);
    } else {
      decoder = new TextDecoder(detectEncoding(bytes));
      yield decoder.decode(bytes, { stream: true });
    }
  }
  yield decoder ? decoder.decode() : new TextDecoder().decode(head);
}

/**
 * Yields the whole lines that each piece completes. At a line that is too long, it yields what it
 * has read of that and stops, so that a file with no line ends cannot hang it.
 */
export async function* lineBatches(
  pieces: AsyncIterable<string>,
  maxLength: number,
): AsyncIterable<string[]> {
  let rest = '';
  let followsReturn = false;

  for await (const text of pieces) {
    if (text === '') continue;

    // A CR LF may be split between two pieces.
    const lines = splitLines(rest + (followsReturn ? text.replace(/^\n/, '') : text));
    followsReturn = text.endsWith('\r');
    rest = lines.pop() ?? '';

    yield lines;
    if (rest.length > maxLength) break;
  }
  if (rest !== '') yield [rest];
}

/** Yields lines as they arrive, so that a script of any length takes little memory. */
export async function* readLines(
  chunks: AsyncIterable<Uint8Array>,
  maxLength = MAX_LINE_LENGTH,
): AsyncIterable<string> {
  for await (const lines of lineBatches(decodeText(chunks), maxLength)) yield* lines;
}

export function splitLines(text: string): string[] {
  return text.split(LINE_END);
}

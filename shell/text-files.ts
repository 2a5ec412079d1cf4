// Reads text files as people save them: in UTF-8 or UTF-16, with or without a BOM, with any line end.

export const MAX_LINE_LENGTH = 4096;

const LINE_END = /\r\n|\r|\n/;

/** Such text starts with ASCII, so UTF-16 without a BOM gives itself away by a zero byte. */
export function detectEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

export async function* decodeText(chunks: AsyncIterable<Uint8Array>): AsyncIterable<string> {
  let decoder: TextDecoder | undefined;
  let start = new Uint8Array();

  for await (const chunk of chunks) {
    const bytes = decoder || start.length === 0 ? chunk : Uint8Array.from([...start, ...chunk]);

    if (!decoder && bytes.length < 2) {
      start = Uint8Array.from(bytes);
    } else {
      decoder ??= new TextDecoder(detectEncoding(bytes));
      yield decoder.decode(bytes, { stream: true });
    }
  }
  yield decoder ? decoder.decode() : new TextDecoder().decode(start);
}

/**
 * Yields lines as they arrive, so that a script of any length takes little memory. It ends after
 * the start of a line that is too long, which the shell refuses: an endless one cannot hang it.
 */
export async function* readLines(
  chunks: AsyncIterable<Uint8Array>,
  maxLength = MAX_LINE_LENGTH,
): AsyncIterable<string> {
  let rest = '';
  let followsReturn = false;

  for await (const text of decodeText(chunks)) {
    if (text === '') continue;

    // A CR LF may be split between two chunks.
    const lines = splitLines(rest + (followsReturn ? text.replace(/^\n/, '') : text));
    followsReturn = text.endsWith('\r');
    rest = lines.pop() ?? '';

    yield* lines;
    if (rest.length > maxLength) break;
  }
  if (rest !== '') yield rest;
}

export function splitLines(text: string): string[] {
  return text.split(LINE_END);
}

// Tells a trace from a table or a capture by its first bytes, without reading the file twice.

import type { TableFile } from '../tables/read.js';
import type { TableSpec } from '../tables/spec.js';
import { detectEncoding } from '../text-files.js';
import { isTraceHeader } from '../trace/format.js';

/** A trace's header is shorter. */
const HEAD_BYTES = 1024;

export interface DiffInput {
  /** As the user has typed it. */
  readonly name: string;
  readonly spec: TableSpec;
  /** The header's sensor, or '' if it names none. Unset if the file is not a trace. */
  readonly tracedSensor: string | undefined;
  readonly file: TableFile;
}

export async function inputOf(
  name: string,
  spec: TableSpec,
  { size, chunks }: TableFile,
): Promise<DiffInput> {
  const rest = chunks[Symbol.asyncIterator]();
  const first: Uint8Array[] = [];
  const head: number[] = [];

  while (head.length < HEAD_BYTES) {
    const next = await rest.next();
    if (next.done) break;

    first.push(next.value);
    head.push(...next.value.subarray(0, HEAD_BYTES));
  }

  async function* all(): AsyncIterable<Uint8Array> {
    yield* first;
    yield* { [Symbol.asyncIterator]: () => rest };
  }

  const bytes = Uint8Array.from(head);
  const [header = ''] = new TextDecoder(detectEncoding(bytes))
    .decode(bytes)
    .trimStart()
    .split(/[\r\n]/);

  // An empty file is most likely the trace of a run that has failed.
  const isTrace = head.length === 0 || isTraceHeader(header);
  const tracedSensor = isTrace ? (/"sensor":\s*"([^"]*)"/.exec(header)?.[1] ?? '') : undefined;

  return { name, spec, tracedSensor, file: { size, chunks: all() } };
}

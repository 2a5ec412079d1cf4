// What the writer and the readers of a .jsonl trace agree on.

export const TRACE_FORMAT = 'camboard-trace';
export const TRACE_VERSION = 1;

export const NOT_A_RECORD = 'it is not a JSON object: was the trace edited, or cut short?';

export type JsonObject = Readonly<Record<string, unknown>>;

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null;

export function isTraceHeader(line: string): boolean {
  return line.trimStart().startsWith('{') && line.includes(TRACE_FORMAT);
}

/** Undefined if the line is not a JSON object. */
export function parseRecord(line: string): JsonObject | undefined {
  try {
    const record: unknown = JSON.parse(line.trim());
    return isObject(record) ? record : undefined;
  } catch {
    return undefined;
  }
}

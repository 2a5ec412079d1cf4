// Templates for HTML and XML in which every value is text, unless it is markup made here.

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** XML has no way to write these at all. */
const UNWRITABLE = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export class Markup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

type Value = string | number | Markup | false | readonly Value[];

function toSource(value: Value): string {
  if (value instanceof Markup) return value.source;
  if (typeof value === 'object') return value.map(toSource).join('');
  if (value === false) return '';

  return String(value)
    .replace(UNWRITABLE, '?')
    .replace(/[&<>"']/g, (character) => ENTITIES[character] ?? character);
}

export function markup(parts: TemplateStringsArray, ...values: Value[]): Markup {
  return new Markup(String.raw({ raw: parts }, ...values.map(toSource)));
}

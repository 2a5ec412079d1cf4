// Lines and names of variables, from a module's debug information.

import { fromByteString } from '../bridge/memory/ram.js';

export interface Place {
  readonly file: string;
  readonly line: number;
}

export interface Declaration {
  /** Unset for a string constant. */
  readonly name: string | undefined;
  readonly place: Place | undefined;
  readonly isParameter: boolean;
}

function unescapeString(text: string): string {
  const bytes = text.replace(/\\(\\|[\dA-F]{2})/g, (_, code: string) =>
    code === '\\' ? code : String.fromCharCode(parseInt(code, 16)),
  );
  return new TextDecoder().decode(fromByteString(bytes));
}

/** A module's metadata, by names such as `!12`. */
export function readNodes(lines: readonly string[]): Map<string, string> {
  const nodes = new Map<string, string>();

  for (const line of lines) {
    const [, id, node] = /^(!\d+) = (.*)/.exec(line) ?? [];
    if (id && node) nodes.set(id, node);
  }
  return nodes;
}

export class DebugInfo {
  readonly #nodes: ReadonlyMap<string, string>;

  constructor(lines: readonly string[]) {
    this.#nodes = readNodes(lines);
  }

  /** Where an instruction or a function comes from, if it says. */
  placeOf(line: string): Place | undefined {
    return this.#placeOfNode(this.#follow(line, /!dbg (!\d+)/));
  }

  /** For the line that defines a global. */
  globalOf(line: string): Declaration {
    const expression = this.#follow(line, /!dbg (!\d+)$/);
    return this.#declarationOf(this.#follow(expression, /\bvar: (!\d+)/));
  }

  /** For a `#dbg_declare` record. */
  localOf(record: string): Declaration {
    return this.#declarationOf(this.#follow(record, /, (!\d+),/));
  }

  hasBitFieldOf(bits: number): boolean {
    const nodes = [...this.#nodes.values()];
    return nodes.some(
      (node) => node.includes('DIFlagBitField') && node.includes(` size: ${bits},`),
    );
  }

  #declarationOf(node: string): Declaration {
    const [, name] = /\bname: "([^"]*)"/.exec(node) ?? [];

    return {
      name: name && unescapeString(name),
      place: this.#placeOfNode(node),
      isParameter: node.includes(' arg: '),
    };
  }

  #placeOfNode(node: string): Place | undefined {
    const line = Number(/\bline: (\d+)/.exec(node)?.[1]);
    const scope = node.includes(' file: ') ? node : this.#follow(node, /\bscope: (!\d+)/);
    const [, file] = /filename: "([^"]*)"/.exec(this.#follow(scope, /\bfile: (!\d+)/)) ?? [];

    return line > 0 && file !== undefined ? { file: unescapeString(file), line } : undefined;
  }

  #follow(text: string, reference: RegExp): string {
    return this.#nodes.get(reference.exec(text)?.[1] ?? '') ?? '';
  }
}

/** Once the checks have what they need, metadata would only slow the optimiser down. */
export function withoutMetadata(lines: readonly string[]): string[] {
  return lines
    .filter((line) => !/^(!|\s+#dbg_)/.test(line))
    .map((line) =>
      line.replace(/(?:, ![\w.]+ !\d+)+$/, '').replace(/^(define .*|declare) !dbg !\d+/, '$1'),
    );
}

// A VCD with the two wires of an I2C bus among its signals. If their names do not tell which they
// are, every pair is tried until one has carried some messages.

import { quote } from '../../../util/text.js';
import { LineError } from '../table.js';
import { I2cDecoder } from './i2c-decoder.js';
import { CUT_SHORT, type CaptureReader, type CaptureSink, type Message } from './message.js';

const SCL = /(^|[^a-z])(scl|sio_?c)($|[^a-z])/i;
const SDA = /(^|[^a-z])(sda|sio_?d)($|[^a-z])/i;

const MAX_UNNAMED_WIRES = 16;

/** A pair is the bus once so many writes on it have been acknowledged, and is not after so many others. */
const PROOF = 8;
const DISPROOF = 4096;

const MAX_WORDS = 10_000;

interface Wire {
  readonly name: string;
  level: boolean;
}

interface Pair {
  readonly scl: Wire;
  readonly sda: Wire;
  readonly decoder: I2cDecoder;
  /** What it has carried while it is not yet known to be the bus. */
  readonly heard: [line: number, message: Message | undefined][];
  score: number;
}

export class VcdReader implements CaptureReader {
  readonly #sink: CaptureSink;

  /** By their codes. */
  readonly #wires = new Map<string, Wire>();

  /** Unset until the definitions have ended. */
  #pairs: Pair[] | undefined;

  /** The words of a `$` section that has not ended yet. */
  #section: string[] | undefined;

  /** The value of a vector, whose code is the next word. */
  #vector: string | undefined;

  /** The line of the last change. It is 0 while there has been none since the last time. */
  #changedAt = 0;

  constructor(sink: CaptureSink) {
    this.#sink = sink;
  }

  readLine(text: string, line: number): void {
    for (const word of /\s/.test(text) ? text.split(/\s+/) : [text]) {
      if (word !== '') this.#readWord(word, line);
    }
  }

  end(): void {
    this.#sample();

    const [best] = (this.#pairs ?? []).toSorted((a, b) => b.score - a.score);
    if (!best) return;

    this.#settleOn(best);
    if (best.decoder.unfinishedAt) {
      this.#sink.leaveOut(best.decoder.unfinishedAt, 'message', CUT_SHORT);
    }
  }

  #readWord(word: string, line: number): void {
    const first = word.charAt(0);

    if (this.#section) {
      this.#addToSection(this.#section, word, line);
    } else if (this.#vector !== undefined) {
      this.#change(word, this.#vector.slice(-1), line);
      this.#vector = undefined;
    } else if (first === '$') {
      // The initial values stand in a section too.
      if (!/^\$(dump\w*|end)$/i.test(word)) this.#section = [word.toLowerCase()];
    } else if (this.#pairs) {
      this.#readValue(word, line);
    }
  }

  #readValue(word: string, line: number): void {
    const first = word.charAt(0);

    if (first === '#') this.#sample();
    else if ('01xzXZ'.includes(first)) this.#change(word.slice(1), first, line);
    else if ('bBrR'.includes(first)) this.#vector = word;
    else throw new LineError(line, `${quote(word)} is not a time, and not a change of a signal`);
  }

  #addToSection(section: string[], word: string, line: number): void {
    if (word.toLowerCase() !== '$end') {
      if (section.length < MAX_WORDS) section.push(word);
      return;
    }

    const [keyword, , width, code = '', ...name] = section;
    this.#section = undefined;

    if (keyword === '$var' && width === '1' && !this.#wires.has(code)) {
      this.#wires.set(code, { name: name.join(' '), level: true });
    }
    if (keyword === '$enddefinitions') this.#pairs = this.#findPairs(line);
  }

  #findPairs(line: number): Pair[] {
    const all = [...this.#wires.values()];
    const named = (pattern: RegExp): Wire[] => all.filter(({ name }) => pattern.test(name));
    const [clocks, datas] = [named(SCL), named(SDA)].map((wires) =>
      wires.length > 0 ? wires : all,
    ) as [Wire[], Wire[]];

    if (all.length < 2) {
      throw new LineError(line, 'the VCD does not have the two wires of an I2C bus');
    }
    if (Math.max(clocks.length, datas.length) > MAX_UNNAMED_WIRES) {
      throw new LineError(
        line,
        `the VCD has over ${MAX_UNNAMED_WIRES} wires: name two of them SCL and SDA`,
      );
    }

    return clocks.flatMap((scl) =>
      datas.filter((sda) => sda !== scl).map((sda) => this.#createPair(scl, sda)),
    );
  }

  #createPair(scl: Wire, sda: Wire): Pair {
    const decoder = new I2cDecoder((line, message) => {
      const isProof =
        message?.isAcked &&
        message.address > 0 &&
        message.bytes.length > 0 &&
        message.refusedAt === undefined;

      pair.heard.push([line, message]);
      if (isProof) pair.score++;

      if (pair.score >= PROOF) this.#settleOn(pair);
      else if (pair.heard.length > DISPROOF) {
        this.#pairs = this.#pairs?.filter((each) => each !== pair);
      }
    });

    const pair: Pair = { scl, sda, decoder, heard: [], score: 0 };
    return pair;
  }

  #settleOn(pair: Pair): void {
    if (this.#pairs?.length !== 1) this.#pairs = [pair];

    for (const [line, message] of pair.heard.splice(0)) {
      if (message) this.#sink.add(message);
      else {
        this.#sink.leaveOut(
          line,
          'message',
          'with bits that are not whole bytes, as from a glitch',
        );
      }
    }
  }

  /** A wire that nothing drives is pulled up. */
  #change(code: string, value: string, line: number): void {
    const wire = this.#wires.get(code);
    if (!wire) return;

    wire.level = value !== '0';
    this.#changedAt = line;
  }

  #sample(): void {
    if (this.#changedAt === 0) return;

    for (const { scl, sda, decoder } of this.#pairs ?? []) {
      decoder.sample(scl.level, sda.level, this.#changedAt);
    }
    this.#changedAt = 0;
  }
}

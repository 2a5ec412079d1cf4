/** A set of addresses, kept as ranges. Each range runs from `from` up to, but not including, `to`. */
export class RangeSet {
  /** In order: the start of a range, its end, the start of the next, and so on. */
  #edges = new Uint32Array(16);
  #length = 0;

  get rangeCount(): number {
    return this.#length / 2;
  }

  has(address: number): boolean {
    return this.#length > 0 && this.#edgesUpTo(address) % 2 === 1;
  }

  /** The next address after `address` at which a range starts or ends, but no more than `limit`. */
  nextEdge(address: number, limit = Infinity): number {
    const index = this.#edgesUpTo(address);
    return index < this.#length ? Math.min(this.#edges[index] ?? limit, limit) : limit;
  }

  /** The first address between the two that is in the set. */
  firstIn(from: number, to: number): number | undefined {
    if (this.#length === 0) return undefined;

    const first = this.has(from) ? from : this.nextEdge(from, to);
    return first < to ? first : undefined;
  }

  add(from: number, to: number): void {
    if (from < to) this.#assign(from, to, 1);
  }

  delete(from: number, to: number): void {
    if (from < to && this.#length > 0) this.#assign(from, to, 0);
  }

  /** Replaces the edges from `from` to `to`. An odd count of edges means "inside a range". */
  #assign(from: number, to: number, inside: 0 | 1): void {
    const before = this.#edgesUpTo(from - 1);
    const after = this.#edgesUpTo(to);
    const needsFrom = before % 2 !== inside;
    const needsTo = after % 2 !== inside;
    const rest = before + Number(needsFrom) + Number(needsTo);

    if (this.#length + 2 > this.#edges.length) this.#grow();
    if (rest !== after && after < this.#length) this.#edges.copyWithin(rest, after, this.#length);
    this.#length += rest - after;

    if (needsFrom) this.#edges[before] = from;
    if (needsTo) this.#edges[rest - 1] = to;
  }

  #grow(): void {
    const larger = new Uint32Array(2 * this.#edges.length);
    larger.set(this.#edges);
    this.#edges = larger;
  }

  /** How many edges are at or before `address`. */
  #edgesUpTo(address: number): number {
    let low = 0;
    let high = this.#length;

    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.#edges[middle] ?? 0) <= address) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

// What `camboard diff` has found. It is plain data: `--json` prints it, and `diffTraces` gives it.

export type Pair<Item> = readonly [Item, Item];

export interface SideMode {
  readonly width: number;
  readonly height: number;
  readonly busFormat: string;
  readonly fps: number;
  /** As the picture comes out, and not as the chip's bits have it. */
  readonly mirror: boolean;
  readonly flip: boolean;
}

export interface SideReport {
  readonly name: string;
  readonly kind: 'trace' | 'table' | 'capture';
  readonly sensor: string | null;
  /** Null if it gives no picture, or if that is not known. `whyNoMode` then says which. */
  readonly mode: SideMode | null;
  readonly whyNoMode: string | null;
}

export interface RegisterDifference {
  /** Such as `sensor.ORIENTATION.MIRROR`, `vicap.SET_SIZE` or `sensor.0xee`. */
  readonly name: string;
  readonly isField: boolean;
  /** Null where a side does not have it. */
  readonly values: Pair<number | null>;
}

export interface DifferentWrite {
  readonly line: number;
  readonly name: string;
  readonly value: number;
  /** Those that differ from the other side's. */
  readonly fields: Readonly<Record<string, number>>;
}

export interface OrderDifference {
  readonly chip: string;
  /** Among that chip's writes, from 1. */
  readonly number: number;
  readonly isStreaming: boolean;
  /** Null for a side that has no more. */
  readonly writes: Pair<DifferentWrite | null>;
}

/** A register of which a real chip has given another value than the model does. */
export interface ReadDifference {
  readonly side: string;
  readonly line: number;
  readonly name: string;
  readonly real: number;
  readonly model: number;
}

export interface DiffReport {
  readonly format: 'camboard-diff';
  readonly version: 1;
  /** Reads do not count, as they are not the drivers' doing. */
  readonly equal: boolean;
  readonly sides: Pair<SideReport>;
  /** Null if they are not known, or cannot be compared. */
  readonly registers: readonly RegisterDifference[] | null;
  /** Registers that have no name, and that the model only stores. */
  readonly unnamed: readonly RegisterDifference[];
  readonly order: readonly OrderDifference[];
  readonly reads: readonly ReadDifference[];
  /** Whole sentences, such as that a trace was cut short. */
  readonly remarks: readonly string[];
}

/** A line of C. */
export type Site = readonly [functionName: string, file: string, line: number];

/** What the toolchain makes, and the cache keeps. */
export interface CImage {
  readonly binary: Uint8Array;
  /** The bytes of RAM that its variables and constants take. */
  readonly dataSize: number;
  /** The code says where it is by an index into this. */
  readonly sites: readonly Site[];
  readonly warnings: string;
}

/** Compiled C. Any number of boards can run it, each with its own variables. */
export class CProgram {
  /** What the compiler has to say, or ''. */
  readonly warnings: string;

  /** @internal */
  readonly image: CImage;
  /** @internal */
  readonly module: WebAssembly.Module;

  /** @internal Use `compileC`. */
  constructor(image: CImage, module: WebAssembly.Module) {
    this.warnings = image.warnings;
    this.image = image;
    this.module = module;
  }
}

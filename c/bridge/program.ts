import type { Site } from '../../kernel/backtrace.js';

/** A variable or a constant of the program, as reports name it. */
export interface Variable {
  readonly kind: 'local' | 'global' | 'constant';
  /** Unset for a string constant, or for a temporary of the compiler's. */
  readonly name: string | undefined;
  /** Unset for an array of variable length. */
  readonly size: number | undefined;
  readonly site: Site | undefined;
}

/** What the toolchain makes, and the cache keeps. */
export interface CImage {
  readonly binary: Uint8Array;
  /** The bytes of RAM that its variables and constants take, with their redzones. */
  readonly dataSize: number;
  /** The code says where it is by an index into this. */
  readonly sites: readonly Site[];
  /** The shadow names a variable by its place in this, counted from 1. */
  readonly variables: readonly Variable[];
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

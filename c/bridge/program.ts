import type { OsName } from '../../adapter/system.js';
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

/** The SDK's own interface, and the other ecosystems' that c/layers/ has. */
export const APIS = ['rockchip', 'linux', 'zephyr', 'esp32', 'st', 'nxp'] as const;
export type Api = (typeof APIS)[number];

/** Whether a program has its own driver, and a function by which RKOS starts it. */
export type DriverState = 'none' | 'with-probe' | 'without-probe';

/** A C type as the compiler has laid it out, in bytes. Only a struct has members. */
export interface DeclaredType {
  readonly size: number;
  readonly members?: Readonly<Record<string, DeclaredType & { readonly offset: number }>>;
}

/** What a program's own copies of the SDK's camera headers declare. Both change between versions. */
export interface Declarations {
  /** By tag. */
  readonly structs: Readonly<Record<string, DeclaredType>>;
  /** By name, as in `RK_DEVICE_CTRL_CAMERA_GET_FORMAT`. */
  readonly commands: Readonly<Record<string, number>>;
}

/** What the toolchain makes. */
export interface CImage {
  readonly binary: Uint8Array;
  /** The bytes of RAM that its variables and constants take, with their redzones. */
  readonly dataSize: number;
  /** By the numbers with which the code says where it is. */
  readonly sites: Readonly<Record<number, Site>>;
  /** By the numbers that the shadow has for them. */
  readonly variables: Readonly<Record<number, Variable>>;
  /** The sites whose runs are counted. Only a build for `check`, or for a seed, has any. */
  readonly countedLines: readonly number[];
  /** The system that it is compiled for. */
  readonly os: OsName;
  readonly api: Api;
  /** On RT-Thread both are `none`, as a driver starts itself there. */
  readonly drivers: Readonly<Record<'camera' | 'vicap', DriverState>>;
  readonly declarations: Declarations;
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

export * from './api.js';
export { CError } from './bsp/c/errors.js';
export type { CProgram } from './bsp/c/program.js';
export { type CompileOptions, compileC } from './shell/node/c/compile.js';
export { type NodeBoardOptions, createBoard } from './shell/node/host.js';
export { loadScene } from './shell/node/scenes.js';

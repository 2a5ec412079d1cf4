export * from './api.js';
export { CError } from './bsp/c/errors.js';
export type { CProgram } from './bsp/c/program.js';
export { type CompileOptions, compileC } from './host/compiler/compile.js';
export { type NodeBoardOptions, createBoard } from './host/node/create-board.js';
export { loadScene } from './host/node/scenes.js';

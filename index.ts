export * from './api.js';
export { CError } from './c/bridge/errors.js';
export type { CProgram } from './c/bridge/program.js';
export { type CompileOptions, compileC } from './host/compiler/compile.js';
export { type NodeBoardOptions, createBoard } from './host/node/create-board.js';
export { loadScene } from './host/node/scenes.js';
export { type CheckOptions, checkDriver } from './host/node/check/check-driver.js';
export type { CheckReport } from './shell/check/report/results.js';

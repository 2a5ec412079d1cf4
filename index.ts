export * from './api.js';
export { type NodeBoardOptions, createBoard } from './shell/node/host.js';
export { loadScene } from './shell/node/scenes.js';

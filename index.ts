export * from './api.js';
export { createBoard } from './shell/node/host.js';
export { loadScene } from './shell/node/scenes.js';

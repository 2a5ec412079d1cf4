export * from './api.js';
export { createBoard } from './shell/browser/host.js';
export { loadScene } from './shell/browser/pictures.js';

export * from './api.js';
export { createBoard } from './host/browser/create-board.js';
export { loadScene } from './host/browser/pictures.js';

import { BUILT_IN_SCENES, findBuiltInScene } from '../../bsp/scenes/built-in.js';
import type { Command } from '../command.js';

export const scene: Command = {
  name: 'scene',
  summary: 'Change what the sensor sees.',
  usage: `<file|${BUILT_IN_SCENES.join('|')}>`,
  arity: [1, Infinity],

  // The RKOS shell has no quotes, so several words are one name.
  async run(context, words) {
    const { board } = context;
    const name = words.join(' ');
    board.scene =
      findBuiltInScene(name) ?? (await board.files.loadScene(await context.resolve(name)));
    context.sceneChanged(name);
  },
};

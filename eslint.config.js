import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

const folders = (...names) => `(^|/)(${names.join('|')})/`;

const NODE_GLOBALS = ['process', 'Buffer', 'setImmediate'];

/** A folder may import only those that come before it. */
const LAYERS = ['util', 'kernel', 'adapter', 'drivers', 'bsp', 'c', 'shell', 'host'];

const USES_NODE = ['host/cli/**', 'host/node/**', 'host/compiler/**'];

const NODE_MODULES = {
  regex: `^(node:|(sharp|commander|${builtinModules.join('|')})$)`,
  message: 'Only host/cli, host/node and host/compiler may use Node: all else runs in a browser.',
};
const NODE_FOLDERS = { regex: folders('cli', 'node', 'compiler'), message: NODE_MODULES.message };
const DRIVER_CODE = {
  regex: 'drivers/(?!(.*[/-])?(registers|formats)\\.js$)',
  message: 'A chip model knows no driver: it may share register maps and formats only.',
};

const above = (layer) => ({
  regex: folders(...LAYERS.slice(LAYERS.indexOf(layer) + 1)),
  message: `Imports point down: ${LAYERS.toReversed().join(', ')}.`,
});

function forbid(files, ...patterns) {
  return { files, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist'] },
  js.configs.recommended,
  { rules: { curly: ['error', 'multi-line'] } },
  { files: ['**/*.js', '**/*.mjs'], languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts', '**/*.tsx'],
    ignores: ['bsp/pixels/assembly/**'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
  // AssemblyScript has types of its own, which its compiler checks during the build.
  { files: ['bsp/pixels/assembly/*.ts'], extends: [tseslint.configs.recommended] },

  forbid(['util/**'], { regex: '^(?!\\./)', message: 'util/ imports nothing.' }),
  forbid(['kernel/**'], {
    regex: '^(?!\\./|\\.\\./util/)',
    message: 'The kernel imports only util/.',
  }),
  forbid(['adapter/**'], NODE_MODULES, above('adapter')),
  forbid(['drivers/**'], NODE_MODULES, above('drivers'), {
    regex: `${folders('kernel', 'util')}|adapter/(?!index\\.js$)`,
    message: 'A driver sees the system through adapter/index.js only.',
  }),
  forbid(['bsp/**'], NODE_MODULES, above('bsp'), DRIVER_CODE),
  forbid(['bsp/board/**'], NODE_MODULES, above('bsp')),
  forbid(['c/**'], NODE_MODULES, above('c')),
  forbid(['shell/**'], NODE_MODULES, above('shell')),
  forbid(['host/**', 'api.ts', 'browser.ts'], NODE_MODULES, NODE_FOLDERS),
  forbid(USES_NODE),

  {
    files: LAYERS.map((layer) => `${layer}/**`),
    ignores: USES_NODE,
    rules: { 'no-restricted-globals': ['error', ...NODE_GLOBALS] },
  },
  {
    files: ['{shell,host}/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        { property: 'circuit', message: 'Reach the chips through board.instruments.' },
      ],
    },
  },
  {
    // The same input must give the same bytes, so nothing simulated sees real time or chance.
    files: ['{util,kernel,adapter,drivers,bsp,c}/**'],
    rules: {
      'no-restricted-globals': ['error', ...NODE_GLOBALS, 'Date', 'performance', 'setTimeout'],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random' }],
    },
  },
);

import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

const folders = (...names) => `(^|/)(${names.join('|')})/`;

const NODE_GLOBALS = ['process', 'Buffer', 'setImmediate'];

const HOST_MODULES = {
  regex: `^(node:|(sharp|commander|${builtinModules.join('|')})$)`,
  message: 'Only host/node/ may use the host: all else also runs in a browser.',
};
const HOST_FOLDER = { regex: folders('node'), message: HOST_MODULES.message };
const DRIVER_CODE = {
  regex: 'drivers/(?!(.*[/-])?(registers|formats)\\.js$)',
  message: 'A chip model knows no driver: it may share register maps and formats only.',
};

const upwards = (...names) => ({
  regex: folders(...names),
  message: 'Imports point down: shell, bsp, drivers, adapter, kernel.',
});

function forbid(files, ...patterns) {
  return { files, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist'] },
  js.configs.recommended,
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

  forbid(['kernel/**'], { regex: '^(?!\\./)', message: 'The kernel imports nothing.' }),
  forbid(['adapter/**'], HOST_MODULES, upwards('drivers', 'bsp', 'shell')),
  forbid(['drivers/**'], HOST_MODULES, upwards('bsp', 'shell'), {
    regex: `${folders('kernel')}|adapter/(?!index\\.js$)`,
    message: 'A driver sees the system through adapter/index.js only.',
  }),
  forbid(['bsp/**'], HOST_MODULES, upwards('shell'), DRIVER_CODE),
  forbid(['bsp/board/**', 'c/bridge/**'], HOST_MODULES, upwards('shell')),
  forbid(['shell/**', 'api.ts', 'browser.ts'], HOST_MODULES, HOST_FOLDER),
  forbid(['host/node/**']),

  {
    files: ['{kernel,adapter,drivers,bsp,shell}/**'],
    ignores: ['host/node/**'],
    rules: { 'no-restricted-globals': ['error', ...NODE_GLOBALS] },
  },
  {
    // The same input must give the same bytes, so nothing simulated sees real time or chance.
    files: ['{kernel,adapter,drivers,bsp}/**'],
    rules: {
      'no-restricted-globals': ['error', ...NODE_GLOBALS, 'Date', 'performance', 'setTimeout'],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random' }],
    },
  },
);

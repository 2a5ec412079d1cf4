import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

import { ROOT } from './cli.js';

export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];

export const readPage = (page) => readFileSync(join(ROOT, page), 'utf8');

/** The fenced blocks of a page that are marked with `language`. */
export function blocksOf(page, language) {
  const blocks = readPage(page).matchAll(/^```(\w+)\n(.*?)^```$/gms);
  return [...blocks].filter((block) => block[1] === language).map((block) => block[2]);
}

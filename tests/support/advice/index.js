// Gathers the cases: every array that a file of this folder exports.

import { readdir } from 'node:fs/promises';

const NOT_CASES = ['follow.js', 'index.js'];

/** Resolves to every case, each with a `title` of its own. */
export async function loadAdviceCases() {
  const names = (await readdir(new URL('.', import.meta.url))).sort();
  const cases = [];

  for (const name of names.filter((each) => each.endsWith('.js') && !NOT_CASES.includes(each))) {
    const exported = Object.values(await import(`./${name}`));
    const found = exported.filter(Array.isArray).flat();

    for (const [index, each] of found.filter((item) => item?.code && item.run).entries()) {
      cases.push({ ...each, title: `${name} ${index + 1}: ${each.code}, ${each.advice}` });
    }
  }
  return cases;
}

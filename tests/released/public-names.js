// Collects the names that users' programs and scripts can rely on, from a built checkout.

import { execFileSync } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const SYSTEMS = ['rtthread', 'rkos'];
const SUBCOMMANDS = ['', 'capture', 'web', 'diff'];
const FLAG = /(?<![\w-])--?[a-zA-Z][\w-]*/g;

const unique = (names) => [...new Set(names)].sort();

/** A constant comes with its value, so a changed number counts as a lost name. */
function namesOf(object) {
  const describe = ([name, value]) =>
    ['number', 'string'].includes(typeof value) ? `${name} = ${value}` : name;

  return unique(Object.entries(object).map(describe));
}

/** The exported types, which leave no trace at run time. */
function exportedTypes(root, file) {
  const text = readFileSync(join(root, 'dist', file), 'utf8');
  const folder = join(file, '..');

  const listed = [...text.matchAll(/^export (?:type )?\{([^}]*)\}/gm)].flatMap(([, list]) =>
    list.match(/\w+(?=\s*(,|$))/g),
  );
  const declared = [...text.matchAll(/^export (?:interface|type) (\w+)/gm)].map(([, name]) => name);
  const passedOn = [...text.matchAll(/^export \* from '(.*)\.js'/gm)].flatMap(([, path]) =>
    exportedTypes(root, join(folder, `${path}.d.ts`)),
  );

  return [...listed, ...declared, ...passedOn].filter(Boolean);
}

/** The members of an exported class that are not marked as internal. */
function publicMembers(root, className) {
  const declaration = new RegExp(`^export declare (?:abstract )?class ${className}\\b[^]*?^}`, 'm');
  const [body] = builtFiles(root, '.d.ts').flatMap((text) => text.match(declaration) ?? []);

  return unique(
    body.match(/(?<=^ {4}(?:(?:readonly|get|set|abstract|protected) )*)\w+(?=[?(:<])/gm),
  );
}

function builtFiles(root, extension) {
  return readdirSync(join(root, 'dist'), { recursive: true })
    .filter((name) => name.endsWith(extension) && !/^(web|command)\b/.test(name))
    .map((name) => readFileSync(join(root, 'dist', name), 'utf8'));
}

function flagsOf(root, subcommand) {
  const args = [join(root, 'dist', 'camboard.js'), subcommand, '--help'].filter(Boolean);
  return unique(execFileSync(process.execPath, args).toString().match(FLAG));
}

/** Each command, and each subcommand or option that Tab offers for it. */
async function shellWords(shell) {
  const { candidates: commands } = await shell.complete('');
  const words = [...commands];

  for (const command of commands) {
    const { candidates } = await shell.complete(`${command} `);
    words.push(...candidates.map((word) => `${command} ${word}`));
  }
  return unique(words);
}

/** `emptyFolder` is the board's file system: Tab would offer the files of any other. */
export async function publicNames(root, emptyFolder) {
  const load = (file) => import(pathToFileURL(join(root, 'dist', file)));
  const rk = await load('index.js');
  const browser = await load('browser.js');

  const names = {
    exports: namesOf(rk),
    'browser exports': namesOf(browser).filter((name) => !name.includes(' = ')),
    types: unique(exportedTypes(root, 'index.d.ts')).filter((name) => !(name in rk)),
    sensors: Object.keys(rk.SENSORS),
  };

  for (const className of ['Board', 'Doctor', 'Faults', 'Shell', 'SensorModel', 'DeviceFile']) {
    names[`members of ${className}`] = publicMembers(root, className);
  }
  for (const subcommand of SUBCOMMANDS) {
    names[`flags of camboard ${subcommand}`.trim()] = flagsOf(root, subcommand);
  }
  for (const os of SYSTEMS) {
    const board = await rk.createBoard({ os, dir: emptyFolder });

    names[`board.os on ${os}`] = namesOf(board.os);
    names[`shell words on ${os}`] = await shellWords(rk.createShell(board));
  }
  return names;
}

/** Every string in the built code that has the shape of a diagnosis code. */
export function possibleCodes(root) {
  const strings = builtFiles(root, '.js').flatMap((text) => text.match(/(?<=")[a-z\d-]+(?=")/g));
  return unique(strings);
}

// The prompt's history, which lasts between runs. The prompt works without it, so failures are ignored.

import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';

export const HISTORY_LINES = 500;

const OWNER_ONLY = { mode: 0o600 };

function historyPath(): string {
  const state = process.env.XDG_STATE_HOME || join(homedir(), '.local', 'state');
  return join(state, 'camboard', 'history');
}

/** The newest line first, as readline takes them. */
export function loadHistory(): string[] {
  try {
    const all = readFileSync(historyPath(), 'utf8').split('\n').filter(Boolean);
    const kept = all.slice(-HISTORY_LINES);

    if (all.length > 2 * HISTORY_LINES) writeFileSync(historyPath(), `${kept.join('\n')}\n`);
    return kept.reverse();
  } catch {
    return [];
  }
}

/** It appends, so that two shells at once lose nothing. */
export function addToHistory(line: string): void {
  if (line.trim() === '') return;

  try {
    mkdirSync(dirname(historyPath()), { recursive: true });
    appendFileSync(historyPath(), `${line}\n`, OWNER_ONLY);
  } catch {
    // The home folder may be read-only.
  }
}

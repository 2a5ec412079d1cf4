import { test, vi } from 'vitest';

vi.useFakeTimers();

// The timers are fake already as camboard loads.
const { CASES } = await import('./cases.js');

for (const [title, run] of Object.entries(CASES)) test(title, run, 120_000);

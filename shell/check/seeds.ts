/** How many seeds each seeded case gets. */
export const DEFAULT_SEEDS = 6;
export const MAX_SEEDS = 100_000;

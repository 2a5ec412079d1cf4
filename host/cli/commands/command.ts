import type { Command } from 'commander';

/** Adds a command to the program. When it has run, it passes its exit status to `finish`. */
export type AddCommand = (program: Command, finish: (status: number) => void) => void;

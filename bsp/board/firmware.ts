export interface FirmwareCommand {
  readonly name: string;
  readonly summary: string;
  /** `argv` starts with the name. Resolves to what the function returns. */
  run(argv: readonly string[], cwd: string): Promise<number>;
}

/** A user's program that runs on the board beside our drivers, and comes before them. */
export interface Firmware {
  readonly commands: readonly FirmwareCommand[];
  /** Runs its start-up code, and `startDrivers` at the point where ours belong. */
  boot(startDrivers: () => void): Promise<void>;
}

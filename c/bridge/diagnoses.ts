import type { Finding } from '../../adapter/monitor.js';
import type { Os } from '../../adapter/os.js';
import { type Site, describeCallers, locateMessage } from '../../kernel/backtrace.js';
import type { Kernel } from '../../kernel/kernel.js';

const keyOf = (kind: string, sites: readonly Site[]): string => `${kind} ${sites.join(' ')}`;

/** Diagnoses of the C that is running. Each gets its line and callers, and is made once there. */
export class Diagnoses {
  readonly #os: Os;
  readonly #kernel: Kernel;
  readonly #reported = new Set<string>();

  constructor(os: Os, kernel: Kernel) {
    this.#os = os;
    this.#kernel = kernel;
  }

  /** Findings of one `kind` at one place count as the same mistake. */
  report(finding: Finding, kind = finding.code): void {
    const sites = this.#kernel.runningSites();
    const key = keyOf(kind, sites);
    if (this.#reported.has(key)) return;

    this.#reported.add(key);
    this.#os.rk_diagnose({
      ...finding,
      cause: locateMessage(finding.cause, sites),
      details: [...describeCallers(sites), ...(finding.details ?? [])],
    });
  }

  hasReportedHere(kind: string): boolean {
    return this.#reported.has(keyOf(kind, this.#kernel.runningSites()));
  }

  /** A command that is typed again shows its mistakes again. */
  forget(): void {
    this.#reported.clear();
  }
}

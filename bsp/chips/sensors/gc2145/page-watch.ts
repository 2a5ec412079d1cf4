import { registerAt } from '../../../../drivers/registers.js';
import {
  GC2145,
  GC2145_FIRST_SYSTEM_REGISTER,
} from '../../../../drivers/sensors/gc2145/registers.js';
import { hex } from '../../../../util/text.js';
import type { ChipFinding } from '../model.js';

const PAGE_SIZE = 0x100;

/** The controls of page 0 that drivers change one at a time, long after their tables. */
const PAGE_0_CONTROLS = [GC2145.ORIENTATION, GC2145.OUTPUT, GC2145.SYNC];

/**
 * Init tables use those numbers on other pages too, but within this distance of the previous
 * access.
 */
const MAX_TABLE_GAP = 8;

/** Notices an access that was meant for page 0 while another page is selected. */
export class PageWatch {
  #previous = -Infinity;

  check(address: number): ChipFinding | undefined {
    const page = Math.floor(address / PAGE_SIZE);
    const number = address % PAGE_SIZE;
    if (number >= GC2145_FIRST_SYSTEM_REGISTER) return undefined;

    const previous = this.#previous;
    const isPartOfTable = address !== previous && Math.abs(address - previous) <= MAX_TABLE_GAP;
    this.#previous = address;

    const meant = PAGE_0_CONTROLS.find((register) => register.address === number);
    if (page === 0 || !meant || isPartOfTable || registerAt(GC2145, address)) return undefined;

    // In a run of accesses to one page, the page is more likely to be right than the number.
    // That is, unless the run itself looks like one for page 0.
    const suitsPage0 = registerAt(GC2145, previous % PAGE_SIZE) && !registerAt(GC2145, previous);
    const isInRun =
      address !== previous && Math.floor(previous / PAGE_SIZE) === page && !suitsPage0;
    const selectPage = `${meant.name} was meant, write 0 to 0xfe first`;

    return {
      code: 'wrong-page',
      cause: `register ${hex(number, 2)} was accessed by itself on page ${page}, and ${meant.name} is ${hex(number, 2)} of page 0`,
      fix: isInRun
        ? `Correct the register number, which follows ${hex(previous % PAGE_SIZE, 2)} of the same page. Only if ${selectPage}`
        : `If ${selectPage}. If page ${page} was meant, correct the register number`,
      fields: [GC2145.RESET_PAGE.PAGE, meant],
      isAboutAccess: true,
    };
  }
}

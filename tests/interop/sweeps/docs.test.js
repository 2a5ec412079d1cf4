import { testExamples } from '../../support/checks/manual.js';
import { PAGES } from '../../support/docs.js';

for (const page of PAGES) testExamples(page);

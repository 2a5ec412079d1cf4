// JUnit's XML, which CI servers read. It has no warning, so that is a pass with some output.

import { mainProblem, messageOf, verdictOf } from '../outcome.js';
import { type Markup, markup } from './markup.js';
import { type CaseResult, type Results, commandOf, countOf } from './results.js';

const suiteOf = ({ name }: CaseResult): string => name.split('/')[0] ?? '';

function bodyOf(result: CaseResult): Markup {
  const { outcome } = result;
  const message = messageOf(outcome);
  const [headline = ''] = message.split('\n');

  switch (verdictOf(outcome)) {
    case 'fail': {
      const details = [message, ...(mainProblem(outcome)?.steps ?? []), commandOf(result)];
      return markup`<failure message="${headline}">${details.join('\n')}</failure>`;
    }
    case 'skip':
      return markup`<skipped message="${headline}"/>`;
    case 'warn':
      return markup`<system-out>warning: ${message}</system-out>`;
    case 'pass':
      return markup``;
  }
}

function countsOf(results: Results): Markup {
  return markup`tests="${results.cases.length}" failures="${countOf(results, 'fail')}" errors="0" skipped="${countOf(results, 'skip')}"`;
}

function suiteElement(results: Results, suite: string): Markup {
  const cases = results.cases.filter((each) => suiteOf(each) === suite);
  const elements = cases.map(
    (each) =>
      markup`    <testcase classname="${suite}" name="${each.name}">${bodyOf(each)}</testcase>\n`,
  );

  return markup`  <testsuite name="${suite}" ${countsOf({ ...results, cases })}>\n${elements}  </testsuite>\n`;
}

export function toJunit(results: Results): string {
  const suites = [...new Set(results.cases.map(suiteOf))].map((suite) =>
    suiteElement(results, suite),
  );

  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="camboard check" ${countsOf(results)}>
${suites}</testsuites>
`.source;
}

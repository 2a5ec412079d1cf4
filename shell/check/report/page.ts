// One HTML page that needs nothing else: the failures, the pictures, and the lines never reached.

import type { Picture } from '../../../bsp/scenes/scene.js';
import { messageOf, verdictOf } from '../outcome.js';
import { Markup, markup } from './markup.js';
import { PAGE_STYLE } from './page-style.js';
import {
  type CaseResult,
  type Finding,
  type Results,
  type SourceCoverage,
  commandOf,
  describeCounts,
  describeOtherCases,
  findingsOf,
  linesRun,
} from './results.js';

/** The page shows users' text, so it may run nothing and fetch nothing. */
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

/** A `data:` URL for each picture that the page shows. */
type Urls = ReadonlyMap<Picture, string>;

function figuresOf({ outcome }: CaseResult, urls: Urls): Markup[] {
  return outcome.pictures.map(
    ({ caption, picture }) =>
      markup`<figure class="${verdictOf(outcome)}"><img src="${urls.get(picture) ?? ''}" alt="${caption}"><figcaption>${caption}</figcaption></figure>\n`,
  );
}

function folded(title: string, text: string): Markup | false {
  return text !== '' && markup`<details><summary>${title}</summary><pre>${text}</pre></details>`;
}

function findingArticle(finding: Finding, urls: Urls): Markup {
  const { problem, cases } = finding;
  const [first, ...others] = cases;

  return markup`<article class="${problem.verdict}">
<h3>${first.name}${describeOtherCases(finding)}</h3>
<pre>${problem.message}</pre>
<div class="pictures">${figuresOf(first, urls)}</div>
${folded('The calls that led to it', problem.steps.join('\n'))}
${folded("The end of the board's console", first.outcome.console)}
${folded('The other cases', others.map(({ name }) => name).join('\n'))}
<pre class="command">${commandOf(first)}</pre>
</article>
`;
}

function unreachedLines(source: SourceCoverage): Markup {
  const { name, text, lines } = source;
  const unreached = [...lines].filter(([, count]) => count === 0).map(([line]) => line);

  const rows = unreached.map((line, index) => {
    const followsGap = index > 0 && line - (unreached[index - 1] ?? 0) > 2;
    return markup`<tr class="${followsGap ? 'gap' : ''}"><td class="number">${line}</td><td><pre>${text[line - 1] ?? ''}</pre></td></tr>\n`;
  });

  return markup`<details${unreached.length > 0 && markup` open`}><summary>${name}: ${linesRun(source)} of ${lines.size} lines have run</summary><table>${rows}</table></details>\n`;
}

function caseRow({ name, outcome }: CaseResult): Markup {
  const verdict = verdictOf(outcome);
  const [headline = ''] = messageOf(outcome).split('\n');

  return markup`<tr class="${verdict}"><td class="verdict">${verdict}</td><td>${name}</td><td>${headline}</td></tr>\n`;
}

function section(title: string, parts: readonly Markup[], className = ''): Markup | false {
  return (
    parts.length > 0 && markup`<h2>${title}</h2>\n<div class="${className}">\n${parts}</div>\n`
  );
}

export async function toPage(
  results: Results,
  toUrl: (picture: Picture) => Promise<string>,
): Promise<string> {
  const { subject, cases, coverage } = results;
  const urls = new Map<Picture, string>();

  for (const { picture } of cases.flatMap(({ outcome }) => outcome.pictures)) {
    urls.set(picture, await toUrl(picture));
  }

  const articles = (verdict: 'fail' | 'warn'): Markup[] =>
    findingsOf(results, verdict).map((finding) => findingArticle(finding, urls));
  const figures = (pattern: RegExp): Markup[] =>
    cases.filter(({ name }) => pattern.test(name)).flatMap((each) => figuresOf(each, urls));

  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>camboard check: ${subject}</title>
<style>${new Markup(PAGE_STYLE)}</style>
<h1>camboard check</h1>
<p>${subject}. ${describeCounts(results)}.</p>
${section('Failures', articles('fail'))}
${section('Warnings', articles('warn'))}
${section('Modes', figures(/^sensor\/(default-mode|mode\/)/), 'pictures')}
${section('Controls', figures(/^sensor\/control\//), 'pictures')}
${section('Lines never reached', coverage.map(unreachedLines))}
<h2>All cases</h2>
<details><summary>${describeCounts(results)}</summary><table>
${cases.map(caseRow)}</table></details>
</html>
`.source;
}

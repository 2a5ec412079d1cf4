import type { Finding } from '../../adapter/monitor.js';
import type { Examination } from '../../bsp/doctor/doctor.js';
import { describeFinding } from '../../bsp/doctor/reporter.js';
import { parseOptions } from '../arguments.js';
import { AlreadyReported, type Command } from '../command.js';

function describeExamination({ links, finding, pastFailure, notes }: Examination): string[] {
  const ofLinks = links.flatMap((link) => link.finding ?? []);
  const lines = [
    ...links.map(({ name, state }) => `${name.padEnd(16)}${state}`),
    ...ofLinks.map(describeFinding),
  ];

  if (finding && !ofLinks.some(({ code }) => code === finding.code)) {
    const isAllocation = finding.code === 'alloc-fail' || finding.code === 'out-of-memory';
    const failed = isAllocation ? 'an allocation has failed' : 'the last capture failed';

    lines.push(ofLinks.length > 0 ? `Also, ${failed}:` : `Every check passes now, but ${failed}:`);
    lines.push(describeFinding(finding));
  }
  lines.push(...notes.map(describeFinding));

  if (finding) return lines;
  if (!pastFailure) return [...lines, 'All is well.'];

  return [
    ...lines,
    `Every check passes now. The cause of the last failure is gone: ${pastFailure.cause}.`,
  ];
}

/** A finding may carry more members, which are the doctor's own. */
function findingAsJson(finding: Finding | undefined): object | null {
  if (!finding) return null;

  const { code, severity = 'error', cause, fix, details = [] } = finding;
  return { code, severity, cause, fix, details };
}

function examinationAsJson({ links, finding, pastFailure, notes }: Examination): string {
  return JSON.stringify({
    ok: !finding,
    links: links.map((link) => ({ ...link, finding: findingAsJson(link.finding) })),
    finding: findingAsJson(finding),
    pastFailure: findingAsJson(pastFailure),
    notes: notes.map(findingAsJson),
  });
}

export const doctor: Command = {
  name: 'doctor',
  summary: 'Check the chain from the supplies to the buffers, and name the first broken link.',
  usage: '[--json]',
  arity: [0, 1],
  completions: ['--json'],

  run(context, args) {
    const { json } = parseOptions(args, ['json']);
    const examination = context.board.doctor.examine();
    const lines =
      json === undefined ? describeExamination(examination) : [examinationAsJson(examination)];

    for (const line of lines) context.print(line);
    if (examination.finding) throw new AlreadyReported();
  },
};

// Advice is tested by following it. Each file beside this one has the cases of some codes.

/**
 * A case is `{ code, advice, run }`. `run(t, { isMended })` makes the mistake, or else does what the
 * advice says instead. It resolves to `{ diagnoses, isRight }`: all that the board has said, and
 * whether the picture, or the program's result, was right. `advice` must match the diagnosis's fix,
 * and is the step that the mended run takes.
 */
export async function followAdvice(t, { code, advice, run }) {
  const mistaken = await run(t, { isMended: false });
  const diagnosis = mistaken.diagnoses.find((each) => each.code === code);

  t.truthy(diagnosis, `no ${code} among: ${mistaken.diagnoses.map((each) => each.message)}`);
  t.regex(diagnosis.fix, advice);

  const mended = await run(t, { isMended: true, diagnosis });
  t.deepEqual(
    mended.diagnoses.map((each) => each.message),
    [],
  );
  t.true(mended.isRight);
}

import { folderWith } from '../boards.js';
import { camboard } from '../cli.js';

/** The command must refuse `a.c`, one of `files`, with `message` and no stack trace. */
export async function checkRefusal(t, files, message) {
  const { status, stderr } = await camboard(await folderWith(t, files), '--csrc a.c -c version');

  t.is(status, 1);
  t.regex(stderr, message);
  t.notRegex(stderr, /^\s+at /m);
}

import { CamboardError } from '../../kernel/errors.js';
import type { CommandContext } from '../command.js';
import { FrameSink, STDOUT_NAME } from '../output/frame-sink.js';

export interface NamedSink {
  readonly sink: FrameSink;
  /** The file's name as it was typed. */
  readonly name: string;
}

/** Opens the file of a `--stream-to` option. */
export async function openStreamTo(context: CommandContext, name: string): Promise<NamedSink> {
  const { board, stdout } = context;

  if (name !== STDOUT_NAME) {
    return { name, sink: await FrameSink.open(board, board.files, await context.resolve(name)) };
  }
  if (stdout) return { name, sink: await FrameSink.open(board, stdout, name) };

  throw new CamboardError(
    'standard output is the console here: --stream-to=- works in the -c lines and script files ' +
      'that camboard is started with',
  );
}

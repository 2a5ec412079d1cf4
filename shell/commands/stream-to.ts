import { CamboardError } from '../../util/errors.js';
import { type Frame, takeFrames } from '../capture/frame.js';
import { type CommandContext, Interrupted } from '../command.js';
import { FrameCounter } from '../output/frame-counter.js';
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

export interface SaveOptions {
  readonly count: number;
  readonly skip?: number;
  readonly streamTo: string | undefined;
}

/** Saves `count` frames of an endless source, and prints a summary. Ctrl-C keeps those so far. */
export async function saveFrames(
  context: CommandContext,
  frames: AsyncIterable<Frame>,
  { count, skip, streamTo }: SaveOptions,
): Promise<void> {
  const output = streamTo === undefined ? undefined : await openStreamTo(context, streamTo);
  const counter = new FrameCounter();

  const isStopped = (): boolean => context.interrupted;

  try {
    for await (const frame of takeFrames(frames, { count, skip, isStopped })) {
      context.showFrame(frame);
      await output?.sink.write(frame);
      counter.add(frame);
    }
    await output?.sink.commit();
  } catch (error) {
    await output?.sink.discard();
    throw error;
  }

  context.print(counter.summary);
  if (output) context.print(output.sink.summary(output.name));
  if (context.interrupted) throw new Interrupted();
}

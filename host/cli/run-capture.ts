// `camboard capture`.

import type { Board } from '../../bsp/board/board.js';
import { DOCTOR_TAG } from '../../bsp/doctor/reporter.js';
import type { FileCreator } from '../../bsp/files/file-system.js';
import type { Size } from '../../drivers/formats.js';
import { CameraClient } from '../../shell/capture/camera-client.js';
import { type CaptureOptions, captureFrames } from '../../shell/capture/capture-frames.js';
import { describeSignal, describeSync } from '../../shell/describe-signal.js';
import { FrameSink, STDOUT_NAME } from '../../shell/output/frame-sink.js';
import { OptionError, isExpected } from '../../util/errors.js';
import { printable } from '../../util/text.js';
import { createFile } from '../node/file-writer.js';
import { type FileInUse, checkNotInUse } from '../node/inputs.js';
import { bootBoard } from './boot.js';
import { Progress } from './progress.js';
import { onStopSignal, statusAfterSignal } from './signals.js';
import { EXIT_OK, printError, stdoutFile } from './stdio.js';

export interface CaptureJob {
  readonly options: CaptureOptions & { count: number };
  readonly output: string;
  readonly verbose: boolean;
  readonly strict: boolean;
  /** The tables that are the sensor's driver, as the user has named them. */
  readonly tables: readonly string[];
  readonly filesInUse: readonly FileInUse[];
}

/** A small size from a chip that cannot scale hardly looks like the scene, so say why. */
async function warnIfCropped(board: Board, frame: Size): Promise<void> {
  if (board.instruments.hasUsbCamera) return;

  const camera = await CameraClient.connect(board);
  const { width, height } = await camera.mode();
  if (2 * frame.width * frame.height > width * height) return;

  printError(
    `the sensor has no mode below ${width}x${height}, so this is only the centre of its picture`,
  );
}

/** A table does not say which mode it is for, so that is worth a line. */
function describeTables({ instruments: { dvpSignal } }: Board, tables: readonly string[]): string {
  if (tables.length === 0 || !dvpSignal) return '';
  return `${printable(tables.join(', '))}: ${describeSignal(dvpSignal)}, with ${describeSync(dvpSignal)}\n`;
}

export async function runCapture(
  board: Board,
  { options, output, verbose, strict, tables, filesInUse }: CaptureJob,
): Promise<number> {
  const toStdout = output === STDOUT_NAME;
  if (output === '') throw new OptionError('-o', 'a file, or -', output);
  if (toStdout && process.stdout.isTTY) {
    throw new OptionError('-o', 'a file, on a terminal', output);
  }

  const messages = toStdout ? process.stderr : process.stdout;
  // Printed only after a capture that works. One that fails gives the same cause in its error.
  let outOfMemoryWarning = '';

  board.on('log', (text) => {
    const start = text.indexOf(DOCTOR_TAG);
    const isHeldBack = !strict && text.startsWith(`${DOCTOR_TAG} out-of-memory`);

    if (verbose) messages.write(text);
    else if (isHeldBack) outOfMemoryWarning = text;
    else if (start >= 0) process.stderr.write(text.slice(start));
  });

  await bootBoard(board);

  const hostFiles: FileCreator = {
    create(path) {
      checkNotInUse(path, filesInUse);
      return createFile(path);
    },
  };
  const sink = await FrameSink.open(board, toStdout ? stdoutFile : hostFiles, output);
  const progress = new Progress(options.count);

  const stop = new AbortController();
  const stopListening = onStopSignal(() => {
    stop.abort();
    board.firmware?.interrupt();
  });
  board.onClosed(stopListening);

  const frames = captureFrames(board, { ...options, copy: false, signal: stop.signal });

  try {
    for await (const frame of frames) {
      if (sink.count === 0) {
        messages.write(describeTables(board, tables));
        await warnIfCropped(board, frame);
      }

      await sink.write(frame);
      progress.update(sink.count);
    }
    await sink.commit();
  } catch (error) {
    await sink.discard();
    if (!stop.signal.aborted || !isExpected(error)) throw error;

    printError(error.message);
    return statusAfterSignal();
  } finally {
    progress.clear();
  }

  if (outOfMemoryWarning) process.stderr.write(outOfMemoryWarning);
  if (!toStdout) messages.write(`${sink.summary(output)}\n`);
  return stop.signal.aborted ? statusAfterSignal() : EXIT_OK;
}

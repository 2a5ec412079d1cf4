import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';

import { toError } from '../../../util/errors.js';
import type { BoardSetup } from '../protocol.js';
import { BuffersPane } from './buffers.js';
import { DoctorPane } from './doctor.js';
import { type Example, examplesFor } from './examples.js';
import { useListener } from './hooks.js';
import { InspectorPane } from './inspector.js';
import { PicturePane } from './picture.js';
import type { SceneFeed } from './scenes.js';
import { ShellTerminal, TerminalPane } from './terminal.js';
import { WorkerClient } from './worker-client.js';

interface BoardProps {
  readonly setup: BoardSetup;
  readonly feed: SceneFeed;
  readonly onSceneCommand: (name: string) => void;
  readonly onProblem: (error: unknown) => void;
}

/** One board and its panes. It is mounted again for another system, sensor, program or table. */
export function BoardView({ setup, feed, onSceneCommand, onProblem }: BoardProps): JSX.Element {
  const worker = useMemo(() => new WorkerClient(), []);
  const shell = useMemo(() => new ShellTerminal(worker), []);

  const [showsLastCapture, setShowsLastCapture] = useState(false);

  /** The effect of a control or a fault shows only in the live picture. */
  function run(line: string): void {
    setShowsLastCapture(false);
    shell.run(line);
  }

  function runExample({ lines, isPhoto = false }: Example): void {
    setShowsLastCapture(isPhoto);
    shell.run(...lines);
  }

  // The boot waits for this, so that the first frame shows the chosen scene.
  const sceneIsSet = useMemo(() => feed.playOn(worker).catch(onProblem), [feed]);

  useListener(worker, 'scene', onSceneCommand);

  useLayoutEffect(() => {
    sceneIsSet
      .then(() => worker.call('boot', setup))
      .then(
        (prompt) => shell.editor.showPrompt(prompt),
        (error: unknown) => shell.editor.print(`${toError(error).message}\n`),
      );
    return () => worker.close();
  }, []);

  return (
    <main>
      <PicturePane
        worker={worker}
        showsLastCapture={showsLastCapture}
        setShowsLastCapture={setShowsLastCapture}
      />
      <TerminalPane
        shell={shell}
        examples={examplesFor(setup.os, setup.sensor)}
        onExample={runExample}
      />
      <aside>
        <InspectorPane worker={worker} run={run} />
        <BuffersPane worker={worker} />
        <DoctorPane worker={worker} run={run} />
      </aside>
    </main>
  );
}

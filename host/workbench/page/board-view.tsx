import type { JSX } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';

import type { CImage } from '../../../c/bridge/program.js';
import { toError } from '../../../util/errors.js';
import { BuffersPane } from './buffers.js';
import { DoctorPane } from './doctor.js';
import { examplesFor } from './examples.js';
import { useListener } from './hooks.js';
import { InspectorPane } from './inspector.js';
import { PicturePane } from './picture.js';
import type { SceneFeed } from './scenes.js';
import { ShellTerminal, TerminalPane } from './terminal.js';
import { WorkerClient } from './worker-client.js';

interface BoardProps {
  readonly os: string;
  readonly sensor: string;
  readonly program: CImage | undefined;
  readonly feed: SceneFeed;
  readonly onSceneCommand: (name: string) => void;
  readonly onProblem: (error: unknown) => void;
}

/** One board and its panes. It is mounted again for another system, sensor or program. */
export function BoardView({
  os,
  sensor,
  program,
  feed,
  onSceneCommand,
  onProblem,
}: BoardProps): JSX.Element {
  const worker = useMemo(() => new WorkerClient(), []);
  const shell = useMemo(() => new ShellTerminal(worker), []);

  // The boot waits for this, so that the first frame shows the chosen scene.
  const sceneIsSet = useMemo(() => feed.playOn(worker).catch(onProblem), [feed]);

  useListener(worker, 'scene', onSceneCommand);

  useLayoutEffect(() => {
    sceneIsSet
      .then(() => worker.call('boot', os, sensor, program))
      .then(
        (prompt) => shell.editor.showPrompt(prompt),
        (error: unknown) => shell.editor.print(`${toError(error).message}\n`),
      );
    return () => worker.close();
  }, []);

  return (
    <main>
      <PicturePane worker={worker} />
      <TerminalPane shell={shell} examples={examplesFor(os, sensor)} />
      <aside>
        <InspectorPane worker={worker} run={shell.run} />
        <BuffersPane worker={worker} />
        <DoctorPane worker={worker} run={shell.run} />
      </aside>
    </main>
  );
}

import type { JSX } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';

import { toError } from '../../../util/errors.js';
import { BuffersPane } from './buffers.js';
import { DoctorPane } from './doctor.js';
import { examplesFor } from './examples.js';
import { useListener } from './hooks.js';
import { InspectorPane } from './inspector.js';
import { Link } from './worker-client.js';
import { PicturePane } from './picture.js';
import type { SceneFeed } from './scenes.js';
import { ShellTerminal, TerminalPane } from './terminal.js';

interface BoardProps {
  readonly os: string;
  readonly sensor: string;
  readonly feed: SceneFeed;
  readonly onSceneCommand: (name: string) => void;
  readonly onProblem: (error: unknown) => void;
}

/** One board and its panes. Another system or sensor takes another of these. */
export function BoardView({
  os,
  sensor,
  feed,
  onSceneCommand,
  onProblem,
}: BoardProps): JSX.Element {
  const link = useMemo(() => new Link(), []);
  const shell = useMemo(() => new ShellTerminal(link), []);

  // The first frame already shows the chosen scene.
  const sceneIsSet = useMemo(() => feed.playOn(link).catch(onProblem), [feed]);

  useListener(link, 'scene', onSceneCommand);

  useLayoutEffect(() => {
    sceneIsSet
      .then(() => link.ask('boot', os, sensor))
      .then(
        (prompt) => shell.editor.showPrompt(prompt),
        (error: unknown) => shell.editor.print(`${toError(error).message}\n`),
      );
    return () => link.close();
  }, []);

  return (
    <main>
      <PicturePane link={link} />
      <TerminalPane shell={shell} examples={examplesFor(os, sensor)} />
      <aside>
        <InspectorPane link={link} run={shell.run} />
        <BuffersPane link={link} />
        <DoctorPane link={link} run={shell.run} />
      </aside>
    </main>
  );
}

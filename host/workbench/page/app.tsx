import type { JSX, TargetedEvent } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

import { SYSTEMS } from '../../../adapter/os.js';
import { BOARD_DEFAULTS } from '../../../bsp/board/options.js';
import { SENSORS } from '../../../bsp/board/sensors.js';
import { BUILT_IN_SCENES } from '../../../bsp/scenes/built-in.js';
import { toError } from '../../../util/errors.js';
import type { Preset } from '../protocol.js';
import { BoardView } from './board-view.js';
import { Choice } from './choice.js';
import { useBuild } from './program.js';
import { type SceneFeed, builtInFeed, feedOfSceneCommand, fileFeed, webcamFeed } from './scenes.js';
import { type OpenTable, isTable, openTable } from './tables.js';

export interface InitialState extends Pick<Preset, 'os' | 'sensor' | 'program'> {
  readonly feed: SceneFeed;
  readonly problem?: string;
}

/** The page reads these from its URL when it opens, so they last over a reload. */
function keepInUrl(choices: Record<string, string>): void {
  const url = new URL(location.href);

  for (const [key, value] of Object.entries(choices)) url.searchParams.set(key, value);
  history.replaceState(null, '', url);
}

export function App(initial: InitialState): JSX.Element {
  const [{ os, sensor }, setBoard] = useState({ os: initial.os, sensor: initial.sensor });
  const [feed, setFeed] = useState(initial.feed);
  const [problem, setProblem] = useState(initial.problem);
  const [table, setTable] = useState<OpenTable & { readonly id: number }>();
  const build = useBuild(initial.program);
  const picker = useRef<HTMLInputElement>(null);
  const lastChoice = useRef<unknown>(undefined);

  const report = (error: unknown): void => setProblem(toError(error).message);
  useLayoutEffect(() => {
    return () => feed.close();
  }, [feed]);

  // Each new key is a new board, which has none of the last one's files.
  const boardKey = `${os} ${sensor} ${build.version} ${table?.table && table.id}`;
  useLayoutEffect(() => {
    if (feed.isOnBoard) setFeed(builtInFeed(BOARD_DEFAULTS.scene));
  }, [boardKey]);

  /** The current scene stays if `next` fails to open, or if another has been chosen by then. */
  function show(next: SceneFeed | Promise<SceneFeed>): void {
    setProblem(undefined);
    lastChoice.current = next;

    Promise.resolve(next).then((opened) => {
      if (lastChoice.current !== next) return opened.close();

      setFeed(opened);
      if (BUILT_IN_SCENES.includes(opened.name)) keepInUrl({ scene: opened.name });
    }, report);
  }

  function changeBoard(change: { os: string } | { sensor: string }): void {
    setBoard({ os, sensor, ...change });
    keepInUrl(change);
    if ('sensor' in change) setTable(undefined);
  }

  /** The present driver stays if the table cannot be read. */
  function load(wanted: OpenTable): void {
    setProblem(undefined);
    openTable(wanted, sensor).then(
      (opened) => setTable({ ...opened, id: (table?.id ?? 0) + 1 }),
      report,
    );
  }

  function openFile(files: FileList | null | undefined): void {
    const file = files?.[0];
    if (!file) return;

    isTable(file).then(
      (isText) => (isText ? load({ file, names: [] }) : show(fileFeed(file))),
      report,
    );
  }

  function pick({ currentTarget: input }: TargetedEvent<HTMLInputElement>): void {
    openFile(input.files);
    input.value = '';
  }

  function drop(event: DragEvent): void {
    event.preventDefault();
    openFile(event.dataTransfer?.files);
  }

  return (
    <div class="app" onDragOver={(event) => event.preventDefault()} onDrop={drop}>
      <header class="bar">
        <h1>camboard</h1>
        <Choice
          label="System"
          choices={initial.program ? [os] : Object.keys(SYSTEMS)}
          value={os}
          onChoose={(name) => changeBoard({ os: name })}
        />
        <Choice
          label="Sensor"
          choices={Object.keys(SENSORS)}
          value={sensor}
          onChoose={(name) => changeBoard({ sensor: name })}
        />
        <Choice
          label="Scene"
          choices={BUILT_IN_SCENES}
          value={feed.name}
          onChoose={(name) => show(builtInFeed(name))}
        />

        <button title="Or drop one on the page" onClick={() => picker.current?.click()}>
          Open a picture, video or table…
        </button>
        <button onClick={() => show(webcamFeed())}>Webcam</button>
        <input ref={picker} type="file" hidden onChange={pick} />

        {table && table.names.length > 0 && (
          <Choice
            label="Table"
            choices={table.names}
            value={table.name ?? 'choose one'}
            onChoose={(name) => load({ ...table, name })}
          />
        )}
        {table && (
          <button title="Go back to camboard's driver" onClick={() => setTable(undefined)}>
            Remove {table.file.name}
          </button>
        )}

        <span class="bad" role="alert">
          {problem}
        </span>
      </header>

      {build.error && (
        <pre class="build-error bad" role="alert">
          {build.error}
        </pre>
      )}

      {initial.program && !build.image ? (
        !build.error && <p role="status">Building the C program…</p>
      ) : (
        <BoardView
          key={boardKey}
          setup={{ os, sensor, program: build.image, table: table?.table }}
          feed={feed}
          onSceneCommand={(name) => show(feedOfSceneCommand(name))}
          onProblem={report}
        />
      )}
    </div>
  );
}

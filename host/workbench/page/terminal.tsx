import { FitAddon } from '@xterm/addon-fit';
import { Terminal } from '@xterm/xterm';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

import type { Example } from './examples.js';
import { LineEditor } from './line-editor.js';
import type { Link } from './worker-client.js';

/** A terminal with the board's shell on it. */
export class ShellTerminal {
  readonly editor: LineEditor;

  readonly #terminal = new Terminal({
    fontFamily: getComputedStyle(document.body).getPropertyValue('--mono'),
    fontSize: 13,
    lineHeight: 1.15,
    scrollback: 2000,
  });

  constructor(link: Link) {
    const terminal = this.#terminal;

    this.editor = new LineEditor({
      write: (text) => terminal.write(text),
      columns: () => terminal.cols,
      run: (line) => link.ask('run', line),
      complete: (line) => link.ask('complete', line),
      interrupt: () => void link.ask('interrupt'),
    });

    terminal.onData((keys) => this.editor.type(keys));
    terminal.attachCustomKeyEventHandler((event) => !this.#isForBrowser(event));
    link.on('log', (text) => this.editor.print(text));
  }

  /** Runs lines as if they were typed. */
  readonly run = (...lines: readonly string[]): void => {
    this.editor.submit(lines);
    this.#terminal.scrollToBottom();
  };

  /** Returns the undo. */
  mount(element: HTMLElement): () => void {
    const terminal = this.#terminal;
    const fit = new FitAddon();
    const resizes = new ResizeObserver(() => fit.fit());
    const scheme = matchMedia('(prefers-color-scheme: dark)');

    function takeColours(): void {
      const { backgroundColor: background, color: foreground } = getComputedStyle(element);
      terminal.options.theme = {
        background,
        foreground,
        cursor: foreground,
        cursorAccent: background,
        selectionBackground: '#5b8def55',
      };
    }

    terminal.loadAddon(fit);
    terminal.open(element);
    takeColours();
    fit.fit();
    resizes.observe(element);
    scheme.addEventListener('change', takeColours);

    // Choosing another sensor by keyboard must not lose the place.
    if (document.activeElement === document.body) terminal.focus();

    return () => {
      resizes.disconnect();
      scheme.removeEventListener('change', takeColours);
      terminal.dispose();
    };
  }

  /** Tab leaves the terminal unless there is something to complete, and the clipboard's keys work. */
  #isForBrowser({ key, shiftKey, ctrlKey }: KeyboardEvent): boolean {
    if (key === 'Tab') return shiftKey || this.editor.isEmpty;
    return ctrlKey && (key === 'v' || (key === 'c' && this.#terminal.hasSelection()));
  }
}

export function TerminalPane({
  shell,
  examples,
}: {
  shell: ShellTerminal;
  examples: readonly Example[];
}): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => (element.current ? shell.mount(element.current) : undefined), [shell]);

  return (
    <section class="pane shell" aria-label="Shell">
      <header>
        <h2>Shell</h2>
        {examples.map(({ label, lines }) => (
          <button title={lines.join('\n')} onClick={() => shell.run(...lines)}>
            {label}
          </button>
        ))}
      </header>
      <div class="terminal-frame">
        <div ref={element} />
      </div>
    </section>
  );
}

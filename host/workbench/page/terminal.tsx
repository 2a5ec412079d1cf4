import { FitAddon } from '@xterm/addon-fit';
import { Terminal } from '@xterm/xterm';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

import type { Example } from './examples.js';
import { LineEditor } from './line-editor.js';
import type { WorkerClient } from './worker-client.js';

/** A terminal with the board's shell on it. */
export class ShellTerminal {
  readonly editor: LineEditor;

  readonly #terminal = new Terminal({
    fontFamily: getComputedStyle(document.body).getPropertyValue('--mono'),
    fontSize: 13,
    lineHeight: 1.15,
    scrollback: 2000,
  });

  constructor(worker: WorkerClient) {
    const terminal = this.#terminal;

    this.editor = new LineEditor({
      write: (text) => terminal.write(text),
      columns: () => terminal.cols,
      run: (line) => worker.call('run', line),
      complete: (line) => worker.call('complete', line),
      interrupt: () => void worker.call('interrupt'),
    });

    terminal.onData((keys) => this.editor.type(keys));
    terminal.attachCustomKeyEventHandler((event) => !this.#isForBrowser(event));
    worker.on('log', (text) => this.editor.print(text));
  }

  /** Runs lines as if they were typed. */
  readonly run = (...lines: readonly string[]): void => {
    this.editor.submit(lines);
    this.#terminal.scrollToBottom();
  };

  /** Returns a function that unmounts it. */
  mount(element: HTMLElement): () => void {
    const terminal = this.#terminal;
    const fit = new FitAddon();
    const resizes = new ResizeObserver(() => fit.fit());
    const scheme = matchMedia('(prefers-color-scheme: dark)');

    function applyTheme(): void {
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
    applyTheme();
    fit.fit();
    resizes.observe(element);
    scheme.addEventListener('change', applyTheme);

    // Do not take the focus from a control, such as the list in which a sensor was just chosen.
    if (document.activeElement === document.body) terminal.focus();

    return () => {
      resizes.disconnect();
      scheme.removeEventListener('change', applyTheme);
      terminal.dispose();
    };
  }

  /**
   * Tab leaves the terminal unless there is something to complete, and the clipboard's keys work.
   */
  #isForBrowser({ key, shiftKey, ctrlKey }: KeyboardEvent): boolean {
    if (key === 'Tab') return shiftKey || this.editor.isEmpty;
    return ctrlKey && (key === 'v' || (key === 'c' && this.#terminal.hasSelection()));
  }
}

export function TerminalPane({
  shell,
  examples,
  onExample,
}: {
  shell: ShellTerminal;
  examples: readonly Example[];
  onExample: (example: Example) => void;
}): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => (element.current ? shell.mount(element.current) : undefined), [shell]);

  return (
    <section class="pane shell" aria-label="Shell">
      <header>
        <h2>Shell</h2>
        {examples.map((example) => (
          <button title={example.lines.join('\n')} onClick={() => onExample(example)}>
            {example.label}
          </button>
        ))}
      </header>
      <div class="terminal-frame">
        <div ref={element} />
      </div>
    </section>
  );
}

// The captured picture, with its figures, zoom, and the values under the pointer.

import type { JSX, TargetedPointerEvent } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

import { clamp } from '../../../kernel/numbers.js';
import type { Shot, StreamState } from '../protocol.js';
import { download } from './download.js';
import { useLatest, useListener } from './hooks.js';
import type { Link } from './link.js';
import { describeSamples } from './samples.js';

const ZOOMS = [1, 2, 4, 8, 16];

const ARROWS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

interface Point {
  readonly x: number;
  readonly y: number;
}

function paint(canvas: HTMLCanvasElement, { picture: { width, height, data } }: Shot): void {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });

  const pixels = new Uint8ClampedArray(data.buffer as ArrayBuffer, data.byteOffset, data.length);
  canvas.getContext('2d')?.putImageData(new ImageData(pixels, width, height), 0, 0);
}

function describePoint({ frame, picture }: Shot, { x, y }: Point): string {
  if (x < 0 || y < 0 || x >= picture.width || y >= picture.height) return '';

  const [red, green, blue] = picture.data.subarray(4 * (y * picture.width + x));
  return [`${x}, ${y}`, describeSamples(frame, x, y), `R ${red}  G ${green}  B ${blue}`]
    .filter(Boolean)
    .join('   ');
}

function describeStream({ frame }: Shot, stream: StreamState | undefined): string {
  const format = `${frame.width}×${frame.height} ${frame.format}`;
  if (!stream?.fps) return format;

  return `${format} · ${stream.fps.toFixed(1)} fps · ${stream.drops} dropped`;
}

/** The pixel under the pointer. A picture that is fitted has bars beside it, or above and below. */
function pointOf({
  currentTarget: canvas,
  offsetX,
  offsetY,
}: TargetedPointerEvent<HTMLCanvasElement>): Point {
  const { width, height, clientWidth, clientHeight } = canvas;
  const scale = Math.min(clientWidth / width, clientHeight / height);

  return {
    x: Math.floor((offsetX - clientWidth / 2) / scale + width / 2),
    y: Math.floor((offsetY - clientHeight / 2) / scale + height / 2),
  };
}

function scrollToCentre(stage: Element | null | undefined): void {
  stage?.scrollTo(
    (stage.scrollWidth - stage.clientWidth) / 2,
    (stage.scrollHeight - stage.clientHeight) / 2,
  );
}

export function PicturePane({ link }: { link: Link }): JSX.Element {
  const stream = useLatest(link, 'snapshot')?.stream;
  const [zoom, setZoom] = useState(0);
  const [point, setPoint] = useState<Point>();
  const [isHeld, setHeld] = useState(false);

  // Frames come too often for a render each, so they are kept beside the state.
  const canvas = useRef<HTMLCanvasElement>(null);
  const view = useRef<{ latest?: Shot; commanded?: Shot; isHeld?: boolean }>({}).current;
  const shown = (): Shot | undefined => (view.isHeld ? view.commanded : view.latest);
  view.isHeld = isHeld;

  function repaint(): void {
    const shot = shown();
    if (canvas.current && shot) paint(canvas.current, shot);
  }

  useLayoutEffect(repaint, [isHeld]);
  useLayoutEffect(() => scrollToCentre(canvas.current?.parentElement), [zoom]);
  useListener(link, 'shot', (shot) => {
    view.latest = shot;
    if (shot.isCommanded) view.commanded = shot;

    repaint();
    requestAnimationFrame(() => void link.ask('pictureShown'));
  });

  const shot = shown();
  const isLive = stream?.source === 'live';

  function movePoint(event: KeyboardEvent): void {
    const [right, down] = ARROWS[event.key] ?? [];
    if (right === undefined || down === undefined || !shot) return;

    const { width, height } = shot.picture;
    const { x, y } = point ?? { x: width >> 1, y: height >> 1 };
    const step = event.shiftKey ? 10 : 1;

    event.preventDefault();
    setPoint({
      x: clamp(x + right * step, 0, width - 1),
      y: clamp(y + down * step, 0, height - 1),
    });
  }

  function saveBuffer(): void {
    const frame = shown()?.frame;
    if (frame)
      download(
        `frame-${frame.width}x${frame.height}.${frame.format.trim().toLowerCase()}`,
        new Blob([frame.data.slice()]),
      );
  }

  return (
    <section class="pane picture" aria-label="Picture">
      <header>
        <h2>Picture</h2>
        <span class="figures">{shot && describeStream(shot, isHeld ? undefined : stream)}</span>

        <button
          disabled={stream?.source === 'command'}
          onClick={() => void link.ask('setLive', !isLive)}
        >
          {isLive ? 'Stop' : 'Start'} live view
        </button>
        <button
          aria-pressed={isHeld}
          disabled={!view.commanded}
          title="The last frame that a command has captured"
          onClick={() => setHeld(!isHeld)}
        >
          Last capture
        </button>
      </header>

      <div class="stage">
        <canvas
          ref={canvas}
          class={zoom ? 'zoomed' : 'fitted'}
          style={zoom && shot ? { width: `${zoom * shot.picture.width}px` } : undefined}
          tabIndex={0}
          aria-label="The captured picture. The arrow keys choose a pixel."
          onPointerMove={(event) => setPoint(pointOf(event))}
          onPointerLeave={() => setPoint(undefined)}
          onKeyDown={movePoint}
        />
      </div>
      {stream?.failure && !isHeld && (
        <p class="failure" role="alert">
          The live view has stopped: {stream.failure}
        </p>
      )}

      <footer>
        <span class="values">{shot && point && describePoint(shot, point)}</span>

        <select
          aria-label="Zoom"
          value={zoom}
          onChange={({ currentTarget }) => setZoom(Number(currentTarget.value))}
        >
          <option value={0}>Fit</option>
          {ZOOMS.map((each) => (
            <option value={each}>{each}×</option>
          ))}
        </select>
        <button
          disabled={!shot}
          onClick={() => canvas.current?.toBlob((blob) => blob && download('frame.png', blob))}
        >
          Save PNG
        </button>
        <button disabled={!shot} onClick={saveBuffer}>
          Save buffer
        </button>
      </footer>
    </section>
  );
}

// The captured picture, with its figures, zoom, and the values under the pointer.

import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

import type { Shot, StreamState } from '../protocol.js';
import { download } from './download.js';
import { type Point, boxOf, movedBy, pixelUnder, scrollToCentre } from './geometry.js';
import { useLatest, useListener } from './hooks.js';
import type { Link } from './worker-client.js';
import { describeSamples } from './samples.js';

const ZOOMS = [1, 2, 4, 8, 16];
const NEAREST: ScrollIntoViewOptions = { block: 'nearest', inline: 'nearest' };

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

export function PicturePane({ link }: { link: Link }): JSX.Element {
  const stream = useLatest(link, 'snapshot')?.stream;
  const [zoom, setZoom] = useState(0);
  const [point, setPoint] = useState<Point & { isMarked?: boolean }>();
  const [isHeld, setHeld] = useState(false);
  const marker = useRef<HTMLDivElement>(null);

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
  useLayoutEffect(() => void marker.current?.scrollIntoView(NEAREST), [point]);
  useListener(link, 'shot', (shot) => {
    view.latest = shot;
    if (shot.isCommanded) view.commanded = shot;

    repaint();
    requestAnimationFrame(() => void link.ask('pictureShown'));
  });

  const shot = shown();
  const isLive = stream?.source === 'live';

  function movePoint(event: KeyboardEvent): void {
    const next = shot && movedBy(event, shot.picture, point);
    if (!next) return;

    event.preventDefault();
    setPoint({ ...next, isMarked: true });
  }

  function toggleLive(): void {
    if (!isLive) setHeld(false);
    void link.ask('setLive', !isLive);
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

        <button disabled={stream?.source === 'command'} onClick={toggleLive}>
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
          onPointerMove={(event) => setPoint(pixelUnder(event.currentTarget, event))}
          onPointerLeave={() => setPoint(undefined)}
          onKeyDown={movePoint}
          onBlur={() => setPoint(undefined)}
        />
        {point?.isMarked && canvas.current && (
          <div ref={marker} class="marker" style={boxOf(canvas.current, point)} />
        )}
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

import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

import { CLI } from './cli.js';
import { meanError, readPicture } from './oracles.js';

export const SAME_PICTURE = 4;

/** Starts `camboard web` on a free port. */
export function startServer(args = [], { command = CLI, cwd } = {}) {
  const child = spawn(process.execPath, [command, 'web', '--port', '0', ...args], { cwd });
  const ended = new Promise((resolve) => child.on('close', resolve));
  let errors = '';

  child.stderr.on('data', (text) => (errors += text));

  return new Promise((resolve, reject) => {
    const stop = () => child.kill('SIGINT') && ended;

    child.stdout.once('data', (text) => resolve({ url: /http\S+/.exec(text)[0], stop }));
    void ended.then(() => reject(new Error(errors)));
  });
}

function findChromium() {
  const places = process.env.PATH.split(delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
  );
  const path = process.env.CHROMIUM ?? places.find(existsSync);

  if (!path) throw new Error('Chromium is not on PATH: install it, or name it in $CHROMIUM');
  return path;
}

/** Its webcam is a test pattern. */
export async function launchBrowser() {
  const { chromium } = await import('playwright-core');
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--use-fake-device-for-media-stream',
    '--use-fake-ui-for-media-stream',
  ];

  return chromium.launch({ executablePath: findChromium(), args });
}

/** The workbench, as a user works it. */
export class Workbench {
  /** Console errors, exceptions, and requests to anywhere but its own server. */
  problems = [];

  /** Resolves once it streams. */
  static async open(browser, url, options = {}) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ...options });
    const workbench = Object.assign(new Workbench(), { page });
    const isOwn = (address) => new URL(address).origin === new URL(url).origin;

    page.on('console', (line) => line.type() === 'error' && workbench.problems.push(line.text()));
    page.on('pageerror', (error) => workbench.problems.push(error.message));
    page.on('request', (request) => isOwn(request.url()) || workbench.problems.push(request.url()));

    await page.goto(url);
    await workbench.sees('Picture', /fps/);
    return workbench;
  }

  pane(name) {
    return this.page.getByRole('region', { name });
  }

  sees(pane, text) {
    return this.pane(pane).getByText(text).first().waitFor();
  }

  click(name, role = 'button') {
    return this.page.getByRole(role, { name, exact: true }).click();
  }

  async type(line) {
    await this.page.getByRole('textbox', { name: 'Terminal input' }).focus();
    await this.page.keyboard.type(`${line}\n`);
  }

  choose(label, option) {
    return this.page.getByRole('combobox', { name: label }).selectOption(option);
  }

  /** What the canvas shows. */
  async picture() {
    const url = await this.page.locator('.stage canvas').evaluate((canvas) => canvas.toDataURL());
    return readPicture(Buffer.from(url.split(',')[1], 'base64'));
  }

  /** Frames come when they come, so it waits for up to a minute. Resolves to the last picture. */
  async pictureWhen(isRight) {
    const deadline = Date.now() + 60_000;

    for (;;) {
      await setTimeout(100);

      const picture = await this.picture();
      if (isRight(picture) || Date.now() > deadline) return picture;
    }
  }

  /** The error that is left once the canvas is like `expected`. */
  async errorFrom(expected) {
    const isLike = (picture) => meanError(picture, expected) < SAME_PICTURE;
    return meanError(await this.pictureWhen(isLike), expected);
  }
}

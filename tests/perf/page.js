// Five minutes of VGA preview in the workbench, in headless Chromium, with someone typing.

import { setTimeout } from 'node:timers/promises';

import { Workbench, launchBrowser, startServer } from '../support/web.js';
import { median, run, timed } from './measure.js';

const MINUTES = 5;
const MINUTE_MS = 60_000;

/** The renderer's process holds both the page and its worker. */
async function rendererMb(browser) {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const sizes = processInfo
    .filter(({ type }) => type === 'renderer')
    .map(({ id }) => Number(run('ps', ['-o', 'rss=', '-p', id])));

  await session.detach();
  return (1024 * Math.max(...sizes)) / 1e6;
}

/** Runs in the page. */
function countPaints() {
  const { prototype } = globalThis.CanvasRenderingContext2D;
  const { putImageData } = prototype;

  globalThis.paints = 0;
  prototype.putImageData = function (...args) {
    globalThis.paints++;
    putImageData.apply(this, args);
  };
}

/** From Enter until the board's answer is on the screen. */
async function answerMs({ page }, word) {
  await page.keyboard.type(`echo ${word}`);

  return timed(async () => {
    await page.keyboard.press('Enter');
    await page.waitForFunction(
      (text) =>
        globalThis.document.querySelector('.xterm-rows').innerText.split('\n').includes(text),
      word,
    );
  });
}

async function watch(browser, url) {
  const workbench = await Workbench.open(browser, url);
  const [answers, sizes] = [[], []];

  await workbench.click('Its preview');
  await workbench.sees('Shell', 'fps:30');
  await workbench.type('');
  await workbench.page.evaluate(countPaints);

  const ms = await timed(async () => {
    while (sizes.length < MINUTES) {
      const samples = [];

      for (const end = Date.now() + MINUTE_MS; Date.now() < end; await setTimeout(2000)) {
        answers.push(await answerMs(workbench, `line${answers.length}`));
        samples.push(await rendererMb(browser));
      }
      sizes.push(Math.round(median(samples)));
    }
  });

  return {
    fps: (1000 * (await workbench.page.evaluate('paints'))) / ms,
    drops: Number(/(\d+) dropped/.exec(await workbench.pane('Picture').innerText())[1]),
    answers,
    sizes,
  };
}

/** Resolves to the frames drawn a second, those dropped, each answer's ms, and each minute's MB. */
export async function watchPage() {
  const server = await startServer(['--sensor', 'ov5640', '--scene', 'moving']);
  let browser;

  try {
    browser = await launchBrowser();
    return await watch(browser, server.url);
  } finally {
    await browser?.close();
    await server.stop();
  }
}

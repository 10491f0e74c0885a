/* What the handheld's browser tests have in common: reading its screen, and reaching into its device. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { openPack, writePack } from '../../src/city/pack.ts';
import type { Tab } from '../support/browser.ts';

/** In the built-in city this is best done by tram or by Park & Ride, and the car is not worth a card. */
export const COMMUTE = 'from=Hucknall&to=Old Market Square';
/** This has a card for each of those three. */
export const THREE_WAYS = 'from=Hucknall&to=Lace Market';

export const key = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });
export const link = (page: Page, name: string | RegExp) => page.getByRole('link', { name, exact: true });
export const stripKey = (page: Page, name: string) => page.getByRole('navigation').getByRole('link', { name });
export const dialogKey = (page: Page, name: string | RegExp) =>
  page.getByRole('dialog').getByRole('button', { name, exact: true });

export const addStyle = (page: Page, css: string) =>
  page.evaluate(async (text) => void document.adoptedStyleSheets.push(await new CSSStyleSheet().replace(text)), css);

const textOf = async (locator: Locator) => (await locator.allInnerTexts()).join(' | ').replace(/\s+/g, ' ').trim();
/** Polls what something says, as in `await seen(page.locator('h2')).toBe('Cities')`. */
export const seen = (locator: Locator) => expect.poll(() => textOf(locator));
export const notices = (page: Page) => seen(page.locator('.notice p'));
export const ends = (page: Page) => seen(page.locator('.end-name'));

export const paramOf = (page: Page, name: string) => new URLSearchParams(page.url().split('?')[1]).get(name);

/** What each card says, once the advice has caught up with the address. */
export async function cards(page: Page): Promise<string[]> {
  await page.locator('.answer[aria-busy=false] .journey-card').first().waitFor();
  return page.locator('.journey-card > button > .visually-hidden').allTextContents();
}

/** Polls the forms of the cards. It waits for an answer, as any form is absent until there is one. */
export const forms = (page: Page) =>
  expect.poll(() =>
    page
      .locator('.answer[aria-busy=false]')
      .evaluate((answer) => Array.from(answer.querySelectorAll('.journey-card'), (card) => card.dataset.form)),
  );

export async function savePlace({ page, go }: Tab, kind: string, text: string) {
  await go(`search?save=${kind}&q=${text}`);
  await page.locator('[data-option]').first().click();
  await page.locator('.notice', { hasText: new RegExp(`${kind} is now`, 'i') }).waitFor();
}

export async function tipOf(page: Page, end: string) {
  const { x, y, width, height } = (await page.locator(`.pin.${end}`).boundingBox())!;
  return { x: x + width / 2, y: y + height };
}

/** Puts a finger on the screen, to be moved by some pixels at a time and then lifted. */
export async function fingerAt(page: Page, { x, y }: { x: number; y: number }) {
  const session = await page.context().newCDPSession(page);
  await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] });
  return {
    async move(right: number, down: number, steps = 3) {
      for (let step = 0; step < steps; step++) {
        // Ionic drops a move that comes in the same frame as another.
        if (step === steps - 1)
          await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
        const touchPoints = [{ x: (x += right / steps), y: (y += down / steps) }];
        await session.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints });
      }
    },
    lift: () => session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] }),
  };
}

/** As when the app comes back to the front, which is when it looks at the clock, the site and its storage. */
export const resume = (page: Page) => page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));

/** `at` is in seconds, or an ISO time. */
export async function setClock(page: Page, at: number | string) {
  await page.context().clock.setFixedTime(typeof at === 'number' ? 1000 * at : at);
  await resume(page);
}

/** The keys of one of the database's stores, or with a key, its value. */
export function stored(page: Page, store: string, name?: string) {
  return page.evaluate(
    async ([storeName, wanted]) => {
      const result = (request) =>
        new Promise<any>((done) => request.addEventListener('success', () => done(request.result)));
      const database = await result(indexedDB.open('wayleaf'));
      const objects = database.transaction(storeName).objectStore(storeName);
      return result(wanted ? objects.get(wanted) : objects.getAllKeys()).finally(() => database.close());
    },
    [store, name],
  );
}

/** The small town of the format fixtures, with changes to its header. */
export function leafby(header = {}): Uint8Array {
  const city = openPack(new Uint8Array(readFileSync('tests/formats/format-1.pack')));
  return writePack({ ...city, header: { ...city.header, ...header } });
}

/** An empty folder, for the length of the test. */
export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'wayleaf-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The arguments that give `serve` or `site` a pack. */
export function cityArguments(pack: Uint8Array): string[] {
  const path = join(temporaryFolder(), 'pack.city');
  writeFileSync(path, pack);
  return ['--city', path];
}

export async function pickFiles(opener: Locator, files: Record<string, Uint8Array | string>) {
  const choosing = opener.page().waitForEvent('filechooser');
  // The browser is asked to report choosers only now, and one that opens before it has agreed is never seen.
  await opener.page().evaluate(() => new Promise((done) => setTimeout(done, 100)));
  const [chooser] = await Promise.all([choosing, opener.tap()]);
  await chooser.setFiles(
    Object.entries(files).map(([name, bytes]) => ({ name, mimeType: '', buffer: Buffer.from(bytes) })),
  );
}

export async function downloaded(opener: Locator): Promise<Buffer> {
  const [download] = await Promise.all([opener.page().waitForEvent('download'), opener.tap()]);
  return readFileSync(await download.path());
}

export const printedPages = async (page: Page, format: string) =>
  (await page.pdf({ format })).toString('latin1').match(/\/Type \/Page\b/g)?.length;

/** Words on the screen that are clipped by what holds them, or broken across lines without a hyphen. */
export const cutWords = (page: Page) =>
  page.evaluate(() => {
    const [found, range] = [new Set<string>(), new Range()];
    const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
      const [text, holder] = [texts.currentNode, texts.currentNode.parentElement!];
      if (!holder.checkVisibility({ visibilityProperty: true }) || holder.closest('.visually-hidden, svg')) continue;
      let frame = holder;
      while (frame.parentElement && getComputedStyle(frame).overflowX === 'visible') frame = frame.parentElement;
      const { left, right } = frame.getBoundingClientRect();
      if (right - left < 2) continue;
      for (const { 0: word, index } of text.textContent!.matchAll(/\p{L}+/gu)) {
        range.setStart(text, index);
        range.setEnd(text, index + word.length);
        const boxes = [...range.getClientRects()];
        if (boxes.some((box) => box.right > right + 1 || box.left < left - 1)) found.add(`cut ${word}`);
        if (boxes.length > 1 && getComputedStyle(holder).hyphens !== 'auto') found.add(`broken ${word}`);
      }
    }
    return [...found];
  });

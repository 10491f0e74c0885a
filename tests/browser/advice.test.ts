import { expect, test } from 'vitest';
import { mapDrawn, readyOffline, seriousFindings, serve, visit } from '../support/browser.ts';

test('an address gives advice', async () => {
  const { page, go } = await visit(await serve());
  await go('advise?from=Clifton&to=Hucknall');
  await expect.poll(() => page.locator('.journey-card').count()).toBeGreaterThan(1);
  await mapDrawn(page);
  await readyOffline(page);
  expect(await seriousFindings(page)).toEqual([]);
});

import { expect, test } from 'vitest';
import { featureFinder, missingIn } from '../tools/browsers.ts';

/** What the built app may use although one of the oldest browsers lacks it, and why. */
const EXCUSED = {
  'has a polyfill': 'OffscreenCanvas DecompressionStream .toSorted() .toReversed() .toSpliced() .with() .roundRect()',
  'is used only if it is there':
    'Symbol.dispose Symbol.asyncDispose Error.captureStackTrace navigator.wakeLock navigator.vibrate .vibrate() navigator.share .share() navigator.permissions .CSSStyleSheet() .replaceSync() Intl.Segmenter VideoFrame .copyTo()',
  'is our own method or a library’s, with the name of a new one':
    '.handle() .dispose() .chunks() .toArray() .take() .when() .addElement() .capture() .resize() .drop() .difference() .zip() .priority()',
  'is the method of WebAssembly’s memory, which MDN lists apart': '.grow()',
  'is reached only by a time in a message, and no message has one': '.maximize()',
  'only adds polish':
    'resize @page container-type @container color-mix() overscroll-behavior scrollbar-width font-variant-position font-variant-alternates baseline-shift color-rendering zoom',
};

test('the built app needs nothing that the oldest browsers lack', () => {
  const excused = Object.values(EXCUSED).flatMap((features) => features.split(' '));
  const missing = missingIn('dist/app');
  expect([...missing.keys()]).toEqual(expect.arrayContaining(['OffscreenCanvas', 'overscroll-behavior']));
  expect([...missing].filter(([feature]) => !excused.includes(feature))).toEqual([]);
});

test('new functions, methods, syntax and styles are noticed', () => {
  const find = featureFinder();
  expect(
    [
      ...find('URL.canParse(a); Object.groupBy(b); form.requestSubmit(); /(?<=a)b/; c.at(1); class D { static {} }'),
    ].toSorted(),
  ).toEqual(['.requestSubmit()', 'Object.groupBy', 'StaticBlock', 'URL.canParse', 'lookbehind']);
  expect([...find('a{color:red;text-wrap:balance}', true)]).toEqual(['text-wrap']);
});

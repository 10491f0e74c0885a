import { expect, test } from 'vitest';
import { looseWordsIn } from '../../tools/messages/loose-words.ts';
import { sourcePaths } from '../../tools/messages/source.ts';

const found = (code) => looseWordsIn('a.ts', code).map((line) => line.replace(/^\S+ /, ''));

test.each([
  ['html`<p>Hello</p>`', ['Hello']],
  ['html`<p>${a} min</p>`', ['§ min']],
  ['html`<a aria-label="Close" class="big key">${a}</a>`', ['Close']],
  ["button('plus', 'Add')", ['Add']],
  ['say(`${a} to go`)', ['§ to go']],
  ["t('Go to {place}', { place: a ?? 'the shop' })", ['the shop']],
  ["html`<p class=${a ? 'big key' : ''}>${t('Hello there')} · CO₂e</p>`", []],
  ["key === 'Escape' && box.querySelector('ul li') && go('travel-plan')", []],
])('in %s the loose words are %j', (code, words) => expect(found(code)).toEqual(words));

test.each(['app', 'game', 'map', 'words', 'questions/travel-plan'])('src/%s says nothing but messages', (folder) => {
  expect(sourcePaths(`src/${folder}`).flatMap((path) => looseWordsIn(path))).toEqual([]);
});

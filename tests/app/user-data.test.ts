/* People keep what they export. Never remake user-data-1.json: a new version gets a new fixture beside it. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { merged, NEW_USER, parseUserFile, readUserData, withRecent, withSaved } from '../../src/app/state/user-data.ts';

const text = readFileSync('tests/app/user-data-1.json', 'utf8');
const exported = JSON.parse(text);
const place = (name) => ({ name, place: name, point: [0, 0] });

test.each([
  ['as it was written', Buffer.from(text)],
  ['with a byte-order mark', Buffer.from(`\ufeff${text}`)],
  ['in UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['in big-endian UTF-16 with no mark', Buffer.from(text, 'utf16le').swap16()],
])('an export in version 1 opens %s', (_, bytes) => {
  expect(parseUserFile(bytes, 'mine.json')).toMatchObject(exported);
});

test.each([
  ['', 'is not Wayleaf data'],
  ['null', 'is not Wayleaf data'],
  [text.slice(0, 200), 'cut short'],
  [JSON.stringify({ ...exported, version: 2 }), 'is from a newer Wayleaf; update Wayleaf'],
  [JSON.stringify({ ...exported, saved: [{ ...exported.saved[0], point: 'here' }] }), 'damaged at "saved.0.point"'],
  [JSON.stringify({ ...exported, preferences: { bike: 'false' } }), 'damaged at "preferences.bike"'],
  [JSON.stringify({ ...exported, preferences: { people: 0 } }), 'damaged at "preferences"'],
])('a file that cannot be used is refused by name (%#)', (content, cause) => {
  expect(() => parseUserFile(Buffer.from(content), 'mine.json')).toThrow(new RegExp(`^mine.json .*${cause}`));
});

test('a field that a later Wayleaf has added is kept, and one that is missing gets its default', () => {
  const read = readUserData({ ...exported, sound: undefined, later: 1, preferences: { later: 2 } }, 'It');
  expect(read).toMatchObject({ sound: true, later: 1, preferences: { later: 2, people: 1 } });
});

test('an import brings its settings and places, and keeps what only the device has', () => {
  const own = ['home', 'school'].reduce(
    (user, kind) => withSaved(user, { city: 'leafby', kind, ...place(`My ${kind}`) }),
    { ...NEW_USER, city: 'nottingham' },
  );
  const user = merged(own, readUserData(exported, 'It'));
  expect(user).toMatchObject({ units: 'miles', city: 'nottingham', parked: exported.parked });
  expect(user.saved.map(({ name }) => name)).toEqual(['My school', 'Old Mill', 'Café Leafby']);
});

test('recent journeys are the last eight, each once', () => {
  const journeys = [...'ABCDEFGHIC'].map((name) => ({ city: 'leafby', from: place('Home'), to: place(name) }));
  const { recent } = journeys.reduce(withRecent, NEW_USER);
  expect(recent.map(({ to }) => to.name).join('')).toBe('CIHGFEDB');
});

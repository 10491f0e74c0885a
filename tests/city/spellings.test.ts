import { describe, expect, test } from 'vitest';
import { suggestionsFor } from '../../src/questions/suggestions.ts';
import { metresBetween } from '../../src/city/geometry.ts';
import { nameKey } from '../../src/city/names.ts';
import { findPlace } from '../../src/places/place.ts';
import { streets } from '../import/journeys.ts';
import { pointAt, pointsOf } from '../support/osm.ts';

const P = pointsOf('A--a--------b--B', 100);

/** A street with a house at each end, or with two other things. */
async function cityOf(street, a, b = 'place=town name=Leafby') {
  const ways = { AB: `highway=residential name=${street}` };
  return (await streets({ ...P, a: pointAt(300, 20), b: pointAt(1450, 20) }, { ways, nodes: { a, b } })).city;
}

/** What the command takes, and what the app offers first. */
const found = (city, text) => [findPlace(city, text).name, suggestionsFor(city, text, P.B)[0].name];

describe('a short form', () => {
  test.each([
    ['Juniper Blvd', 'Juniper Boulevard'],
    ['Juniper Boulevard', 'Juniper Blvd.'],
    ['Elm Ct', 'Elm Court'],
    ['Elm Cl', 'Elm Close'],
    ['Elm Pl', 'Elm Place'],
    ['Elm Pl', 'Elm Plaza'],
    ['Elm Tce', 'Elm Terrace'],
    ['Pacific Hwy', 'Pacific Highway'],
    ['N Mt Vernon Pkwy', 'North Mount Vernon Parkway'],
    ['Main St NW', 'Main Street Northwest'],
    ['Av. Ipiranga', 'Avenida Ipiranga'],
    ['Ave Ipiranga', 'Av. Ipiranga'],
    ['R. Dr. Flores', 'Rua Doutor Flores'],
    ['Bd St-Michel', 'Boulevard Saint-Michel'],
    ['Bismarckpl.', 'Bismarckplatz'],
  ])('%s is %s, with or without a house number', async (typed, name) => {
    const city = await cityOf(name, `addr:street=${name} addr:housenumber=88`);
    expect([...found(city, typed), ...found(city, `88 ${typed}`)]).toEqual([name, name, `88 ${name}`, `88 ${name}`]);
  });

  test('does not make its long forms one another', async () => {
    const city = await cityOf('Elm Place', 'amenity=cafe name=Mugs');
    expect(() => findPlace(city, 'Elm Platz Nord')).toThrow('has no place called');
    const both = await cityOf('Spine Road', 'place=square name=Elm Place', 'place=square name=Elm Plaza');
    expect(['Elm Place', 'Elm Plaza'].map((text) => findPlace(both, text).name)).toEqual(['Elm Place', 'Elm Plaza']);
    expect(() => findPlace(both, 'Elm Pl')).toThrow('is ambiguous');
  });

  test('finds a house that is written one way on a street that is written the other', async () => {
    const city = await cityOf('Elm Court', 'addr:street=Elm Ct addr:housenumber=4');
    expect(metresBetween(findPlace(city, '4 Elm Court').point, pointAt(300, 20))).toBeLessThan(5);
  });
});

test.each([
  ['Legi', 'Łęgi'],
  ['Łęgi', 'Legi'],
  ['Oro', 'Orø'],
  ['Oroe', 'Orø'],
  ['Aero', 'Ærø'],
  ['Aas', 'Ås'],
  ['Sisli', 'Şişli'],
  ['Igdir', 'Iğdır'],
  ['Da Lat', 'Đà Lạt'],
  ['Hal Far', 'Ħal Far'],
  ['Thorp', 'Þorp'],
  ['Boeuf', 'Bœuf'],
  ['Aiea', 'ʻAiea'],
  ['Parallel', 'Paral·lel'],
  ['ＡＢＣ', 'ABC'],
])('%s on a plain keyboard is %s', async (typed, name) => {
  expect(found(await cityOf('Spine Road', `place=suburb name=${name}`), typed)).toEqual([name, name]);
});

test('what slugs and class codes are made from stays as it was released', () => {
  expect(['Wrocław', 'Mt Isa', 'Saint Albans'].map(nameKey)).toEqual(['wrocław', 'mt isa', 'st albans']);
});

describe('a name without spaces', () => {
  test.each([
    ['自然博物馆', '青叶市自然博物馆'],
    ['自然博物', '青叶市自然博物馆'],
    ['青叶市 自然博物馆', '青叶市自然博物馆'],
    ['科学館', '青葉市立科学館'],
    ['スカイタワー', '青葉スカイタワー'],
    ['중앙박물관', '국립중앙박물관'],
    ['ธรรมชาติวิทยา', 'พิพิธภัณฑ์ธรรมชาติวิทยา'],
    ['ART中心', '青叶ART中心'],
  ])('%s is part of %s', async (typed, name) => {
    expect(found(await cityOf('青叶路', `tourism=museum name=${name}`), typed)).toEqual([name, name]);
  });

  test.each([
    ['that two places have', '博物馆', 'tourism=museum name=自然博物馆', 'tourism=museum name=青叶市历史与艺术博物馆'],
    ['that may be a district', '白云区', 'tourism=museum name=白云区博物馆', undefined],
    ['of a school', '白云新区', 'amenity=university name=白云新区学校', undefined],
  ])('a part %s is offered, and not taken', async (_, typed, a, b) => {
    const city = await cityOf('青叶路', a, b);
    expect(() => findPlace(city, typed)).toThrow(/did you mean/);
    expect(suggestionsFor(city, typed, P.A).map(({ name }) => name)).toContain(a.split('name=')[1]);
  });

  test('takes a house number', async () => {
    const city = await cityOf('青叶路', 'addr:street=青叶路 addr:housenumber=88');
    expect(found(city, '青叶路88号')).toEqual(['88 青叶路', '88 青叶路']);
  });
});

describe('the length of what is searched for', async () => {
  const city = await cityOf('Spine Road', 'amenity=cafe name=Mugs');
  const link = (words, padding) => `https://maps.example/?q=${words}&x=${'x'.repeat(padding)}`;

  test.each([
    ['the command', (text) => findPlace(city, text).name],
    ['the app', (text) => suggestionsFor(city, text, P.A)[0].name],
  ])('is limited in %s', (_, find) => {
    expect([`Mugs${'.'.repeat(196)}`, link('Mugs', 1900)].map(find)).toEqual(['Mugs', 'Mugs']);
    expect(() => find(`Mugs${'.'.repeat(197)}`)).toThrow('too long for a place; give at most 200 characters.');
    expect(() => find(link('a+'.repeat(200), 0))).toThrow('too long for a place');
    expect(() => find(link('Mugs', 2000))).toThrow('too long for a link; give at most 2,000 characters.');
    expect(() => find('a '.repeat(1e6))).toThrow(/^.{0,100}$/);
  });
});

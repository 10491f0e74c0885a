import { expect, test } from 'vitest';
import { suggestionsFor } from '../../src/questions/suggestions.ts';
import { findPlace } from '../../src/places/place.ts';
import { streets } from '../import/journeys.ts';
import { folder } from '../support/files.ts';
import { feed } from '../support/gtfs.ts';
import { pointAt, pointsOf } from '../support/osm.ts';

const P = pointsOf(`
   a    b    c    d    e    f    g    h    i    j k
  A----------------------------------------------B
   p    q    r    s`);
const STOPS = {
  Crumbs: P.p,
  Pricely: P.q,
  Library: P.r,
  Quay: P.s,
  Edge: pointAt(-1500, 0),
  Farside: pointAt(-130_000, 0),
  Bakers: pointAt(-131_000, 0),
  Pestel: pointAt(-132_000, 0),
};
const { city } = await streets(
  P,
  {
    ways: { AB: 'highway=residential name=Castle Donington Road' },
    nodes: {
      a: 'shop=bakery name=Crumbs',
      b: 'shop=supermarket name=Pricely Extra',
      c: 'amenity=school name=Malpas Primary School',
      d: 'amenity=parking name=Quay',
      e: 'amenity=library name=Long Eaton Library',
      f: 'amenity=hospital name=Royal Gwent Hospital',
      g: 'amenity=school name=Escola Belém Novo',
      h: 'shop=bakery name=Bakers',
      i: 'tourism=museum name=Tredegar Natural History Museum',
      j: 'amenity=pharmacy name=Pestl',
      k: 'shop=convenience name=Nibbles Local',
    },
  },
  {
    timetables: [
      folder(
        'feed',
        feed(
          STOPS,
          '1: Crumbs 08:00 Pricely 08:05 Library 08:10 Quay 08:15 Edge 08:20 Farside 11:00\n2: Bakers 12:00 Pestel 12:10',
        ),
      ),
    ],
  },
);
const offered = (text) => suggestionsFor(city, text, P.A).map(({ name, kind }) => `${kind} ${name}`);

test.each(['Malpas', 'Long Eaton', 'Castle Donington', 'Belém Novo', 'Tredegar'])(
  '%s, which is off the map, is not taken for what is named after it',
  (text) => expect(() => findPlace(city, text)).toThrow(new RegExp(`no place called "${text}"; did you mean`)),
);

test.each([
  ['Royal Gwent', 'Royal Gwent Hospital'],
  ['Nibbles', 'Nibbles Local'],
  ['History Museum', 'Tredegar Natural History Museum'],
  ['Malpas Primary Sc', 'Malpas Primary School'],
])('%s is enough of %s', (text, name) => expect(findPlace(city, text).name).toBe(name));

test.each([
  ['Crumbs', 'venue Crumbs'],
  ['Pricely', 'shop Pricely Extra'],
  ['Library', 'landmark Long Eaton Library'],
  ['Quay', 'stop Quay'],
])('a shop comes before the stop named after it, and a car park does not: %s', (text, wanted) => {
  const { kind, name } = findPlace(city, text);
  expect([`${kind} ${name}`, offered(text)[0]]).toEqual([wanted, wanted]);
});

test('the shop is offered first before its name is finished, and leads to the stop', () => {
  expect([offered('crum')[0], offered('pric')[0]]).toEqual(['venue Crumbs', 'shop Pricely Extra']);
  expect(suggestionsFor(city, 'Crumbs', P.A)[0].stopId).toBe('Crumbs');
});

test('a stop far off the map is no candidate, and hides nothing that is on it', () => {
  expect(['Farside', 'Bakers', 'Pestel', 'bus 2', 'Edge'].map(offered)).toEqual([
    [],
    ['venue Bakers'],
    ['venue Pestl'],
    [],
    ['stop Edge'],
  ]);
  expect(findPlace(city, 'Bakers').stops).toEqual([]);
});

test('a far stop is reached by its id, which its name leads to', () => {
  expect(() => findPlace(city, 'Farside')).toThrow('for the stop about 130 km off the map, give stop:Farside.');
  expect([findPlace(city, 'stop:Farside').name, offered('stop:Farside')]).toEqual(['Farside', ['point Farside']]);
});

import { describe, expect, test } from 'vitest';
import { suggestionsFor } from '../../src/questions/suggestions.ts';
import { metresBetween } from '../../src/city/geometry.ts';
import { findPlace } from '../../src/places/place.ts';
import { streets } from '../import/journeys.ts';
import { pointsOf } from '../support/osm.ts';

const P = pointsOf(
  `
     C     K---L      W
     |     |   |      |
  A--B-----J---M--Q---|---r s-T
   t |                |   u v
  E--D--F  p          X     |
                            U`,
  50,
);

const { city } = await streets(P, {
  ways: {
    ABJMQr: 'highway=primary name=Alder Street ref=A 52',
    CBD: 'highway=residential name=Birch Avenue name:cy=Rhodfa Bedw',
    EDF: 'highway=residential name=Fox and Hounds Lane',
    JKLM: 'highway=residential name=Cedar Crescent',
    WX: 'highway=residential name=High Level Road bridge=yes',
    XU: 'highway=residential',
    rsvur: 'highway=primary junction=roundabout',
    sT: 'highway=primary',
    vU: 'highway=residential name=5th Avenue',
  },
  nodes: { t: 'place=town name=Leafby', p: 'amenity=pub name=Birch & Fox' },
});

describe.each([
  ['the command', (text) => findPlace(city, text).point],
  ['the app', (text) => findPlace(city, suggestionsFor(city, text, P.T)[0].place).point],
])('%s finds', (_, find) => {
  test.each([
    ['Alder Street & Birch Avenue', 'B'],
    ['birch ave and alder st', 'B'],
    ['Alder St/Birch Av', 'B'],
    ['Alder Street / Birch Avenue', 'B'],
    ['Alder Street at Birch Avenue', 'B'],
    ['Alder Street @ Rhodfa Bedw', 'B'],
    ['the corner of Alder Street and Birch Avenue', 'B'],
    ['junction of Alder Street with Birch Avenue', 'B'],
    ['Alder Street & Birch Avenue, Leafby', 'B'],
    ['Alder & Birch', 'B'],
    ['Alder & Birch, Leafby', 'B'],
    ['Alder Stret & Birch Avenue', 'B'],
    ['A52 & Birch Avenue', 'B'],
    ['Fox and Hounds Lane and Birch Avenue', 'D'],
    ['Birch & Fox', 'p'],
  ])('%s', (text, point) => {
    expect(metresBetween(find(text), P[point])).toBeLessThan(2);
  });

  test('streets that meet at a roundabout', () => {
    expect(metresBetween(find('5th & Alder'), P.r)).toBeLessThan(120);
  });
});

test('a corner is named after both streets', () => {
  expect(findPlace(city, 'alder + birch').name).toBe('Alder Street & Birch Avenue');
});

test('streets that meet twice are a choice', () => {
  expect(() => findPlace(city, 'Alder Street & Cedar Crescent')).toThrow('is ambiguous');
  const offered = suggestionsFor(city, 'Alder Street & Cedar', P.T).map(({ place }) => findPlace(city, place).point);
  expect(offered.map((point, i) => metresBetween(point, [P.M, P.J][i]) < 2)).toEqual([true, true]);
});

test.each(['Alder Street & High Level Road', 'Birch Avenue / Cedar Crescent'])('%s do not meet', (text) => {
  expect(() => findPlace(city, text)).toThrow('do not meet on the map');
});

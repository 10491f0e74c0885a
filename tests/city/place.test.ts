import { describe, expect, test } from 'vitest';
import { searchEntries } from '../../src/places/name-search.ts';
import { metresBetween } from '../../src/city/geometry.ts';
import { pointText } from '../../src/places/nearby.ts';
import { findPlace } from '../../src/places/place.ts';
import { builtInCity } from '../support/real-cities.ts';
import { OLD_MARKET_SQUARE } from '../support/samples.ts';
import { pointAt, town } from '../support/town.ts';

describe('in a town with two High Streets', async () => {
  const city = await town(`
    at A 0 0  B 1 0  C 5 0  D 6 0  Arnold 0.5 0.3  Beeston 5.5 0.3  St_Ann's_Café 3 0.2
    road A B: road=High_Street
    road B C: road=Long_Road
    road C D: road=High_Street
    place Arnold: kind=suburb
    place Beeston: kind=suburb
    place St_Ann's_Café
    bus 1:  A 08:00  D 08:10`);

  test('case, accents, punctuation and abbreviations do not matter', () => {
    expect(findPlace(city, ' saint anns CAFE ').name).toBe("St Ann's Café");
    expect(findPlace(city, 'long rd').name).toBe('Long Road');
  });

  test('an ambiguous name lists choices, and each of them can be given back', () => {
    expect(() => findPlace(city, 'High Street')).toThrow(
      /ambiguous: it could be High Street, Arnold \(53.+ or High Street, Beeston \(53/,
    );
    expect(metresBetween(findPlace(city, 'High Street, Beeston').point, pointAt(5.5, 0))).toBeLessThan(1);
  });

  test('a point is named after its street and district', () => {
    expect(findPlace(city, pointText(pointAt(0.3, 0.02))).name).toBe('High Street, Arnold');
  });

  test('a stop is found by its id in the feed', () => {
    expect(findPlace(city, 'stop:D').stops.map((stop) => city.stops.id.at(stop))).toEqual(['D']);
  });

  test('one clear best match is taken', () => {
    expect(findPlace(city, 'Arnolt').name).toBe('Arnold');
  });

  test('a search forgives a slip and an unfinished word', () => {
    expect(['Beestn', 'long ro'].map((text) => searchEntries(city, text, 1)[0].name)).toEqual(['Beeston', 'Long Road']);
  });

  test.each([
    ['Hig', 'Testham has no place called "Hig"; did you mean "High Street"?'],
    ['Timbuktu', 'Testham has no place called "Timbuktu"; try another name, or lat,lon.'],
    ['stop:99', 'Testham has no stop with the id "99"'],
    ['stop:', 'Testham has no stop with the id ""'],
    ['52,-1.2', '52,-1.2 is about 111 km off the map of Testham; choose a point on the map.'],
    ['-1.19,53', 'put the latitude first'],
    ['91,0', 'is not a position on Earth'],
    [' ', 'is not a place'],
  ])('"%s" is refused with the way out', (text, message) => {
    expect(() => findPlace(city, text)).toThrow(message);
  });
});

test('Clifton and Old Market Square are where a local would put them on the built-in city', async () => {
  const city = await builtInCity();
  expect(metresBetween(findPlace(city, 'Clifton').point, [-1.177, 52.904])).toBeLessThan(800);
  expect(metresBetween(findPlace(city, 'Old Market Square').point, OLD_MARKET_SQUARE)).toBeLessThan(150);
});

import { expect, test } from 'vitest';
import { parseTime } from '../../src/calendar/clock.ts';
import { metresBetween } from '../../src/city/geometry.ts';
import { openPack, writePack } from '../../src/city/pack.ts';
import { Flag } from '../../src/city/streets.ts';
import { rowsOf } from '../../src/city/table.ts';
import { Traffic } from '../../src/environment/traffic.ts';
import { advise } from '../../src/routing/advice/advise.ts';
import { BY_METRES, BY_SECONDS, byGrams } from '../../src/routing/street/drive-costs.ts';
import { searchDrives } from '../../src/routing/street/drive-search.ts';
import { seeded } from '../support/random.ts';
import { unsteeredDrive } from '../support/reference-streets.ts';
import { haveCities, REAL, realCity } from '../support/real-cities.ts';

const JOURNEYS = [
  ['nottingham', 'Hucknall to Old Market Square', [-1.2035, 53.0383], [-1.1502, 52.9533], ['car-transit']],
  ['newport', 'Maindee to Pillgwenlly', [-2.9745, 51.5893], [-2.9915, 51.5765], []],
  ['heidelberg', 'Handschuhsheim to Weststadt', [8.6865, 49.4275], [8.6885, 49.4025], []],
  ['mannheim', 'Feudenheim to Paradeplatz', [8.5345, 49.4875], [8.4665, 49.4872], []],
  ['porto-alegre', 'the market to Moinhos de Vento', [-51.2278, -30.0275], [-51.2005, -30.0255], []],
];

test.skipIf(!haveCities).each(JOURNEYS)(
  '%s builds, and gives advice from %s',
  async (name, _, start, finish, moreForms) => {
    const city = openPack(writePack(await realCity(name)));
    const [from, to] = [start, finish].map((point) => ({ name: '', point, stops: [] }));
    const at = parseTime(`${REAL[name].day}T13:00`, city.header.timeZone, 0);
    // Mannheim's extract has roads only, so a bicycle goes 22 km round to cross the river.
    const byBike = { bike: true, cycling: 'quick', maxCycleMinutes: 90 };
    const { journeys } = advise(city, { from, to, at, priority: 'time', ...byBike });
    expect(journeys.map(({ form }) => form)).toEqual(expect.arrayContaining(['car', 'transit', 'cycle', ...moreForms]));
    for (const { metres, depart, arrive } of journeys.filter(({ withinAllowance }) => withinAllowance)) {
      expect(metres / metresBetween(start, finish)).toSatisfy((detour) => detour >= 1 && detour < 2.5);
      expect((3.6 * metres) / (arrive - depart)).toSatisfy((kmh) => kmh > 4 && kmh < 50);
    }

    // Real streets have far more turn bans, barriers and private roads than any fixture.
    const [traffic, random] = [new Traffic(city, at), seeded(1)];
    const ends = rowsOf(city.sections).filter((section) => city.sections.flags[section] & Flag.carEnd);
    for (const cost of [BY_METRES, BY_SECONDS, byGrams('petrol', 'co2e', 1)]) {
      for (const direction of [1, -1]) {
        const [spot, target] = [0, 1]
          .map(() => random.pick(ends))
          .map((section) => ({ section, alongMetres: city.sections.metres[section] / 2 }));
        const query = { direction, cost, sources: [{ spot, time: direction * at, cost: 0 }], targets: [target] };
        expect(searchDrives(city, traffic, query)[0].cost).toBeCloseTo(unsteeredDrive(city, traffic, query).cost, 6);
      }
    }
  },
);

import { expect, test } from 'vitest';
import { parseTime } from '../../src/city/clock.ts';
import { metresBetween } from '../../src/city/geometry.ts';
import { openPack, writePack } from '../../src/city/pack.ts';
import { advise } from '../../src/routing/advice/advise.ts';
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
    const { journeys } = advise(city, { from, to, at, bike: true, maxCycleMinutes: 90 });
    expect(journeys.map(({ form }) => form)).toEqual(expect.arrayContaining(['car', 'transit', 'cycle', ...moreForms]));
    for (const { metres, depart, arrive } of journeys.filter(({ withinAllowance }) => withinAllowance)) {
      expect(metres / metresBetween(start, finish)).toSatisfy((detour) => detour >= 1 && detour < 2.5);
      expect((3.6 * metres) / (arrive - depart)).toSatisfy((kmh) => kmh > 4 && kmh < 50);
    }
  },
);

// Simulated travellers on the real cities. `--list` names each fault, and `--seed=N` gives other journeys and other people.
//
// Within 30 m of where two legs meet, either is right. An alarm is owed after 30 s of positions on the move in the last
// hop, or positions all through it. One by the clock is false only for someone on foot who allows location.
import { builtInCity, haveCities, REAL, realCity } from '../support/real-cities.ts';
import { sampleJourneys, simulate, totalOf } from '../support/traveller/follow.ts';
import { report, rounded } from './timing.ts';

const TRIPS = 1000;
const seed = Number(process.argv.find((arg) => arg.startsWith('--seed='))?.slice(7) ?? 1);
const cities = haveCities
  ? Object.entries(REAL).map(([name, { day }]) => [name, day, () => realCity(name)])
  : [['built-in', '2025-03-12', builtInCity]];

const figuresOf = (tallies) => {
  const total = totalOf(tallies);
  return { ...total, wrongLegShare: rounded(total.wrongLegShare) };
};

const tallies = {};
for (const [index, [name, day, build]] of cities.entries()) {
  const city = await build();
  tallies[name] = sampleJourneys(city, day, TRIPS / cities.length, seed).map((journey, i) => {
    const note = (text) => process.argv.includes('--list') && console.error(`${name} ${i} ${journey.form}: ${text}`);
    return simulate(city, journey, 10_000 * seed + 1000 * index + i, { note });
  });
}
const all = figuresOf(Object.values(tallies).flat());
const each = Object.fromEntries(Object.entries(tallies).map(([name, own]) => [name, figuresOf(own)]));
report({ ...all, cities: each }, () => console.table({ ...each, all }));

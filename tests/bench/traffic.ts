// The traffic model's calibration: average speed of drives across Nottingham, parking left out.
import { builtInCity, haveCities, realCity } from '../support/real-cities.ts';
import { averageKmh } from '../support/samples.ts';

const cities = { 'built-in': await builtInCity(), ...(haveCities && { real: await realCity('nottingham') }) };
const times = ['03:00', '08:00', '12:00', '17:00', '21:00'];
const speeds = (city) =>
  Object.fromEntries(times.map((time) => [time, Number(averageKmh(city, time, 100).toFixed(1))]));
console.table(Object.fromEntries(Object.entries(cities).map(([name, city]) => [name, speeds(city)])));

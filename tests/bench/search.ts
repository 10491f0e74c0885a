// How much of what is on a map can be found by typing it, and how soon suggestions follow each key.
//
// A thing is found if the answer is within 400 m, or among the choices for an ambiguous name; in the app, among the
// first five suggestions.
import { gzipSync } from 'node:zlib';
import { suggestionsFor } from '../../src/questions/suggestions.ts';
import { boundsOf, centreOf, metresBetween } from '../../src/city/geometry.ts';
import { writePack } from '../../src/city/pack.ts';
import { findPlace } from '../../src/places/place.ts';
import { addressIn } from '../../src/import/osm/elements.ts';
import { readPbf } from '../../src/import/osm/pbf.ts';
import { InputError } from '../../src/input-error.ts';
import { seeded } from '../support/random.ts';
import { REAL, realCity, realFile } from '../support/real-cities.ts';
import { report, rounded, summary } from './timing.ts';

const SAMPLE = 200;
const FOUND_METRES = 400;

/** What might be typed, by sort, with everywhere that it would be right to find. */
async function wantedIn(name) {
  const elements = await readPbf(await realFile(name, 'streets.osm.pbf'));
  const wanted = {
    addresses: new Map(),
    postcodes: new Map(),
    names: new Map(),
    otherNames: new Map(),
    stations: new Map(),
  };
  const add = (sort, text, nodes) =>
    wanted[sort].set(text, [...(wanted[sort].get(text) ?? []), centreOf(boundsOf(elements.pathOf(nodes)))]);
  const addAddress = ({ number, street, postcode }, nodes) => {
    if (number && street) add('addresses', number.length % 2 ? `${number} ${street}` : `${street} ${number}`, nodes);
    if (postcode) add('postcodes', postcode.toLowerCase().replace(' ', ''), nodes);
  };
  for (const house of elements.houses) addAddress(house, elements.plainBuildings.at(house.row));
  for (const { tags, nodes } of [
    ...[...elements.nodeTags].map(([id, own]) => ({ tags: own, nodes: [id] })),
    ...elements.ways.values(),
  ]) {
    addAddress(addressIn(tags), nodes);
    if (!tags.name) continue;
    if (tags.railway === 'station')
      add('stations', /station/i.test(tags.name) ? tags.name : `${tags.name} Station`, nodes);
    const isVenue = tags.amenity || tags.shop || tags.tourism || tags.leisure;
    if (isVenue) add('names', tags.name, nodes);
    for (const key of isVenue || tags.place ? ['alt_name', 'short_name', 'old_name', 'name:cy', 'name:en'] : [])
      if (tags[key] && tags[key] !== tags.name) add('otherNames', tags[key].split(';')[0], nodes);
  }
  return wanted;
}

/** A name with several places to it is found if they are offered as choices. */
function isFoundByCommand(city, text, points) {
  try {
    const { point } = findPlace(city, text);
    return points.some((own) => metresBetween(own, point) < FOUND_METRES);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return /ambiguous/.test(error.message) && points.length > 1;
  }
}

const figures = {};
for (const name of Object.keys(REAL)) {
  const city = await realCity(name);
  const middle = centreOf(city.header.bounds);
  const start = performance.now();
  suggestionsFor(city, '', middle);
  const row = {
    downloadKb: Math.round(gzipSync(writePack(city)).length / 1000),
    readyMs: rounded(performance.now() - start),
  };
  const [random, keyMs] = [seeded(1), []];
  for (const [sort, all] of Object.entries(await wantedIn(name))) {
    const sample = [...all]
      .map((each) => [random.int(0, 1e9), each])
      .toSorted(([a], [b]) => a - b)
      .slice(0, SAMPLE)
      .map(([, each]) => each);
    const inCommand = sample.filter(([text, points]) => isFoundByCommand(city, text, points));
    const inApp = sample.filter(([text, points]) =>
      suggestionsFor(city, text, middle)
        .slice(0, 5)
        .some(({ place }) => isFoundByCommand(city, place, points)),
    );
    if (sample.length > 0) row[sort] = `${inCommand.length}, ${inApp.length} of ${sample.length}`;
    if (process.argv.includes('--misses'))
      console.log(
        name,
        sort,
        sample.filter((each) => !inCommand.includes(each) || !inApp.includes(each)).map(([text]) => text),
      );
    for (const [text] of sample.slice(0, 20)) {
      for (let typed = 1; typed <= text.length; typed++) {
        const pressed = performance.now();
        suggestionsFor(city, text.slice(0, typed), middle);
        keyMs.push(performance.now() - pressed);
      }
    }
  }
  figures[name] = { ...row, ...summary(keyMs) };
}
report(figures);

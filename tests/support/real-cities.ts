import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileSource, folderSource } from '../../src/cli/disk.ts';
import { buildCity } from '../../src/import/build-city.ts';

export const CITIES = resolve(process.env.WAYLEAF_CITIES ?? '../shared/cities');
export const haveCities = existsSync(CITIES);
if (!haveCities) console.warn(`Skipping the real cities: ${CITIES} is missing (set WAYLEAF_CITIES).`);

export const REAL = {
  nottingham: { feeds: ['tram-and-bus-34.gtfs.zip'], sites: 'park-and-ride.csv', day: '2025-03-12' },
  newport: { feeds: ['buses.gtfs.zip'], day: '2023-10-10' },
  heidelberg: { feeds: ['vrn.gtfs.zip'], day: '2022-07-21' },
  mannheim: { feeds: ['rnv.gtfs.zip'], day: '2016-11-03' },
  'porto-alegre': { feeds: ['buses.gtfs.zip', 'metro.gtfs.zip'], day: '2019-05-29' },
};

export const realFile = (...path) => fileSource(join(CITIES, ...path));

export async function realCity(name) {
  const { feeds, sites } = REAL[name];
  return buildCity({
    osm: await realFile(name, 'streets.osm.pbf'),
    timetables: await Promise.all(feeds.map((feed) => realFile(name, feed))),
    heights: existsSync(join(CITIES, name, 'heights.tif')) ? [await realFile(name, 'heights.tif')] : [],
    parkAndRide: sites && (await realFile(name, sites)),
  });
}

export const builtInCity = async () => buildCity({ town: await folderSource('data/nottingham') });

/* Writes a made-up county and its region's GTFS feed, in the shape of the real ones, at any share of their size. */
import { closeSync, createWriteStream, openSync, writeSync } from 'node:fs';
import { once } from 'node:events';
import { Writable } from 'node:stream';
import { ZipWriter } from '@zip.js/zip.js/lib/zip-core-native.js';
import { block, deltas, message } from './osm.ts';
import { seeded } from './random.ts';

const [WEST, SOUTH] = [-1.4, 52.7];
/** Streets are a grid of about 150 m. */
const [STEP_LON, STEP_LAT] = [0.0022, 0.00135];
const at = (x, y) => [WEST + x * STEP_LON, SOUTH + y * STEP_LAT];
const sideOf = (share) => Math.round(400 * Math.sqrt(share));

/** The city is the middle quarter of the county. */
export const cityBounds = (share) => [
  ...at(sideOf(share) / 4, sideOf(share) / 4),
  ...at(0.75 * sideOf(share), 0.75 * sideOf(share)),
];

/** Streets with bends, among many more buildings. */
export function writeCounty(path, share) {
  const [side, random, file] = [sideOf(share), seeded(1), openSync(path, 'w')];
  const write = (type, content) => writeSync(file, block(type, content, true));
  const group = (strings, fill) =>
    message((pbf) => {
      pbf.writeBytesField(
        1,
        message((table) => strings.forEach((text) => table.writeStringField(1, text))),
      );
      pbf.writeBytesField(2, message(fill));
    });
  write(
    'OSMHeader',
    message((pbf) => pbf.writeStringField(4, 'OsmSchema-V0.6')),
  );

  const [BUILDINGS, CORNERS] = [6, 5];
  const perCell = 3 + BUILDINGS * CORNERS;
  const nodeId = (x, y, i = 0) => 1 + (y * side + x) * perCell + i;
  const cells = Array.from({ length: side }, (_, x) => x);
  const jitter = () => 0.1 * (random.next() - 0.5);
  for (let y = 0; y < side; y++) {
    const points = cells.flatMap((x) => [
      at(x, y),
      at(x + 0.5, y + jitter()),
      at(x + jitter(), y + 0.5),
      ...Array.from({ length: perCell - 3 }, () => at(x + random.next(), y + random.next())),
    ]);
    const dense = message((pbf) => {
      pbf.writePackedSVarint(1, deltas(points.map((_, i) => nodeId(0, y) + i)));
      for (const axis of [1, 0])
        pbf.writePackedSVarint(9 - axis, deltas(points.map((point) => Math.round(point[axis] * 1e7))));
    });
    write(
      'OSMData',
      group([''], (pbf) => pbf.writeBytesField(2, dense)),
    );
  }

  let wayId = 0;
  for (let y = 0; y < side - 1; y++) {
    const strings = new Map([['', 0]]);
    const stringId = (text) => strings.get(text) ?? strings.set(text, strings.size).size - 1;
    const way = (nodes, tags) =>
      message((pbf) => {
        pbf.writeVarintField(1, ++wayId);
        pbf.writePackedVarint(2, Object.keys(tags).map(stringId));
        pbf.writePackedVarint(3, Object.values(tags).map(stringId));
        pbf.writePackedSVarint(8, deltas(nodes));
      });
    const road = (along, name) => ({
      highway: along % 10 === 0 ? 'secondary' : 'residential',
      name: `${name} ${along}`,
    });
    const ways = cells.slice(0, -1).flatMap((x) => [
      way([nodeId(x, y), nodeId(x, y, 1), nodeId(x + 1, y)], road(y, 'Street')),
      way([nodeId(x, y), nodeId(x, y, 2), nodeId(x, y + 1)], road(x, 'Avenue')),
      ...Array.from({ length: BUILDINGS }, (_, i) =>
        way(
          [0, 1, 2, 3, 4, 0].map((corner) => nodeId(x, y, 3 + i * CORNERS + corner)),
          {
            building: 'house',
            'addr:housenumber': String(random.int(1, 300)),
            'ref:GB:uprn': String(random.int(1e9, 9e9)),
          },
        ),
      ),
    ]);
    write(
      'OSMData',
      group([...strings.keys()], (pbf) => ways.forEach((bytes) => pbf.writeBytesField(3, bytes))),
    );
  }
  closeSync(file);
}

const clock = (seconds) => new Date(seconds * 1000).toISOString().slice(11, 19);
const [CALLS, TRIPS_PER_SHAPE, POINTS_PER_HOP] = [40, 10, 52];

/** The region is four counties, with the written one in its corner. Returns each table's size in bytes. */
export async function writeRegion(path, share) {
  const [side, random] = [2 * sideOf(share), seeded(2)];
  const hex = () => Array.from({ length: 40 }, () => random.int(0, 15).toString(16)).join('');
  const stopId = ([x, y]) => `3300X${x}Y${y}`;
  const shapes = Array.from({ length: Math.round(11_200 * share) }, (_, i) => {
    const corners = [[0, 1].map(() => 4 * random.int(0, side / 4))];
    const signs = [0, 1].map((axis) => (corners[0][axis] > side / 2 ? -4 : 4));
    while (corners.length < CALLS) {
      const axis = random.int(0, 1);
      corners.push(corners.at(-1).with(axis, corners.at(-1)[axis] + signs[axis]));
    }
    return {
      id: `RPSP${hex().slice(0, 20)}`,
      route: i >> 3,
      corners,
      trips: Array.from({ length: TRIPS_PER_SHAPE }, () => `VJ${hex()}`),
    };
  });
  const stops = new Map(shapes.flatMap(({ corners }) => corners.map((corner) => [stopId(corner), at(...corner)])));

  function* stopTimes() {
    for (const { corners, trips } of shapes) {
      for (const trip of trips) {
        let seconds = 60 * random.int(300, 1200);
        yield corners.map((corner, i) => {
          const time = clock((seconds += 60 * random.int(1, 2)));
          return `${trip},${time},${time},${stopId(corner)},${i},,0,0,${600 * i},${i % 2}`;
        });
      }
    }
  }
  function* shapePoints() {
    for (const { id, corners } of shapes) {
      yield Array.from({ length: (CALLS - 1) * POINTS_PER_HOP }, (_, i) => {
        const [hop, along] = [Math.floor(i / POINTS_PER_HOP), (i % POINTS_PER_HOP) / POINTS_PER_HOP];
        const [x, y] = corners[hop].map(
          (value, axis) => value + along * (corners[hop + 1][axis] - value) + 0.03 * random.next(),
        );
        const [lon, lat] = at(x, y);
        return `${id},${lat.toFixed(9)},${lon.toFixed(9)},${i},`;
      });
    }
  }
  const tables = {
    agency: ['agency_name,agency_timezone', [['Region Buses,Europe/London']]],
    calendar: [
      'service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date',
      [['1,1,1,1,1,1,1,1,20250101,20251231']],
    ],
    routes: ['route_id,route_short_name,route_type', [[...new Set(shapes.map(({ route }) => `${route},${route},3`))]]],
    stops: [
      'stop_id,stop_name,stop_lat,stop_lon',
      [[...stops].map(([id, [lon, lat]]) => `${id},Stop ${id},${lat},${lon}`)],
    ],
    trips: [
      'route_id,service_id,trip_id,shape_id',
      shapes.map(({ id, route, trips }) => trips.map((trip) => `${route},1,${trip},${id}`)),
    ],
    stop_times: [
      'trip_id,arrival_time,departure_time,stop_id,stop_sequence,stop_headsign,pickup_type,drop_off_type,shape_dist_traveled,timepoint',
      stopTimes(),
    ],
    shapes: ['shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence,shape_dist_traveled', shapePoints()],
  };

  const output = createWriteStream(path);
  const closed = once(output, 'close');
  const zip = new ZipWriter(Writable.toWeb(output), { useWebWorkers: false });
  const sizes = {};
  for (const [name, [header, batches]] of Object.entries(tables)) {
    function* bytes() {
      yield Buffer.from(`${header}\n`);
      for (const rows of batches) yield Buffer.from(`${rows.join('\n')}\n`);
    }
    sizes[name] = (await zip.add(`${name}.txt`, ReadableStream.from(bytes()))).uncompressedSize;
  }
  await zip.close();
  await closed;
  return sizes;
}

/* Takes the pack of a drawn town apart again, so that it can be edited. */
import type { City } from '../../city/city.ts';
import { documentOf } from '../../city/documents.ts';
import { hasHeights, heightOf } from '../../city/heights.ts';
import type { LandscapeKind } from '../../city/landscape.ts';
import { arcControl, arcsLeaving, Control, Flag, opposite } from '../../city/streets.ts';
import { rowsOf } from '../../city/table.ts';
import { RIDE_MODES, tripsOfPattern } from '../../city/timetable.ts';
import { emissionsOf } from '../../environment/emissions.ts';
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
import {
  type Call,
  CLASSES,
  type Direction,
  type Junction,
  type Line,
  type Period,
  type Section,
  type Town,
} from '../../town/drawing.ts';
import { isArea } from '../../town/terrain.ts';
import { pictureOf } from './picture-tiles.ts';
import { withQueues } from './read-drawing.ts';

function controlAt(city: City, junction: number): Junction['control'] {
  const met = Array.from(arcsLeaving(city).at(junction), (arc) => arcControl(city.sections, opposite(arc)));
  if (met.includes(Control.signals)) return 'signals';
  if (met.includes(Control.roundabout)) return 'roundabout';
  if (met.includes(Control.giveWay)) return 'give-way';
  return met.length > 2 ? 'none' : '';
}

function sectionAt({ junctions, sections }: City, row: number): Section {
  const flags = sections.flags[row];
  const isForBuses = flags & Flag.bus && !(flags & Flag.car);
  return {
    from: junctions.name.at(sections.from[row]),
    to: junctions.name.at(sections.to[row]),
    bends: sections.bends.at(row),
    road: sections.name.at(row),
    ref: sections.ref.at(row),
    roadClass: CLASSES[sections.roadClass[row]],
    limit: `${sections.limitKmh[row]} km/h`,
    access: flags & Flag.destinationOnly ? 'destination' : isForBuses ? 'bus' : 'all',
    oneway: !(flags & (Flag.bikeBackward | Flag.busBackward)),
    bridge: (flags & Flag.bridge) !== 0,
  };
}

/** What is the same in each direction is said once. */
function paired<Item extends { direction: Direction }>(items: Item[]): Item[] {
  const merged = new Map<string, Item>();
  for (const item of items) {
    const key = JSON.stringify({ ...item, direction: '' });
    const isBothWays = merged.has(key) && merged.get(key)!.direction !== item.direction;
    merged.set(key, isBothWays ? { ...item, direction: 'both' } : item);
  }
  return [...merged.values()];
}

/** A drawn line has a pattern for each direction, and one timing for each pattern. */
function lineAt(city: City, row: number): Line {
  const { lines, patterns, trips, timings, services, stops } = city;
  const calls: Call[] = [];
  const periods: Period[] = [];
  for (const [i, pattern] of rowsOf(patterns)
    .filter((each) => patterns.line[each] === row)
    .entries()) {
    const direction = i === 0 ? 'out' : 'back';
    const runs = tripsOfPattern(city).at(pattern);
    const times = timings.departures.at(trips.timing[runs[0]]);
    const served = Array.from(patterns.stops.at(pattern), (stop, call): Call => {
      return { stop: stops.id.at(stop), seconds: i === 0 ? times[call] : times.at(-1)! - times[call], direction };
    });
    calls.push(...(i === 0 ? served : served.toReversed()));
    for (const trip of runs) {
      const [fromSeconds, everySeconds] = [trips.startSeconds[trip], trips.headwaySeconds[trip]];
      const untilSeconds = fromSeconds + trips.runs[trip] * everySeconds;
      const repeat = everySeconds > 0 && { repeat: { untilSeconds, everySeconds } };
      periods.push({ weekdays: services.weekdays[trips.service[trip]], fromSeconds, direction, ...repeat });
    }
  }
  return {
    id: lines.id.at(row) || `line-${row + 1}`,
    name: lines.name.at(row),
    mode: RIDE_MODES[lines.mode[row]],
    colour: lines.colour.at(row),
    operator: lines.operator.at(row),
    description: lines.description.at(row),
    factors: emissionsOf((pollutant) => Number(lines[pollutant][row].toPrecision(6))),
    calls: paired(calls).toSorted((a, b) => a.seconds - b.seconds),
    periods: paired(periods),
  };
}

export function townInPack(city: City, file: string): Town {
  const { header, junctions, sections, queues, stops, sites, places, landscape } = city;
  if (!header.estimated.includes('streets') || header.feeds.some(({ illustrative }) => !illustrative)) {
    throw new InputError(
      t(
        '{file} is built from real map or timetable data, which the workshop cannot edit; add it under Settings, Cities.',
        { file },
      ),
    );
  }
  const drawn = rowsOf(junctions).map((row) => ({
    name: junctions.name.at(row),
    point: junctions.point.at(row),
    control: controlAt(city, row),
    ...(hasHeights(city) && { heightMetres: Number(heightOf(city, row).toFixed(1)) }),
  }));
  const junctionKeys = new Set(drawn.map(({ name, point }) => `${name} ${point}`));
  const drawing = {
    name: header.name,
    timeZone: header.timeZone,
    credits: header.credits,
    prices: documentOf(city, 'town/prices'),
    speeds: documentOf(city, 'town/speeds'),
    junctions: drawn,
    sections: withQueues(
      rowsOf(sections).map((row) => sectionAt(city, row)),
      rowsOf(queues).map((row) => ({ arc: queues.arc[row], metresByHour: [...queues.metresByHour.at(row)] })),
    ),
    stops: rowsOf(stops)
      .map((row) => ({ name: stops.id.at(row), point: stops.point.at(row) }))
      .filter(({ name, point }) => !junctionKeys.has(`${name} ${point}`)),
    lines: rowsOf(city.lines).map((row) => lineAt(city, row)),
    sites: rowsOf(sites).map((row) => ({
      name: sites.name.at(row),
      point: sites.point.at(row),
      capacity: sites.capacity[row],
      ...(sites.hours.at(row) && { hours: sites.hours.at(row) }),
    })),
    places: rowsOf(places).map((row) => ({
      name: places.name.at(row),
      kind: places.kind.at(row),
      point: places.point.at(row),
      ...(places.otherNames.at(row) && { otherNames: places.otherNames.at(row) }),
    })),
    landscape: rowsOf(landscape).map((row) => {
      const [kind, path] = [landscape.kind.at(row) as LandscapeKind, landscape.path.at(row)];
      return { kind, name: landscape.name.at(row), points: isArea(kind) ? path.slice(0, -1) : path };
    }),
  };
  return { drawing, picture: city.pictures.count > 0 ? pictureOf(city) : undefined };
}

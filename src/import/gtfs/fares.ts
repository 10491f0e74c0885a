/* Both versions of GTFS fares, as they apply to an adult with no concession. */
import { DAY } from '../../calendar/clock.ts';
import type { RowOf } from '../../city/city.ts';
import type { FareClass, Fares, Product } from '../../city/documents.ts';
import { append } from '../../city/lists.ts';
import { InputError } from '../../input-error.ts';
import type { StopDraft } from '../draft.ts';
import { EncodingError } from '../files/encodings.ts';
import { addOnce, BadRow, lookUp, type Row } from '../files/row.ts';
import { findTable } from '../files/source.ts';
import { CONCESSION, fareIn, readMedia, readProducts } from './fare-products.ts';
import type { FeedFiles } from './feed-files.ts';

interface Known {
  /** Those that are served. */
  stops: readonly StopDraft[];
  /** By agency id. */
  operators: ReadonlyMap<string, { operator: string }>;
  services: ReadonlyMap<string, RowOf<'services'>>;
}

const limitIn = (row: Row, column: string): number | undefined =>
  ['', '-1'].includes(row.text(column)) ? undefined : row.count(column);

async function readClasses(files: FeedFiles, { operators }: Known): Promise<FareClass[]> {
  const classes = new Map<string, FareClass>();
  await files.readIfPresent('fare_attributes', ['fare_id', 'price', 'currency_type'], (row) => {
    const id = row.required('fare_id');
    const limits = { transfers: limitIn(row, 'transfers'), seconds: limitIn(row, 'transfer_duration') };
    const operator =
      row.text('agency_id') && operators.size > 1 ? lookUp(operators, row.text('agency_id'), 'agency_id').operator : '';
    const money = fareIn(row, 'price', 'currency_type');
    if (money.amount < 0) throw new BadRow('price is less than nothing', row.text('price'));
    addOnce(
      classes,
      id,
      {
        name: row.name('fare_id'),
        ...money,
        operator,
        ...limits,
        rules: [],
      },
      'fare_id',
    );
  });
  const hasRules = await files.readIfPresent('fare_rules', ['fare_id'], (row) => {
    const [route, origin, destination, contains] = ['route', 'origin', 'destination', 'contains'].map((column) =>
      row.text(`${column}_id`),
    );
    lookUp(classes, row.text('fare_id'), 'fare_id, or it was skipped').rules.push([
      route,
      origin,
      destination,
      contains,
    ]);
  });
  const all = [...classes.values()];
  const adult = all.filter(({ name }) => !CONCESSION.test(name));
  // Among fares that have rules, one with none is a leftover more often than it is good for everything.
  return adult.filter(
    ({ rules, operator }) =>
      rules.length > 0 || !hasRules || !all.some((other) => other.operator === operator && other.rules.length > 0),
  );
}

async function readAll(files: FeedFiles, known: Known): Promise<Fares> {
  const fares: Required<Fares> = {
    classes: await readClasses(files, known),
    zones: [],
    legRules: [],
    transfers: [],
    timeframes: [],
    areas: [],
    networks: [],
    joins: [],
    media: await readMedia(files),
  };
  const products = await readProducts(files, fares.media);
  const productIn = (row: Row): Product | undefined => {
    if (!products.has(row.text('fare_product_id')))
      throw new BadRow('there is no such fare_product_id, or it was skipped', row.text('fare_product_id'));
    return products.get(row.text('fare_product_id'));
  };
  await files.readIfPresent('fare_leg_rules', ['fare_product_id'], (row) => {
    const [group, network, fromArea, toArea, fromTimes, toTimes] = [
      'leg_group',
      'network',
      'from_area',
      'to_area',
      'from_timeframe_group',
      'to_timeframe_group',
    ].map((column) => row.text(`${column}_id`));
    const priority = row.has('rule_priority') ? row.count('rule_priority', 0) : undefined;
    fares.legRules.push({ group, network, fromArea, toArea, fromTimes, toTimes, priority, product: productIn(row) });
  });
  await files.readIfPresent('fare_leg_join_rules', ['from_network_id', 'to_network_id'], (row) => {
    const [fromNetwork, toNetwork, fromStop, toStop] = ['from_network', 'to_network', 'from_stop', 'to_stop'].map(
      (column) => row.text(`${column}_id`),
    );
    fares.joins.push({ fromNetwork, toNetwork, fromStop, toStop });
  });
  await files.readIfPresent('fare_transfer_rules', ['fare_transfer_type'], (row) => {
    const product = row.text('fare_product_id') ? productIn(row) : undefined;
    if (row.text('fare_product_id') && !product) return;
    const [from, to] = [row.text('from_leg_group_id'), row.text('to_leg_group_id')];
    const limits = {
      count: limitIn(row, 'transfer_count'),
      seconds: limitIn(row, 'duration_limit'),
      limitType: row.count('duration_limit_type', 0),
    };
    fares.transfers.push({ from, to, ...limits, type: row.count('fare_transfer_type'), product });
  });
  await files.readIfPresent('timeframes', ['timeframe_group_id', 'service_id'], (row) => {
    const days = lookUp(known.services, row.text('service_id'), 'service_id');
    fares.timeframes.push({
      group: row.text('timeframe_group_id'),
      start: row.clock('start_time', 0),
      end: row.clock('end_time', DAY),
      days,
    });
  });

  const [zones, areas] = [new Map<string, string>(), new Map<string, string[]>()];
  await files.readIfPresent('stop_areas', ['area_id', 'stop_id'], (row) => {
    append(areas, row.text('stop_id'), row.text('area_id'));
  });
  await files.readAgain('stops', (row) => zones.set(row.text('stop_id'), row.text('zone_id')));
  for (const { id, stationId } of known.stops) {
    const zone = zones.get(id) || zones.get(stationId);
    if (zone) fares.zones.push([id, zone]);
    for (const area of areas.get(id) ?? areas.get(stationId) ?? []) fares.areas.push([id, area]);
  }
  const addNetwork = (row: Row): unknown =>
    row.text('network_id') && fares.networks.push([row.text('route_id'), row.text('network_id')]);
  await files.readAgain('routes', addNetwork);
  await files.readIfPresent('route_networks', ['network_id', 'route_id'], addNetwork);
  return fares;
}

/** Undefined for a feed with none. A timetable is still of use if its fares cannot be read. */
export async function readFares(files: FeedFiles, known: Known): Promise<Fares | undefined> {
  if (!['fare_attributes', 'fare_leg_rules'].some((table) => findTable(files.folder, table))) return undefined;
  try {
    const fares = await readAll(files, known);
    return fares.classes.length + fares.legRules.length > 0 ? fares : undefined;
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof EncodingError) throw error;
    files.report.warn(`${error.fault}, so its fares are unknown.`);
    return undefined;
  }
}

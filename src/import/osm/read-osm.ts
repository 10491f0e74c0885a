import timeZoneAt from '@photostructure/tz-lookup';
import { knowsHolidays } from '../../calendar/holidays.ts';
import type { Estimate } from '../../city/city.ts';
import { setControls } from '../../city/drafting/controls.ts';
import { fillSpeedLimits } from '../../city/drafting/speed-limits.ts';
import { type Bounds, boundsOf, centreOf, widen } from '../../city/geometry.ts';
import { keepsLeft } from '../../city/nation.ts';
import { Control } from '../../city/streets.ts';
import { counted } from '../../city/text.ts';
import { InputError } from '../../input-error.ts';
import { STREET } from '../../places/kinds.ts';
import type { MapDraft } from '../draft.ts';
import { opened } from '../files/gzip.ts';
import { wrongKind } from '../files/kind.ts';
import type { Readable, Source } from '../files/source.ts';
import { listed, type Report } from '../report.ts';
import { addressesOf } from './addresses.ts';
import { buildingsOf } from './buildings.ts';
import { Elements } from './elements.ts';
import { featuresOf } from './features.ts';
import { nameOfMap } from './map-name.ts';
import { readOsmXml } from './osm-xml.ts';
import { shutParks } from './parks.ts';
import { readPbf } from './pbf.ts';
import { banTurns } from './restrictions.ts';
import { type Judges, streetsOf } from './streets.ts';
import { translationsOfMap } from './translations.ts';

async function lastChunksOf(file: Readable): Promise<Blob> {
  let last: Uint8Array[] = [];
  for await (const chunk of file.chunks()) last = [...last.slice(-3), chunk];
  return new Blob(last as Uint8Array<ArrayBuffer>[]);
}

/** Of an extract as large as a country's, only what is this near the bounds is held in memory. */
const LARGE_BYTES = 80e6;
const MARGIN_METRES = 8000;

/** Adds an extract to some elements. */
export async function readElements(
  source: Source,
  bounds: Bounds | undefined,
  report: Report,
  elements = new Elements(),
): Promise<Elements> {
  const { name, blob } = source;
  report.begin(`Reading ${name}`);
  const { file, kind, isGzipped } = await opened(source);
  if (kind === 'pbf')
    return readPbf(source, elements, blob.size > LARGE_BYTES && bounds ? widen(bounds, MARGIN_METRES) : undefined);
  if (kind !== 'osm') {
    const subject = kind === 'empty' ? name : `${name} is not an OpenStreetMap PBF or XML file, as it`;
    throw wrongKind(subject, kind, 'an .osm.pbf, .osm or .osm.gz extract');
  }
  // A county's XML is slow to parse, so its end is looked at first. UTF-16 has a zero beside each letter.
  const end = (isGzipped ? await lastChunksOf(file) : blob).slice(-4096);
  if (!(await end.text()).replaceAll('\0', '').includes('osm>')) {
    throw new InputError(`${name} is cut short, or has nothing in it`, 'download it again');
  }
  return readOsmXml(file, report, elements);
}

export async function readOsm(
  sources: readonly Source[],
  bounds: Bounds | undefined,
  report: Report,
): Promise<MapDraft> {
  const elements = new Elements();
  for (const source of sources) await readElements(source, bounds, report, elements);
  const name = sources.map((source) => source.name).join(' with ');
  const doubts = new Map<string, string>();
  const [anyNode] = elements.nodeTags.keys();
  const [lon, lat] = bounds
    ? centreOf(bounds)
    : (elements.pointOf(anyNode ?? [...elements.ways.values()][0]?.nodes[0]) ?? [0, 0]);
  const timeZone = timeZoneAt(lat, lon);
  const country = { knowsHolidays: knowsHolidays(timeZone), keepsLeft: keepsLeft(timeZone) };
  const judges: Judges = (what) => ({
    ...country,
    onDoubt: (condition) => doubts.set(what, condition),
  });
  const streets = streetsOf(elements, judges, bounds);
  const { junctions, sections, signs, bannedTurns, closures, ferries, tolls, trackDoors } = streets;
  if (sections.length === 0) {
    const remedy = bounds
      ? 'check that the bounds are west,south,east,north'
      : 'give an extract that includes highways';
    throw new InputError(`${name} has no streets${bounds ? ' within the bounds' : ''}`, remedy);
  }

  const estimated: Estimate[] = [];
  const hasSignals = [...signs.values()].some(({ control }) => control === Control.signals);
  if (!hasSignals) estimated.push('signals');
  if (fillSpeedLimits(streets, false)) estimated.push('speed-limits');
  setControls(streets, signs, !hasSignals);
  shutParks(elements, streets, judges);
  banTurns(elements.relations, streets, judges, name, report);
  const extent = bounds ?? widen(boundsOf(junctions.map(({ point }) => point)), 1000);
  const features = featuresOf(elements, extent, judges);
  const addresses = addressesOf(elements, extent);
  const houses = addresses.reduce((sum, { numbers }) => sum + numbers.split('\n').filter(Boolean).length, 0);

  const found = [
    counted(sections.length, 'section'),
    counted(bannedTurns.length, 'banned turn'),
    ...(closures.length > 0 ? [counted(closures.length, 'timed closure')] : []),
    counted(features.places.length + features.venues.filter(({ type }) => type !== STREET).length, 'place'),
    ...(houses > 0 ? [counted(houses, 'house number')] : []),
  ];
  report.tell(`${name}: ${found.join(', ')}.`);
  if (doubts.size > 0) {
    const examples = listed(
      [...doubts].map(([what, condition]) => `${what}: ${JSON.stringify(condition.slice(0, 60))}`),
    );
    report.warn(
      `${name}: ${counted(doubts.size, 'condition')} cannot be judged in full, and what cannot is left out (${examples}).`,
    );
  }
  return {
    name: nameOfMap(elements, features.places, extent),
    streets: { junctions, sections, bannedTurns, closures, ferries, tolls, trackDoors },
    ...features,
    addresses,
    buildings: buildingsOf(elements, extent),
    translations: translationsOfMap(elements),
    credits: ['© OpenStreetMap contributors, ODbL'],
    estimated,
  };
}

/* One TransXChange document, boiled down as it streams by. References stay as text, since they may point forward. */
import type { Day } from '../../calendar/clock.ts';
import type { Path, Point } from '../../city/geometry.ts';
import { oneLine } from '../../city/text.ts';
import type { StopDraft } from '../draft.ts';
import { addOnce, BadRow } from '../files/row.ts';
import type { Readable } from '../files/source.ts';
import { readXml, type XmlElement } from '../files/xml.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { positionOf, stopDraft } from '../naptan.ts';
import type { Report } from '../report.ts';
import { simplified } from '../simplify.ts';
import { type Interchange, interchangeOf } from './interchanges.ts';
import { type Journey, journeyOf, type Link, linkOf } from './journey.ts';
import { type Organisation, organisationOf } from './profile.ts';
import { type Service, serviceIn } from './service.ts';
import { isoDay, needed } from './values.ts';

export interface Document {
  name: string;
  revision: number;
  written?: Day;
  /** Those that the document itself gives a position. */
  stops: Map<string, StopDraft>;
  /** Of all that it names. */
  stands: Map<string, string>;
  operators: Map<string, { code: string; name: string }>;
  organisations: Map<string, Organisation>;
  /** By route link. */
  tracks: Map<string, Path>;
  sections: Map<string, Link[]>;
  services: Map<string, Service>;
  journeys: Journey[];
  /** Those that stand apart from the journeys. */
  interchanges: Interchange[];
}

function pointOf(place: XmlElement): Point {
  const [lon, lat, easting, northing, grid] = ['Longitude', 'Latitude', 'Easting', 'Northing', 'GridType'].map((name) =>
    (place.first('Translation') ?? place).text(name),
  );
  return positionOf(lon, lat, easting, northing, grid);
}

const idOf = ({ attributes, name }: XmlElement): string => needed(attributes.id, `the id of a ${name}`);

export async function readDocument(file: Readable, report: Report): Promise<Document> {
  const parts: Omit<Document, 'name' | 'revision'> = {
    stops: new Map(),
    stands: new Map(),
    operators: new Map(),
    organisations: new Map(),
    tracks: new Map(),
    sections: new Map(),
    services: new Map(),
    journeys: [],
    interchanges: [],
  };
  // Most of a document's journeys say the same of their days, and share one object for it.
  const profiles = new Map<string, Journey['profile']>();

  const addStop = (id: string, descriptor?: XmlElement, place?: XmlElement): void => {
    const [name, stand] = ['CommonName', 'Indicator'].map((part) => oneLine(descriptor?.text(part) ?? ''));
    parts.stands.set(id.toUpperCase(), stand);
    if (place?.children.length) parts.stops.set(id.toUpperCase(), stopDraft(id, name, stand, pointOf(place)));
  };
  const addOperator = (operator: XmlElement): void => {
    const code = operator.text('NationalOperatorCode') || operator.text('OperatorCode');
    const name =
      operator.text('TradingName') || operator.text('OperatorShortName') || operator.text('OperatorNameOnLicence');
    parts.operators.set(operator.attributes.id ?? '', { code, name: oneLine(name || code) });
  };

  const readers: Record<string, (record: XmlElement) => unknown> = {
    AnnotatedStopPointRef: (stop) => addStop(stop.text('StopPointRef'), stop, stop.first('Location')),
    StopPoint: (stop) => addStop(stop.text('AtcoCode'), stop.first('Descriptor'), stop.first('Place/Location')),
    Operator: addOperator,
    LicensedOperator: addOperator,
    ServicedOrganisation: (each) => parts.organisations.set(each.text('OrganisationCode'), organisationOf(each)),
    RouteLink: (link) => {
      const track = link.all('Track/Mapping/Location').map(pointOf);
      if (track.length > 1) parts.tracks.set(idOf(link), simplified(track, 2));
    },
    JourneyPatternSection: (section) =>
      addOnce(parts.sections, idOf(section), section.all('JourneyPatternTimingLink').map(linkOf), 'section id'),
    Service: (service) => parts.services.set(service.text('ServiceCode'), serviceIn(service)),
    VehicleJourney: (element) => {
      const journey = journeyOf(element);
      const key = JSON.stringify(journey.profile);
      if (!profiles.has(key)) profiles.set(key, journey.profile);
      if (parts.journeys.push({ ...journey, profile: profiles.get(key) }) > LIMITS.trips) {
        throw pastLimit(file.name, LIMITS.trips, 'journeys', "give a smaller area's file");
      }
    },
    VehicleJourneyInterchange: (element) => parts.interchanges.push(interchangeOf(element)),
    FlexibleVehicleJourney: () => {
      throw new BadRow('a journey is flexible, and has no fixed stops or times');
    },
  };

  const handlers = Object.entries(readers).map(([name, read]) => [
    name,
    (record: XmlElement) => report.attempt(file.name, record.line, () => read(record)),
  ]);
  const { attributes } = await readXml(file, Object.fromEntries(handlers));
  return {
    name: file.name,
    revision: Number(attributes.RevisionNumber) || 0,
    written: isoDay(attributes.ModificationDateTime ?? attributes.CreationDateTime ?? ''),
    ...parts,
  };
}

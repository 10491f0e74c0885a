/* A service: some lines, their patterns, and the period in which they run. */
import type { Day } from '../../calendar/clock.ts';
import { oneLine } from '../../city/text.ts';
import type { RideMode } from '../../city/timetable.ts';
import { BadRow, hexColour, lookUp } from '../files/row.ts';
import type { XmlElement } from '../files/xml.ts';
import { type Particulars, particularsOf } from './journey.ts';
import { dateIn, needed } from './values.ts';

export interface Service {
  code: string;
  revision?: number;
  /** A withdrawn service has no trips, but still replaces its earlier revisions. */
  isWithdrawn: boolean;
  isPublic: boolean;
  isOnDemand: boolean;
  firstDay: Day;
  lastDay?: Day;
  mode: RideMode;
  particulars: Particulars;
  lines: Map<string, { name: string; description: string; colour?: string; notes: string[] }>;
  patterns: Map<string, { sections: string[]; particulars: Particulars }>;
}

const MODES = new Map<string, RideMode>([
  ...['', 'bus', 'coach', 'trolleybus'].map((name): [string, RideMode] => [name, 'bus']),
  ['tram', 'tram'],
  ['telecabine', 'tram'],
  ['metro', 'metro'],
  ['underground', 'metro'],
  ['rail', 'rail'],
  ['ferry', 'ferry'],
]);

export function serviceIn(service: XmlElement): Service {
  const { RevisionNumber: revision = '', Modification: modification } = service.attributes;
  const firstDay = needed(dateIn(service, 'OperatingPeriod/StartDate'), "a service's StartDate");
  const lastDay = dateIn(service, 'OperatingPeriod/EndDate');
  if (lastDay !== undefined && lastDay < firstDay) throw new BadRow('a service ends before it starts');

  const lines = service.all('Lines/Line').map((line) => {
    const name = oneLine(line.text('LineName')) || service.text('ServiceCode');
    const description = oneLine(line.text('OutboundDescription/Description') || service.text('Description'));
    return [
      line.attributes.id ?? '',
      { name, description, colour: hexColour(line.text('LineColour')), notes: particularsOf(line).notes },
    ] as const;
  });
  const patterns = service.all('StandardService/JourneyPattern').map((pattern) => {
    const sections = pattern.all('JourneyPatternSectionRefs').map(({ content }) => content.trim());
    return [pattern.attributes.id ?? '', { sections, particulars: particularsOf(pattern) }] as const;
  });
  return {
    code: service.text('ServiceCode'),
    revision: /^\d+$/.test(revision) ? Number(revision) : undefined,
    isWithdrawn: modification === 'delete',
    isPublic: !['false', '0'].includes(service.text('PublicUse')),
    isOnDemand: service.first('ServiceClassification/Flexible') !== undefined,
    firstDay,
    lastDay,
    mode: lookUp(MODES, service.text('Mode').toLowerCase(), 'mode among buses, trams, trains and ferries'),
    particulars: particularsOf(service),
    lines: new Map(lines),
    patterns: new Map(patterns),
  };
}

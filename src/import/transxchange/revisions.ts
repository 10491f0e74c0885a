/* When each service runs, given that archives keep old revisions beside new ones. */
import { type Day, longDate } from '../../calendar/clock.ts';
import { append } from '../../city/lists.ts';
import type { Report } from '../report.ts';
import type { Document } from './document.ts';
import type { Journey } from './journey.ts';
import { MONDAY_TO_FRIDAY, type Range } from './profile.ts';
import type { Service } from './service.ts';

/** Holidays are worked out day by day, so a period is followed only this far either side of its document's date. */
const REACH_DAYS = 3653;

function statedPeriod({ firstDay, lastDay = Infinity }: Service, written: Day = firstDay): Range {
  const middle = Math.min(lastDay, Math.max(firstDay, written));
  return [Math.max(firstDay, middle - REACH_DAYS), Math.min(lastDay, middle + REACH_DAYS)];
}

interface Revision {
  service: Service;
  doc: Document;
  /** The names of the lines that it has journeys for, and the days of the week that they regularly run on. */
  lines: string[];
  weekdays: number;
}

function revisionOf(service: Service, doc: Document): Revision {
  const journeys = doc.journeys.filter(({ serviceRef }) => doc.services.size === 1 || serviceRef === service.code);
  const used = new Set(journeys.map(({ lineRef }) => lineRef));
  const lines = [...service.lines].filter(([id]) => used.has(id));
  const weekdaysOf = ({ profile, patternRef }: Journey): number =>
    (
      profile ??
      service.patterns.get(patternRef)?.particulars.profile ??
      service.particulars.profile ??
      MONDAY_TO_FRIDAY
    ).weekdays;
  return {
    service,
    doc,
    lines: (lines.length > 0 ? lines : [...service.lines]).map(([, { name }]) => name.toUpperCase()),
    weekdays: service.isWithdrawn ? 0 : journeys.reduce((bits, journey) => bits | weekdaysOf(journey), 0),
  };
}

/** A registration may come as a file for each line, or for each kind of day, each with its own revision number. */
function areSisters(a: Revision, b: Revision): boolean {
  const shareLine = a.lines.length === 0 || b.lines.length === 0 || a.lines.some((name) => b.lines.includes(name));
  const shareDay = a.weekdays === 0 || b.weekdays === 0 || (a.weekdays & b.weekdays) !== 0;
  return !shareLine || !shareDay;
}

/** A higher revision replaces a lower one from the day that it starts. Equal revisions are parts of one timetable. */
export function periodsOf(documents: readonly Document[], report: Report): Map<Service, Range> {
  const rivals = new Map<string, Revision[]>();
  for (const doc of documents) {
    for (const service of doc.services.values()) {
      // Before codes were national, two operators could both have a service "1".
      const key = `${doc.operators.get(service.particulars.operator ?? '')?.code} ${service.code}`;
      append(rivals, key, revisionOf(service, doc));
    }
  }

  const periods = new Map<Service, Range>();
  for (const group of rivals.values()) {
    for (const own of group) {
      const { service, doc } = own;
      const lead = (other: Revision): number =>
        (other.service.revision ?? other.doc.revision) - (service.revision ?? doc.revision) ||
        other.doc.revision - doc.revision;
      const [successor] = group
        .filter((other) => lead(other) > 0 && !areSisters(own, other))
        .toSorted((a, b) => a.service.firstDay - b.service.firstDay);
      const [first, last] = statedPeriod(service, doc.written);
      const end = Math.min(last, (successor?.service.firstDay ?? Infinity) - 1);
      if (end < last) {
        const when = end < first ? 'altogether' : `from ${longDate(end + 1)}`;
        report.tell(`${doc.name}: service ${service.code} is replaced ${when} by ${successor.doc.name}.`);
      }
      if (end >= first && !service.isWithdrawn) periods.set(service, [first, end]);
    }
  }
  return periods;
}

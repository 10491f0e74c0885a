/* When each service runs, given that archives keep old revisions beside new ones. */
import { type Day, longDate } from '../../city/clock.ts';
import type { Report } from '../report.ts';
import type { Document } from './document.ts';
import type { Range } from './profile.ts';
import type { Service } from './service.ts';

/** Holidays are worked out day by day, so a period is followed only this far either side of its document's date. */
const REACH_DAYS = 3653;

function statedPeriod({ firstDay, lastDay = Infinity }: Service, written: Day = firstDay): Range {
  const middle = Math.min(lastDay, Math.max(firstDay, written));
  return [Math.max(firstDay, middle - REACH_DAYS), Math.min(lastDay, middle + REACH_DAYS)];
}

/** A higher revision replaces a lower one from the day that it starts. Equal revisions are parts of one timetable. */
export function periodsOf(documents: readonly Document[], report: Report): Map<Service, Range> {
  const rivals = new Map<string, { service: Service; doc: Document }[]>();
  for (const doc of documents) {
    for (const service of doc.services.values()) {
      // Before codes were national, two operators could both have a service "1".
      const key = `${doc.operators.get(service.particulars.operator ?? '')?.code} ${service.code}`;
      if (!rivals.get(key)?.push({ service, doc })) rivals.set(key, [{ service, doc }]);
    }
  }

  const periods = new Map<Service, Range>();
  for (const group of rivals.values()) {
    for (const { service, doc } of group) {
      const lead = (other: (typeof group)[number]): number =>
        (other.service.revision ?? other.doc.revision) - (service.revision ?? doc.revision) ||
        other.doc.revision - doc.revision;
      const [successor] = group
        .filter((other) => lead(other) > 0)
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

/* What a pack's header says of each timetable, and what the report does. */
import { longDate } from '../../calendar/clock.ts';
import type { City, Feed, Tables } from '../../city/city.ts';
import { LONGEST_TRIP_SECONDS } from '../../city/pack-check.ts';
import { rowsOf } from '../../city/table.ts';
import { counted } from '../../city/text.ts';
import { spanOf } from '../../city/validity.ts';
import { InputError } from '../../input-error.ts';
import { earlyEndings } from '../../words/note-text.ts';
import type { TimetableDraft } from '../draft.ts';
import type { Report } from '../report.ts';
import { runsIn } from '../trip-drafts.ts';

export function checkDurations({ name, trips }: TimetableDraft): void {
  const endless = trips.find(({ calls }) => calls.at(-1)!.depart - calls[0].arrive > LONGEST_TRIP_SECONDS);
  if (!endless) return;
  throw new InputError(
    `In the ${name} timetable, a trip of line ${endless.line.name} lasts for months`,
    'correct its times',
  );
}

export function feedsOf(timetables: readonly TimetableDraft[], tables: Tables): Feed[] {
  return timetables.map(({ name, timeZone, illustrative, madeDay }, feed) => {
    if (illustrative) return { name, timeZone, validity: undefined, illustrative };
    const validity = spanOf(
      tables,
      rowsOf(tables.lines).filter((line) => tables.lines.feed[line] === feed),
    );
    if (!validity) throw new InputError(`The ${name} timetable has no day on which a trip runs`, 'check its calendar');
    return { name, timeZone, validity, madeDay, illustrative };
  });
}

export function reportFeeds({ header, lines }: City, timetables: readonly TimetableDraft[], report: Report): void {
  header.feeds.forEach((feed, i) => {
    const { name, validity } = feed;
    const dates = validity ? `from ${longDate(validity.firstDay)} to ${longDate(validity.lastDay)}` : 'illustrative';
    const size = [
      counted(lines.feed.filter((own) => own === i).length, 'line'),
      counted(runsIn(timetables[i].trips), 'trip'),
    ];
    report.tell(`${name}: ${size.join(', ')}, ${dates}.`);
  });
  for (const ending of earlyEndings(header.feeds)) report.tell(ending);
}

/* Ferries: who they carry, when, and how long they take. */
import { HOUR, MINUTE } from '../../calendar/clock.ts';
import { parseOpeningHours } from '../../calendar/opening-hours.ts';
import type { RowOf } from '../../city/city.ts';
import { pathMetres } from '../../city/geometry.ts';
import { Trait } from '../../city/streets.ts';
import type { Seconds } from '../../quantities.ts';
import type { Elements, Tags } from './elements.ts';
import type { OsmStreets } from './streets.ts';

/** Assumptions, for what the map does not say. */
const USUAL = {
  hours: '06:00-22:00',
  intervalSeconds: 30 * MINUTE,
  metresPerSecond: 12 / 3.6,
  berthSeconds: 3 * MINUTE,
};

export const isFerryRoute = ({ route, disused }: Tags): boolean => route === 'ferry' && disused !== 'yes';

const hasOwnHours = ({ opening_hours: hours }: Tags): boolean =>
  hours !== undefined && Boolean(parseOpeningHours(hours));

/** A ferry takes cars if it says so, or says what class of road it continues. Nobody is asked to ride a bicycle on it. */
export const ferryTags = (tags: Tags): Tags => ({
  ...tags,
  ...(/^(motorway|trunk|primary|secondary|tertiary|unclassified|residential)$/.test(
    tags.ferry ?? tags.highway ?? '',
  ) && {
    motor_vehicle: tags.motor_vehicle ?? tags.vehicle ?? tags.access ?? 'yes',
  }),
  bicycle: tags.bicycle === 'dismount' ? 'yes' : (tags.bicycle ?? (tags.foot === 'no' ? 'no' : undefined)),
  opening_hours: hasOwnHours(tags) ? tags.opening_hours : USUAL.hours,
});

/** From "5", "00:05", "00:05:30", "5 min", "1 h 30" or "PT5M"; 0 for anything else. */
function secondsIn(text = ''): Seconds {
  const [, hours = 0, minutes = 0, seconds = 0] =
    /^(\d{1,2}):(\d\d?)(?::(\d\d))?$/.exec(text.trim()) ??
    /^(?:PT)?(?:(\d{1,2}(?:\.\d+)?) ?h[a-z]* ?)?(?:(\d{1,4}(?:\.\d+)?) ?(?:m[a-z]*|$) ?)?(?:(\d{1,5}) ?s)?$/i.exec(
      text.trim(),
    ) ??
    [];
  return Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds);
}

/** The wait is half the interval. Half of that is put at each landing, so that a crossing in several parts has it once. */
export function ferriesOf(elements: Elements, { sections, sectionsOfWay }: OsmStreets): RowOf<'ferries'>[] {
  const isAfloat = ({ traits = 0 }: RowOf<'sections'>): boolean => (traits & Trait.ferry) !== 0;
  if (!sections.some(isAfloat)) return [];
  const ashore = new Set(sections.flatMap((section) => (isAfloat(section) ? [] : [section.from, section.to])));
  return [...sectionsOfWay].flatMap(([way, own]) => {
    if (own.length === 0 || !isAfloat(sections[own[0]])) return [];
    const { tags, nodes } = elements.ways.get(way)!;
    const duration = secondsIn(tags.duration ?? tags['duration:forward'] ?? tags['duration:backward']);
    const interval = secondsIn(tags.interval);
    const wholeMetres = Math.max(1, pathMetres(elements.pathOf(nodes)));
    const crossing = duration || USUAL.berthSeconds + wholeMetres / USUAL.metresPerSecond;
    const isEstimated = Number(!duration || !interval || !hasOwnHours(tags));
    return own.map((section) => {
      const { from, to, metres } = sections[section];
      const landings = Number(ashore.has(from)) + Number(ashore.has(to));
      const waitSeconds = (landings * (interval || USUAL.intervalSeconds)) / 4;
      return {
        section,
        seconds: Math.max(1, waitSeconds + (crossing * metres) / wholeMetres),
        waitSeconds,
        isEstimated,
      };
    });
  });
}

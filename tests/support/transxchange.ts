/* Small TransXChange documents: line 7 from A by B and C to D, five minutes a link, through 2025. */
import { pointsOf } from './osm.ts';

export const STOPS = pointsOf('A---B---C---D', 1000);

export const naptan = (points = STOPS) =>
  [
    'ATCOCode,CommonName,Longitude,Latitude',
    ...Object.entries(points).map(([id, point]) => `${id},Stop ${id},${point.map((each) => each.toFixed(6))}`),
  ].join('\n');

/** `tag('A/B', 'x')` is `<A><B>x</B></A>`. */
export const tag = (path, ...content) =>
  path.split('/').reduceRight((inner, name) => `<${name}>${inner}</${name}>`, content.join(''));
export const range = (first, last = first) => tag('DateRange', tag('StartDate', first), tag('EndDate', last));
export const profile = (days, ...more) =>
  tag('OperatingProfile', tag('RegularDayType/DaysOfWeek', `<${days}/>`), ...more);

/** A departure time, and anything more that the journey says. */
export const journey = (time, ...more) =>
  tag(
    'VehicleJourney',
    tag('VehicleJourneyCode', `at-${time}`),
    tag('ServiceRef', 'S1'),
    tag('LineRef', 'L1'),
    more.join('').includes('<VehicleJourneyRef>') ? '' : tag('JourneyPatternRef', 'P1'),
    tag('DepartureTime', `${time}:00`),
    ...more,
  );

/** Links are called AB, BC and CD. `links` gives each its `from`, `to` and `run`; the other options add XML. */
export function transXChange({
  journeys = [journey('08:00')],
  links = {},
  codes = [...'ABCD'],
  period = ['2025-01-01', '2025-12-31'],
  revision = 0,
  service = '',
  pattern = '',
  top = '',
} = {}) {
  const link = (id, i) => {
    const { from = '', to = '', run = 'PT5M' } = links[id] ?? {};
    const ends = tag('From', from, tag('StopPointRef', codes[i])) + tag('To', to, tag('StopPointRef', codes[i + 1]));
    return `<JourneyPatternTimingLink id="${id}">${ends}${tag('RouteLinkRef', id)}${tag('RunTime', run)}</JourneyPatternTimingLink>`;
  };
  return `<?xml version="1.0" encoding="UTF-8"?>
    <TransXChange xmlns="http://www.transxchange.org.uk/" RevisionNumber="${revision}">${top}
    <JourneyPatternSections>
    <JourneyPatternSection id="first">${link('AB', 0)}${link('BC', 1)}</JourneyPatternSection>
    <JourneyPatternSection id="second">${link('CD', 2)}</JourneyPatternSection>
    </JourneyPatternSections>
    <Operators><Operator id="O1">${tag('NationalOperatorCode', 'LEAF')}${tag('OperatorShortName', 'Léaf &amp; Sons')}</Operator></Operators>
    <Services><Service>${tag('ServiceCode', 'S1')}<Lines><Line id="L1">${tag('LineName', '7')}</Line></Lines>
    ${tag('OperatingPeriod', tag('StartDate', period[0]), period[1] ? tag('EndDate', period[1]) : '')}${tag('RegisteredOperatorRef', 'O1')}${service}
    <StandardService><JourneyPattern id="P1">${pattern}${['first', 'second'].map((id) => tag('JourneyPatternSectionRefs', id)).join('')}</JourneyPattern></StandardService>
    </Service></Services>
    <VehicleJourneys>
    ${journeys.join('\n')}
    </VehicleJourneys></TransXChange>`;
}

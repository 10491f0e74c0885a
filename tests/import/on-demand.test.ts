import { expect, test } from 'vitest';
import { advise } from '../../src/index.ts';
import { file } from '../support/files.ts';
import { feed } from '../support/gtfs.ts';
import { naptan, STOPS, tag, transXChange } from '../support/transxchange.ts';
import { built, timetable } from './journeys.ts';

const notesAt = (city, at) =>
  advise(city, {
    from: 'stop:A',
    to: 'stop:D',
    at: `2025-03-12T${at}`,
    form: 'transit',
    priority: 'time',
  }).notes.join(' ');

test.each([
  [715, /must be booked to pick up at A: phone Leaf Buses/],
  [1501, /must be booked to pick up at A/],
  [712, /school bus/],
  [709, /for disabled passengers/],
])('a line of type %d says %s, and an ordinary one on the same stops does not', async (type, note) => {
  const routes = `route_id,route_short_name,route_type\n9,9,${type}\n1,1,700`;
  const { city } = await timetable(feed(STOPS, '9: A 08:00 D 08:20\n1: A 12:00 D 12:20', { 'routes.txt': routes }));
  expect(notesAt(city, '07:55')).toMatch(note);
  expect(notesAt(city, '11:55')).not.toMatch(note);
});

test.each([
  ['Flexible', true],
  ['NormalStopping', false],
])('a TransXChange service classed as %s must be booked: %s', async (kind, isBooked) => {
  const xml = transXChange({ service: tag('ServiceClassification', `<${kind}/>`) });
  const { city } = await built({ timetables: [file('7.xml', xml)], stops: [file('stops.csv', naptan())] });
  expect(notesAt(city, '07:55').includes('must be booked to pick up at Stop A')).toBe(isBooked);
});

import { describe, expect, test } from 'vitest';
import { localDay } from '../../src/calendar/clock.ts';
import { buildCity } from '../../src/import/build-city.ts';
import { calendarFile } from '../../src/questions/calendar-file.ts';
import { weekAt } from '../../src/questions/week.ts';
import { crossroads } from '../support/crossroads.ts';
import { folder } from '../support/files.ts';
import { feed } from '../support/gtfs.ts';
import { pointsOf } from '../support/osm.ts';
import { ask, time, ZONE } from '../support/town.ts';

describe('a calendar file', async () => {
  const [journey] = ask(await crossroads(), 'stop:Ash', 'stop:Zoo', '08:00', { forms: ['transit'] }).journeys;
  const linesOf = (journeys, now = time('07:00')) =>
    calendarFile(journeys, ZONE, now).replaceAll('\r\n ', '').split('\r\n');

  test('has the journey’s times, its steps and an alarm', () => {
    const lines = linesOf([journey]);
    expect(lines).toEqual(
      expect.arrayContaining(['DTSTART:20250312T080500Z', 'DTEND:20250312T082800Z', 'BEGIN:VALARM', 'TRIGGER:-PT5M']),
    );
    expect(lines.join('\n')).toMatch(/08:05 Bus 1 .*from Ash to Cross.*08:18 Bus 36 .*from Cross to Zoo/);
  });

  test('names the same event each time that it is made', () => {
    const idAt = (now) => linesOf([journey], time(now)).find((line) => line.startsWith('UID:'));
    expect(idAt('07:30')).toBe(idAt('07:00'));
  });

  test('keeps names as text', () => {
    const name = 'Zoo; A,B\\n\r\nEND:VEVENT\rBEGIN:VEVENT\nATTACH:x';
    const legs = journey.legs.map((leg) => ({ ...leg, from: { ...leg.from, name }, to: { ...leg.to, name } }));
    const lines = linesOf([{ ...journey, legs }]);
    expect(lines.map((line) => line.split(':')[0])).toEqual(linesOf([journey]).map((line) => line.split(':')[0]));
    expect(lines.join('')).not.toMatch(/[\r\n]/);
    expect(lines).toContain(String.raw`LOCATION:Zoo\; A\,B\\n END:VEVENT BEGIN:VEVENT ATTACH:x`);
  });
});

test('a stop’s week joins days that are alike, marks each line, and lists a night bus with its evening', async () => {
  const files = feed(pointsOf('A-B-C', 1500), '1: A 08:05 B 08:15\n2: A 08:35 C 08:50\n1: A 24:20 B 24:30');
  const [head] = files['calendar.txt'].split('\n');
  const [service] = files['calendar.txt'].split('\n')[1].split(',');
  files['calendar.txt'] = `${head}\n${service},1,1,1,1,1,0,0,20250101,20251231`;
  const city = await buildCity({ timetables: [folder('feed', files)] });
  const { columns, directions } = weekAt(city, 'A', localDay(ZONE, time('08:00')), false);
  const posted = ({ hour, minute, direction }) => `${hour}:${minute} ${directions[direction].mark}`;
  expect(columns.map(({ weekdays, departures }) => [weekdays, departures.map(posted)])).toEqual([
    [
      [0, 1, 2, 3, 4],
      ['8:5 1', '8:35 2', '24:20 1'],
    ],
    [[5, 6], []],
  ]);
});

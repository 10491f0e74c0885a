import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { metresBetween } from '../../src/city/geometry.ts';
import { writePack } from '../../src/city/pack.ts';
import { holidayDays } from '../../src/calendar/holidays.ts';
import { bytesOf, file, folder, zipped } from '../support/files.ts';
import { pointAt } from '../support/osm.ts';
import { datesFrom, runsOf } from '../support/timetables.ts';
import { journey, naptan, profile, range, STOPS, tag, transXChange } from '../support/transxchange.ts';
import { built, journey as advised } from './journeys.ts';

const stops = [file('naptan.csv', naptan())];
const read = (options, inputs = {}) =>
  built({ timetables: [options].flat().map((each, i) => file(`${i + 1}.xml`, transXChange(each))), stops, ...inputs });
const runs = async (options, date = '2025-03-12') => runsOf((await read(options)).city, date);
const starts = (list) => list.map((run) => run.slice(2, 7)).join(' ');
const PLAIN = 'A 08:00, B 08:05, C 08:10, D 08:15';
const wait = (minutes) => tag('WaitTime', `PT${minutes}M`);
const timing = (id, ...more) => tag('VehicleJourneyTimingLink', tag('JourneyPatternTimingLinkRef', id), ...more);
const location = ([lon, lat]) => tag('Location', tag('Longitude', lon), tag('Latitude', lat));

describe('times', () => {
  test('a journey can be ridden, with its line, operator and headsign', async () => {
    const { city, problems } = await read({ service: tag('Mode', 'tram'), pattern: tag('DestinationDisplay', 'Town') });
    const [leg] = advised(city, 'Stop A', 'stop:D', { at: '07:55' }).legs;
    expect(leg).toMatchObject({ mode: 'tram', headsign: 'Town', line: { name: '7', operator: 'Léaf & Sons' } });
    expect([leg.arrive, problems]).toEqual([Date.parse('2025-03-12T08:15Z') / 1000, []]);
  });

  test.each([
    [
      'waits either side of a stop add up',
      { AB: { to: wait(2) }, BC: { from: wait(1) } },
      'A 08:00, B 08:05/08:08, C 08:13, D 08:18',
    ],
    [
      'an equal wait on both sides of a stop is one',
      { AB: { to: wait(5) }, BC: { from: wait(5) } },
      'A 08:00, B 08:05/08:10, C 08:15, D 08:20',
    ],
    [
      'an equal wait on both ends of a link is one',
      { BC: { from: wait(4), to: wait(4) } },
      'A 08:00, B 08:05/08:09, C 08:14, D 08:19',
    ],
    [
      'equal waits at one stop after another are one each',
      { AB: { to: wait(2) }, BC: { from: wait(2), to: wait(2) }, CD: { from: wait(2) } },
      'A 08:00, B 08:05/08:07, C 08:12/08:14, D 08:19',
    ],
    [
      'zero may have a sign',
      { AB: { run: 'PT-0M', to: tag('WaitTime', '-PT0S') }, BC: { run: 'PT5M-0S' } },
      'A 08:00, B 08:00, C 08:05, D 08:10',
    ],
    ['waits at the ends change nothing', { AB: { from: wait(4) }, CD: { to: wait(9) } }, PLAIN],
    [
      'durations have hours and seconds',
      { AB: { run: 'PT90S' }, BC: { run: 'P0Y0M0DT1H0M30S' } },
      'A 08:00, B 08:01, C 09:02, D 09:07',
    ],
    [
      'a stop may be for getting on or off only',
      { AB: { to: tag('Activity', 'pickUp') }, CD: { from: tag('Activity', 'setDown') } },
      'A 08:00, B+ 08:05, C- 08:10, D 08:15',
    ],
    ['a stop that is passed is no call', { AB: { to: tag('Activity', 'pass') } }, 'A 08:00, C 08:10, D 08:15'],
  ])('%s', async (_, links, expected) => {
    expect(await runs({ links })).toEqual([expected]);
  });

  test("a journey's own timings replace its pattern's, and pass to a journey that refers to it", async () => {
    const slow = journey('09:00', timing('AB', tag('RunTime', 'PT9M'), tag('To', wait(1))));
    const copy = journey('10:00', tag('VehicleJourneyRef', 'at-09:00'));
    expect(await runs({ journeys: [copy, journey('08:00'), slow] })).toEqual([
      PLAIN,
      'A 09:00, B 09:09/09:10, C 09:15, D 09:20',
      'A 10:00, B 10:09/10:10, C 10:15, D 10:20',
    ]);
  });

  test('a short working starts at its own first stop', async () => {
    const short = (end) => tag(`${end}DeadRun/ShortWorking/JourneyPatternTimingLinkRef`, 'BC');
    expect(await runs({ journeys: [journey('08:00', short('Start')), journey('09:00', short('End'))] })).toEqual([
      'A 09:00, B 09:05, C 09:10',
      'B 08:00, C 08:05, D 08:10',
    ]);
  });

  test("a day shift puts Friday's last bus early on Saturday, or Monday's first late on Sunday", async () => {
    const shifted = (time, day, shift) => journey(time, profile(day), tag('DepartureDayShift', shift));
    const { city } = await read({ journeys: [shifted('00:30', 'Friday', 1), shifted('23:30', 'Monday', -1)] });
    expect(['2025-03-14', '2025-03-16', '2025-03-17'].map((date) => starts(runsOf(city, date)))).toEqual([
      '24:30',
      '23:30',
      '',
    ]);
  });

  const every = (end, minutes) =>
    tag('Frequency', tag('EndTime', `${end}:00`), tag('Interval/ScheduledFrequency', `PT${minutes}M`));
  const hourly = tag(
    'Frequency',
    tag('EndTime', '09:40:00'),
    tag('MinutesPastTheHour', tag('Minutes', 10), tag('Minutes', 40)),
  );
  test.each([
    ['includes its end', [journey('08:00', every('08:30', 10))], '08:00 08:10 08:20 08:30'],
    ['runs past midnight', [journey('23:30', every('00:15', 20))], '23:30 23:50 24:10'],
    ['may be minutes past the hour', [journey('08:10', hourly)], '08:10 08:40 09:10 09:40'],
    [
      'is counted once if each run is written too',
      ['08:00', '08:07', '08:13'].map((time) => journey(time, every('08:13', 6))),
      '08:00 08:07 08:13',
    ],
  ])('a frequency %s', async (_, journeys, expected) => {
    expect(starts(await runs({ journeys }))).toBe(expected);
  });

  test('a frequent service promises no exact times', async () => {
    const frequent = every('09:00', 6).replace('</Frequency>', `${tag('FrequentService', true)}$&`);
    const { city } = await read({ journeys: [journey('08:00', frequent)] });
    expect(advised(city, 'stop:A', 'stop:D').legs[0].times).toBe('approximate');
  });
});

describe('days', () => {
  const daysOf = async (options, first, last) => {
    const { city } = await read(options);
    return datesFrom(first, last)
      .filter((date) => runsOf(city, date).length > 0)
      .map((date) => Number(date.slice(8)))
      .join(' ');
  };
  const holidays = (side, ...names) => tag(`BankHolidayOperation/DaysOf${side}`, ...names.map((name) => `<${name}/>`));
  const special = (side, ...dates) => tag(`SpecialDaysOperation/DaysOf${side}`, range(...dates));
  const school = (side, days) =>
    tag(`ServicedOrganisationDayType/DaysOf${side}/${days}/ServicedOrganisationRef`, 'SCH');
  const top = tag(
    'ServicedOrganisations/ServicedOrganisation',
    tag('OrganisationCode', 'SCH'),
    tag('WorkingDays', range('2025-01-06', '2025-04-15'), range('2025-04-24', '2025-07-18')),
  );
  const other = tag('BankHolidayOperation/DaysOfNonOperation/OtherPublicHoliday/Date', '2025-04-22');

  // From Monday 14 to Sunday 27 April 2025. Good Friday is the 18th, and Easter Monday the 21st.
  test.each([
    ['no profile', '', '14 15 16 17 18 21 22 23 24 25'],
    ['weekends', profile('Weekend'), '19 20 26 27'],
    ['not Saturday', profile('NotSaturday'), '14 15 16 17 18 20 21 22 23 24 25 27'],
    [
      'not on bank holidays',
      profile('MondayToFriday', holidays('NonOperation', 'AllBankHolidays')),
      '14 15 16 17 22 23 24 25',
    ],
    ['Sundays and holiday Mondays', profile('Sunday', holidays('Operation', 'HolidayMondays')), '20 21 27'],
    [
      'holidays only',
      tag('OperatingProfile', tag('RegularDayType', '<HolidaysOnly/>'), holidays('Operation', 'GoodFriday')),
      '18',
    ],
    ['a local holiday', profile('Tuesday', other), '15'],
    [
      'a special day over a holiday',
      profile('Monday', holidays('NonOperation', 'EasterMonday'), special('Operation', '2025-04-21', '2025-04-22')),
      '14 21 22',
    ],
    [
      'a special closure over a holiday',
      profile('Sunday', holidays('Operation', 'GoodFriday'), special('NonOperation', '2025-04-18', '2025-04-20')),
      '27',
    ],
    ['school days', profile('MondayToFriday', school('Operation', 'WorkingDays')), '14 15 24 25'],
    ['not school days', profile('MondayToFriday', school('NonOperation', 'WorkingDays')), '16 17 18 21 22 23'],
    ['school holidays, where only terms are listed', profile('Weekend', school('Operation', 'Holidays')), '19 20'],
    ['the last Friday of the month', profile('Friday', tag('PeriodicDayType/WeekOfMonth/WeekNumber', 'last')), '25'],
    ['the third Friday of the month', profile('Friday', tag('PeriodicDayType/WeekOfMonth/WeekNumber', 'third')), '18'],
  ])('%s', async (_, own, expected) => {
    expect(await daysOf({ top, journeys: [journey('08:00', own)] }, '2025-04-14', '2025-04-27')).toBe(expected);
  });

  test("a journey's profile replaces its pattern's, which replaces its service's", async () => {
    const [service, pattern, journeys] = [profile('Monday'), profile('Tuesday'), [journey('08:00', profile('Friday'))]];
    const found = [{ service }, { service, pattern }, { service, pattern, journeys }].map((each) =>
      daysOf(each, '2025-03-10', '2025-03-16'),
    );
    expect(await Promise.all(found)).toEqual(['10', '11', '14']);
  });

  test('a service with no end keeps its holidays in years to come', async () => {
    const service = profile('MondayToSunday', holidays('NonOperation', 'Christmas', 'DisplacementHolidays'));
    expect(await daysOf({ service, period: ['2025-01-01'] }, '2027-12-24', '2027-12-29')).toBe('24 29');
  });

  test.each([
    [2022, false, '01-01 01-03 04-15 04-18 05-02 06-02 08-29 12-25 12-26 12-27'],
    [2024, false, '01-01 03-29 04-01 05-06 05-27 08-26 12-25 12-26'],
    [2038, false, '01-01 04-23 04-26 05-03 05-31 08-30 12-25 12-26 12-27 12-28'],
    [2025, true, '01-01 01-02 04-18 04-21 05-05 05-26 08-04 11-30 12-01 12-25 12-26'],
  ])('the bank holidays of %i (in Scotland: %s)', (year, inScotland, expected) => {
    const dates = holidayDays('AllBankHolidays', year, inScotland).map((day) =>
      new Date(day * 864e5).toISOString().slice(5, 10),
    );
    expect(dates.toSorted().join(' ')).toBe(expected);
  });
});

describe('revisions', () => {
  const version = (revision, time, first) => ({ revision, journeys: [journey(time)], period: [first] });
  test.each([
    [
      'a higher one takes over on its first day',
      [version(2, '09:00', '2025-03-13'), version(1, '08:00', '2025-01-01')],
      ['08:00', '09:00'],
    ],
    [
      'one that starts no later replaces it altogether',
      [version(1, '08:00', '2025-03-01'), version(10, '09:00', '2025-01-01')],
      ['09:00', '09:00'],
    ],
    [
      'equal ones add up',
      [version(1, '08:00', '2025-01-01'), version(1, '09:00', '2025-01-01')],
      ['08:00 09:00', '08:00 09:00'],
    ],
  ])('%s', async (_, versions, expected) => {
    const { city, lines } = await read(versions);
    expect(['2025-03-12', '2025-03-13'].map((date) => starts(runsOf(city, date)))).toEqual(expected);
    expect(lines.some((line) => /service S1 is replaced/.test(line))).toBe(
      versions[0].revision !== versions[1].revision,
    );
  });
});

test.each([
  ['another line', (xml) => xml.replace('<LineName>7<', '<LineName>7A<'), '08:00 09:00'],
  [
    'another kind of day',
    (xml) => xml.replace('<StandardService>', `${profile('Saturday')}<StandardService>`),
    '08:00',
  ],
])('a later revision for %s leaves its sister alone', async (_, changed, expected) => {
  const sister = changed(transXChange({ revision: 5, journeys: [journey('09:00')] }));
  const { city } = await built({ timetables: [file('7.xml', transXChange()), file('7a.xml', sister)], stops });
  expect(starts(runsOf(city, '2025-03-12'))).toBe(expected);
});

describe('at the stop', () => {
  const legsOf = ({ city }, from, to) => advised(city, `stop:${from}`, `stop:${to}`, { at: '07:55' }).legs;

  test("a ride has its stand, the sign that is up by then, and the journey's public notes", async () => {
    const note = (text, ...more) => tag('Note', tag('NoteCode', 'S'), tag('NoteText', text), ...more);
    const result = await read({
      top: tag(
        'StopPoints/AnnotatedStopPointRef',
        tag('StopPointRef', 'C'),
        tag('CommonName', 'C'),
        tag('Indicator', 'Bay 2'),
      ),
      pattern: tag('DestinationDisplay', 'Town'),
      links: { BC: { from: tag('DynamicDestinationDisplay', 'Heath') } },
      journeys: [journey('08:00', note('Schooldays only'), note('Driver change', tag('Private', 'true')))],
    });
    expect(legsOf(result, 'A', 'D')).toMatchObject([
      { headsign: 'Town', footnotes: ['Schooldays only'], tripId: 'at-08:00' },
    ]);
    expect(legsOf(result, 'C', 'D')).toMatchObject([{ headsign: 'Heath', from: { name: 'Stop C (Bay 2)' } }]);
  });

  const half = (end, link) => tag(`${end}DeadRun/ShortWorking/JourneyPatternTimingLinkRef`, link);
  const interchange = (...more) =>
    tag(
      'VehicleJourneyInterchange',
      ...more,
      tag('InboundVehicleJourneyRef', 'at-08:00'),
      tag('OutboundVehicleJourneyRef', 'at-08:10'),
    );
  test.each([
    ['nothing', '', 2, '09:05'],
    ['a block', tag('Operational/Block/BlockNumber', 7), 1, '08:15'],
    ['a through interchange', interchange(tag('InterchangeActivity', 'through')), 1, '08:15'],
    [
      'a guaranteed one',
      interchange(tag('InterchangeActivity', 'change'), tag('GuaranteedConnection', 'true')),
      2,
      '08:15',
    ],
  ])('two journeys joined by %s', async (_, join, rides, arrival) => {
    const journeys = [
      journey('08:00', half('End', 'BC'), join),
      journey('08:10', half('Start', 'CD'), join),
      journey('09:00', half('Start', 'CD')),
    ];
    const legs = legsOf(await read({ journeys }), 'A', 'D');
    expect([legs.length, legs.at(-1).arrive]).toEqual([rides, Date.parse(`2025-03-12T${arrival}Z`) / 1000]);
  });
});

describe('files', () => {
  const xml = transXChange();
  test.each([
    ['a zip of a folder', { timetables: [file('a', zipped({ 'x/7.xml': xml, '__MACOSX/x/._7.xml': 'junk' }))] }],
    ['a zip in a zip', { timetables: [file('a', zipped({ 'inner.zip': zipped({ 'line.txt': xml }) }))] }],
    ['a folder with the file twice', { timetables: [folder('a', { '7.xml': xml, '7 (1).xml': xml })] }],
    [
      'a zip that brings its own NaPTAN',
      { timetables: [file('a', zipped({ '7.xml': xml, 'Stops.csv': naptan() }))], stops: [] },
    ],
    ['gzip', { timetables: [file('a', gzipSync(bytesOf(xml)))] }],
    ['UTF-16', { timetables: [file('a', Buffer.from(`\uFEFF${xml}`, 'utf16le'))] }],
    ['a declared code page', { timetables: [file('a', Buffer.from(xml.replace('UTF-8', 'Windows-1252'), 'latin1'))] }],
    [
      'a namespace prefix',
      { timetables: [file('a', xml.replace(/<(\/?)(?=[A-Z])/g, '<$1t:').replace('xmlns', 'xmlns:t'))] },
    ],
    ['a blank first line', { timetables: [file('a', `\r\n${xml}`)] }],
  ])('%s gives the same bytes', async (_, inputs) => {
    const { city, problems } = await read({}, inputs);
    expect([writePack(city), problems]).toEqual([writePack((await read({})).city), []]);
  });

  test('a file that is cut short is refused, not read in part', async () => {
    const timetables = [file('7.xml', xml.slice(0, -20))];
    await expect(read({}, { timetables })).rejects.toThrow(/^7.xml is cut short at line 14; /);
  });

  test('stops may be placed by the document, and rides follow its tracks', async () => {
    const placed = Object.entries(STOPS).map(([id, point]) =>
      tag('AnnotatedStopPointRef', tag('StopPointRef', id), location(point)),
    );
    const track = ([from, to], ...bends) =>
      `<RouteLink id="${from}${to}">${tag('Track/Mapping', ...[STOPS[from], ...bends, STOPS[to]].map(location))}</RouteLink>`;
    const top =
      tag('StopPoints', ...placed) +
      tag('RouteSections/RouteSection', track('AB', pointAt(2000, 1500)), track('BC'), track('CD'));
    const { city } = await read({ top }, { stops: [] });
    expect(advised(city, 'stop:A', 'stop:D').metres).toBeCloseTo(13_000, -2);
  });

  test("a grid reference stands in for blank degrees: the Ordnance Survey's own example, Caister water tower", async () => {
    const { city } = await read(
      {},
      { stops: [file('grid.csv', 'ATCOCode,Easting,Northing,Longitude,Latitude\nA,651.410,313177,,'), ...stops] },
    );
    expect(metresBetween(city.stops.point.at(0), [1.716052, 52.657979])).toBeLessThan(5);
  });

  test('bounds cut a journey off where it leaves them', async () => {
    const { city } = await read({}, { bounds: [...pointAt(3000, 500), ...pointAt(9000, -500)] });
    expect(runsOf(city, '2025-03-12')).toEqual(['B 08:05, C 08:10']);
  });

  test('a stop with no position is passed by, and with none the build says what it needs', async () => {
    const { city, problems } = await read({ codes: [...'AXCD'] });
    expect([runsOf(city, '2025-03-12'), problems]).toEqual([
      ['A 08:00, C 08:10, D 08:15'],
      [expect.stringMatching(/no position for 1 stop \(X\)/)],
    ]);
    await expect(read({}, { stops: [] })).rejects.toThrow(/^1.xml has no position for 4 stops .*NaPTAN/);
  });

  test.each([
    [journey('9h'), /DepartureTime is not a time/],
    [journey('09:00').replace('P1', 'P9'), /no such journey pattern/],
    [journey('09:00', timing('AB', tag('RunTime', '5 min'))), /RunTime is not a duration/],
    [journey('09:00', timing('XY')), /link that is not in its pattern/],
    [journey('09:00', profile('Funday')), /no such day of the week/],
    [journey('09:00', tag('VehicleJourneyRef', 'at-09:00')), /in a circle/],
    [tag('FlexibleVehicleJourney'), /flexible/],
  ])('a bad journey is skipped with its line (%#)', async (bad, cause) => {
    const { city, problems } = await read({ journeys: [journey('08:00'), bad] });
    expect([runsOf(city, '2025-03-12'), problems]).toEqual([[PLAIN], [expect.stringMatching(cause)]]);
    expect(problems[0]).toMatch(/^Skipped 1 in 1.xml: .*\(line 14\b/);
  });
});

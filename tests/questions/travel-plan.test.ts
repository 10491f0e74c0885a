import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { advise, travelPlan } from '../../src/index.ts';
import { readPeople } from '../../src/import/people.ts';
import { parseAddress } from '../../src/app/state/address.ts';
import { commandIn, faultsIn } from '../support/command.ts';
import { file, scratch, zipped } from '../support/files.ts';
import { builtInCity } from '../support/real-cities.ts';
import { pointAt, town } from '../support/town.ts';

const city = await town(`
  at Works 0 0  Near 1 0  Middle 4 0  Village 14 0  Farm 0 14
  road Works Near Middle Village
  road Works Farm
  place Farm: kind=village
  bus 1: Village 08:00  Works 08:30
  bus 1: Works 17:10  Village 17:40
  factors 1: co2e=50`);
const at = (east, north, more = {}) => ({ lat: pointAt(east, north)[1], lon: pointAt(east, north)[0], ...more });
const SETTINGS = { to: 'Works', at: '2025-03-12T08:45' };
const plan = (people, more) => travelPlan(city, { ...SETTINGS, people, ...more });
const suggested = async (...asked) => (await plan(...asked)).people.map((person) => person.suggested);
const farms = (count) => Array.from({ length: count }, (_, i) => at(0, 13.9 - i / 50));

describe('the suggestion', () => {
  test('is the first fair way, and a car is shared only with someone else who needs one', async () => {
    const homes = [at(1, 0), at(4, 0), at(14, 0), ...farms(2), at(0, 9)];
    expect(await suggested(homes)).toEqual(['walk', 'cycle', 'transit', 'car-share', 'car-share', 'car']);
  });

  test('counts only with a way home, if a time to go back is given', async () => {
    const [early, late] = await Promise.all(['17:00', '18:00'].map((back) => plan([at(14, 0)], { back })));
    expect(early.people[0]).toMatchObject({ suggested: 'transit', transit_minutes: 30 });
    expect(late.people[0]).toMatchObject({ suggested: 'car', transit_minutes: null, kg_saved_a_year: 0 });
  });

  test('saves what advice says that the drive emits, and nothing for someone who cycles already', async () => {
    const { lat, lon } = at(4, 0);
    const [drive] = advise(city, {
      ...SETTINGS,
      from: `${lat},${lon}`,
      arriveBy: true,
      form: 'car',
      priority: 'time',
    }).journeys;
    const { people } = await plan([at(4, 0, { mode: 'Car' }), at(4, 0, { mode: 'by bike' })], { days: 100 });
    expect(people[0].kg_saved_a_year).toBeCloseTo(drive.emissions.co2eGrams / 5, -0.3);
    expect(people[1]).toMatchObject({ suggested: 'cycle', kg_saved_a_year: 0 });
  });

  test('is a slow ride where there is no road', async () => {
    const island = await town('at Works -9 0  Mill 1 0  Isle 1 1.8\nroad Works Mill\nferry 1: Isle 07:00  Works 08:30');
    expect((await travelPlan(island, { ...SETTINGS, people: [{ address: 'Isle' }] })).people[0]).toMatchObject({
      suggested: 'transit',
      problem: null,
    });
  });

  test('is a Park & Ride where the bus starts part of the way in', async () => {
    const parked = await town(`
      at Works 0 0  Mill 8 0  Home 16 0
      road Works Mill Home
      site Mill
      tram 1: Mill 08:20  Works 08:35
      tram 1: Works 17:10  Mill 17:25`);
    const ask = async (back) =>
      (await travelPlan(parked, { ...SETTINGS, back, people: [at(16, 0)] })).people[0].suggested;
    expect([await ask('17:00'), await ask('18:00')]).toEqual(['park-and-ride', 'car']);
  });
});

test('a row that cannot be placed is kept with its problem, and never guessed', async () => {
  const rows = [
    { postcode: 'ZZ1 1ZZ' },
    { postcode: 'ZZ1' },
    { address: 'Villaeg' },
    { name: 'A' },
    { lat: 10, lon: 10 },
    { lat: 'x', lon: 1 },
    { address: 'Farm' },
  ];
  const { people } = await plan(rows);
  expect(people.map(({ problem }) => problem?.split(/[;.]/)[0])).toEqual([
    'The postcode is not on the map',
    'Half a postcode covers too many homes',
    'The address is not on the map',
    'No home is given',
    'The position is off the map',
    'The lat and lon are not a position in degrees',
    undefined,
  ]);
  expect(people[0]).toMatchObject({ suggested: null, car_minutes: null, kg_saved_a_year: null });
});

test('cells come back in order and stay text, in the CSV and on a page', async () => {
  const name = '=HYPERLINK("x")<img src=x>, Zoë\nB';
  const { csv, page } = await plan([{ name, id: '007', ...at(1, 0) }]);
  const [heading, row] = Papa.parse(csv.slice(1)).data;
  expect(csv[0] + heading).toBe(
    '\uFEFFname,id,lat,lon,car_minutes,transit_minutes,walk_minutes,cycle_minutes,suggested,kg_saved_a_year,problem',
  );
  expect(row.slice(0, 4)).toEqual([`'${name}`, '007', String(at(1, 0).lat), String(at(1, 0).lon)]);
  expect(page(0)).not.toContain('<img');
  const { params } = parseAddress(new URL(/href="(.*?)"/.exec(page(0))[1].replaceAll('&#38;', '&')).hash);
  expect(advise(city, { ...params, arriveBy: true }).journeys[0].form).toBe('walk');
});

describe('the report', () => {
  const mapIn = ({ report }) => /<svg.*<\/svg>/s.exec(report)[0];

  test('has no names, and its map is the same wherever a small group lives', async () => {
    const [one, other] = await Promise.all(
      [at(14, 0), at(4, 0)].map((home) => plan([...farms(5), { ...home, name: 'Zebedee' }])),
    );
    expect(one.report).not.toMatch(/Zebedee|<script|src=|href=/);
    expect(mapIn(one)).toContain('>5</text>');
    expect(mapIn(one)).toBe(mapIn(other));
    expect(one.totals.gaps).toEqual([{ district: 'Farm', metres: 14_000, bearing: 0, people: 5, why: 'no-stop' }]);
  });

  test('takes a household for one home, however many of it are listed', async () => {
    const household = await plan(Array.from({ length: 9 }, () => at(0, 13.9)));
    expect([mapIn(household), household.totals.gaps]).toEqual([mapIn(await plan([at(1, 0)])), []]);
  });
});

describe('the list', () => {
  const read = async (content) =>
    (await readPeople(file('staff', content))).rows.map(({ home, now }) => [
      home.position ?? (home.postcode || home.address),
      now,
    ]);

  test.each([
    [
      'Staff postcodes\n\nName;Work postcode;Home Post Code;Usual mode\nA;ZZ9 9ZZ;ZZ1 1AA;Car passenger\n;;;',
      ['ZZ1 1AA', 'car-share'],
    ],
    ['ZZ1 1AA', ['ZZ1 1AA', undefined]],
    ['Who,Where\nA,ZZ1 1AA', ['ZZ1 1AA', undefined]],
    [
      'Email address,Address 1,Town,How do you get to work?\na@b.c,1 Mill Lane,Leafby,Motorbike',
      ['1 Mill Lane, Leafby', 'car'],
    ],
    ['Latitude\tLongitude\tTransport\n53,1\t-1,2\tPark and ride', [[-1.2, 53.1], 'park-and-ride']],
  ])('is read from %j', async (text, expected) => expect(await read(text)).toEqual([expected]));

  test('is read from whichever sheet of a workbook has it', async () => {
    const sheet = (rows) =>
      `<worksheet><sheetData>${rows.map((cells, r) => `<row r="${r + 1}">${cells.map((cell, c) => `<c r="${'AB'[c]}${r + 1}" t="inlineStr"><is><t>${cell}</t></is></c>`).join('')}</row>`).join('')}</sheetData></worksheet>`;
    const type = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
    const workbook = zipped({
      'xl/workbook.xml': `<workbook xmlns:r="${type}"><sheets><sheet name="A" sheetId="1" r:id="r1"/><sheet name="B" sheetId="2" r:id="r2"/></sheets></workbook>`,
      'xl/_rels/workbook.xml.rels': `<Relationships>${[1, 2].map((i) => `<Relationship Id="r${i}" Type="${type}/worksheet" Target="worksheets/sheet${i}.xml"/>`).join('')}</Relationships>`,
      'xl/worksheets/sheet1.xml': sheet([['Notes']]),
      'xl/worksheets/sheet2.xml': sheet([
        ['Postcode', 'Mode'],
        ['ZZ1 1AA', 'Bus'],
      ]),
    });
    expect(await read(workbook)).toEqual([['ZZ1 1AA', 'transit']]);
  });

  test.each([
    ['name,age\nA,3', 'has no column of homes'],
    ['postcode\n', 'has nobody in it'],
    ['name,postcode\n"A,ZZ1 1AA\nB,ZZ1 1AA', 'never ends'],
    [zipped({ 'a.txt': 'a' }), 'is not an .xlsx workbook'],
    [`postcode${'\nx'.repeat(100_001)}`, 'more than 100,000 people'],
  ])('is refused with the reason (%#)', (content, reason) => expect(read(content)).rejects.toThrow(reason));
});

describe('the command', () => {
  const root = scratch({ 'two.csv': 'address\nClifton\nBeeston', 'one.csv': 'address\nClifton' });
  const run = (list, out, more = '') =>
    commandIn(root)(`travel-plan ${list} --to Arnold --at 2025-03-12T08:45 --out ${out}${more}`);

  test('writes what the API gives, and leaves no page of an earlier plan', async () => {
    await run('two.csv', 'plan');
    expect((await run('one.csv', 'plan')).status).toBe(0);
    expect(readdirSync(join(root, 'plan'), { recursive: true }).toSorted()).toEqual([
      'people',
      'people.csv',
      'people.html',
      join('people', '1.html'),
      'report.html',
    ]);
    const { csv } = await travelPlan(await builtInCity(), {
      ...SETTINGS,
      to: 'Arnold',
      people: [{ address: 'Clifton' }],
    });
    expect(readFileSync(join(root, 'plan/people.csv'), 'utf8')).toBe(csv);
    expect((await run('plan/people.csv', 'plan')).stderr).toContain('would be overwritten');
  });

  test('writes nothing for a request that is wrong', async () => {
    const { status, stderr } = await run('one.csv', 'none', ' --back 2025-03-12T07:00');
    expect([status, faultsIn(stderr).length, existsSync(join(root, 'none'))]).toEqual([1, 1, false]);
  });
});

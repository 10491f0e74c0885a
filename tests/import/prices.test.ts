import { describe, expect, test } from 'vitest';
import { isoDate } from '../../src/calendar/clock.ts';
import { documentOf } from '../../src/city/documents.ts';
import { file } from '../support/files.ts';
import { feed } from '../support/gtfs.ts';
import { pointAt } from '../support/osm.ts';
import { timetable } from './journeys.ts';

const FEED = feed({ A: pointAt(0, 0), B: pointAt(4000, 0) }, '40: A 08:00 B 08:10');
const inZone = (zone) => ({ ...FEED, 'agency.txt': FEED['agency.txt'].replace('Europe/London', zone) });

async function listed(text, files = FEED) {
  const { city, problems } = await timetable(files, { prices: file('prices.csv', text) });
  expect(problems).toEqual([]);
  return documentOf(city, 'prices');
}
const amounts = async (...given) =>
  (await listed(...given)).map(({ amount, currency }) => `${amount} ${currency}`).join(', ');
const HEADING = 'kind,price,currency\n';

describe('an amount', () => {
  test.each([
    ['single,"1,200",JPY', '1200 JPY'],
    ['single,7.000,VND', '7000 VND'],
    ['single,"¥1,200",JPY', '1200 JPY'],
    ['single,1\u202f200 Ft,', '1200 HUF'],
    ['week,"1,200.50",INR', '1200.5 INR'],
    ['week,"1.200,50 kr.",DKK', '1200.5 DKK'],
    ["week,1'200.-,CHF", '1200 CHF'],
    ['single,2.400E+00,\nweek,"1,2e3",JPY', '2.4 GBP, 1200 JPY'],
    ['single,0.250,KWD', '0.25 KWD'],
    ['single,2.40,CZK\nweek,"1,200",CZK', '2.4 CZK, 1200 CZK'],
    ['single,2.400,\nday,0.900,', '2.4 GBP, 0.9 GBP'],
    ['single,£.50,\nday,80p,\nweek,Free,\ncap,0,', '0.5 GBP, 0.8 GBP, 0 GBP, 0 GBP'],
    ['single,"2,50 €",\nday,EUR 4,\nweek,US$9,\ncap,2,€', '2.5 EUR, 4 EUR, 9 USD, 2 EUR'],
    ['single,$2.50,CAD\nday,R$ 9,\nweek,20 zł,', '2.5 CAD, 9 BRL, 20 PLN'],
    ['petrol,1.459,\ndiesel,"1,659",EUR\nelectricity,0,', '1.459 GBP, 1.659 EUR, 0 GBP'],
    ['petrol,145.9p,\ndiesel,"1,650",KRW', '1.459 GBP, 1650 KRW'],
  ])('%j is %s', async (rows, expected) => {
    expect(await amounts(HEADING + rows)).toBe(expected);
  });

  test('with no currency, outside the United Kingdom, is in that of the other rows', async () => {
    const rows = 'single,2,USD\nparking,0,\nday,$5,';
    expect(await amounts(HEADING + rows, inZone('America/Chicago'))).toBe('2 USD, 0 USD, 5 USD');
  });

  test.each([
    ['week,"1,200",GBP', '"1,200" could have a thousands separator or decimals; write 1.2 or 1200.'],
    ['single,$2.50,', '"$2.50" has a sign that several currencies use; give its code'],
    ['single,€2.50,GBP', '"€2.50" has the sign of another currency than GBP'],
    ['single,2.50 USD,GBP', '"2.50 USD" has the sign of another currency than GBP'],
    ['petrol,145.9,', '"145.9" is too high for petrol in GBP a litre; if 1.459 is meant, write that.'],
    ['electricity,26.32,', '"26.32" is too high for electricity in GBP a kWh; if 0.2632 is meant'],
  ])('%j stops the build, even among good rows', async (row, message) => {
    await expect(listed(`${HEADING}day,5,\n${row}`)).rejects.toThrow(`prices.csv, line 3: price ${message}`);
  });
});

test('a radius may have a thousands separator', async () => {
  const [{ area }] = await listed('kind,price,lat,lon,metres\nparking,2.50,53,-1.2,"10,000"');
  expect(area.metres).toBe(10_000);
});

describe('a comma typed in a number', () => {
  test.each([
    'kind,price,name\nsingle,2,40',
    'kind,price,name,operator\nsingle,£2,40,,',
    'kind,price,currency\nday,5,\nsingle,1,200,JPY',
    'kind,price,people\nsingle,2,40',
    'kind,price,line\nday,5,\nsingle,2,40,',
    'kind,price,stay,metres\nparking,3.00,1,5,',
  ])('is noticed in %j', async (text) => {
    await expect(listed(text)).rejects.toThrow(/line \d: .* split by its comma/);
  });

  test.each([
    ['kind,price,line\nsingle,2,40', '2 GBP'],
    ['kind,price,stay\nparking,3,2', '3 GBP'],
    ['kind,price,stay\nparking,3,2,\nparking,4.50,4,', '3 GBP, 4.5 GBP'],
    ['kind;price;name\nday;5;24', '5 GBP'],
  ])('is not imagined in %j', async (text, expected) => {
    expect(await amounts(text)).toBe(expected);
  });

  test('is noticed in other side tables', async () => {
    const emissions = file('emissions.csv', 'line,co2e,nox,pm25\n40,80.5,0,2,');
    await expect(timetable(FEED, { emissions })).rejects.toThrow('nox "0" may be the start of 0,2');
  });
});

describe('dates', () => {
  const DATED = 'kind,price,from,until,as_of\ncap,2,01/03/2025,';
  test.each([
    ['31/12/2025,', '2025-03-01'],
    ['12/31/2025,', '2025-01-03'],
    [',\nday,5,,30.6.25,', '2025-03-01'],
    [',2/14/2025', '2025-01-03'],
  ])('01/03/2025 with %j after it is %s', async (rest, expected) => {
    expect(isoDate((await listed(DATED + rest))[0].firstDay)).toBe(expected);
  });

  test('that nothing settles stop the build', async () => {
    await expect(listed(`${DATED}01/12/2025,`)).rejects.toThrow('"01/03/2025" could have its day or its month first');
  });
});

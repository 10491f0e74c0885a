/* The data's own names, and what is found by them. */
import { describe, expect, test } from 'vitest';
import { parseLiveFile, writeLiveFile } from '../../src/city/live.ts';
import { openPack, writePack } from '../../src/city/pack.ts';
import { asSpoken, translatedName } from '../../src/city/translations.ts';
import { buildCity } from '../../src/import/build-city.ts';
import { Report } from '../../src/import/report.ts';
import { advise, build, departures, planDay, search } from '../../src/index.ts';
import { ENGLISH, inLanguage, LANGUAGE_CODES } from '../../src/language/language.ts';
import { findPlace } from '../../src/places/place.ts';
import { routeFrom } from '../../src/questions/departures.ts';
import { alertsFor } from '../../src/routing/advice/legs/alerts.ts';
import { INDEXES } from '../../src/routing/indexes.ts';
import { commandIn } from '../support/command.ts';
import { bytesOf, folder, scratch } from '../support/files.ts';
import { feed, withColumn } from '../support/gtfs.ts';
import { osmFile, pointsOf } from '../support/osm.ts';
import { liveAt } from '../support/realtime.ts';

const P = pointsOf(`
   h  n    s   p     b          k
  A-------------B----------------C
   x            |  y           z
                |   c          d
                D----------------E
                |   e          f
                F----------------G`);
const osm = osmFile(P, {
  ways: {
    AB: 'highway=residential name=Stow Hill name:cy=Rhiw Stow',
    BC: 'highway=residential name=Hauptstraße name:en=Main Street',
    BD: 'highway=residential name=Długa',
    DE: 'highway=residential name=Mill Lane name:cy=Lôn y Felin',
    DF: 'highway=residential name=Heol y Tŵr / Tower Road name:cy=Heol y Tŵr name:en=Tower Road',
    FG: 'highway=residential name=Mill Lane name:cy=Heol y Felin',
  },
  nodes: {
    h: 'addr:street=Stow Hill addr:housenumber=2',
    n: 'place=city name=Newport name:cy=Casnewydd',
    s: 'railway=station name=Newport name:cy=Casnewydd',
    p: 'amenity=pharmacy name=Boots',
    b: 'shop=bakery name=Crumbs',
    k: 'tourism=museum name=Музей name:en=The Museum',
    x: 'highway=bus_stop name=Market name:cy=Y Farchnad',
    z: 'highway=bus_stop name=Castle name:cy=Caer',
    c: 'addr:street=Długa addr:housenumber=5',
  },
});
const at = '2025-03-12T08:00';
const instant = Date.parse(`${at}Z`) / 1000;
const HEADING = 'table_name,field_name,language,translation,record_id,record_sub_id,field_value\n';
const plain = feed({ Market: P.x, Bridge: P.y, Castle: P.z }, '1: Market 08:05 Bridge 08:07 Castle 08:10');

async function built(translations, files = plain) {
  const report = new Report();
  const timetables = [folder('feed', { ...files, 'translations.txt': translations })];
  return { city: openPack(writePack(await buildCity({ osm, timetables }, report))), report };
}

const { city } = await built(`${HEADING}stops,stop_name,cy,Y Castell,Castle,,\nstops,stop_name,fr,Le Pont,,,Bridge`);
const speaking = (language, job) => inLanguage({ ...ENGLISH, language }, job);
const nameOf = (text, language) => speaking(language, () => findPlace(asSpoken(city), text).name);

describe('names', () => {
  test.each([
    ['Stow Hill', 'cy', 'Rhiw Stow'],
    ['Rhiw Stow', 'de', 'Stow Hill'],
    ['2 Stow Hill', 'cy', '2 Rhiw Stow'],
    ['Stow Hill & Długa', 'cy', 'Rhiw Stow & Długa'],
    ['Newport', 'cy', 'Casnewydd'],
    ['Market', 'cy', 'Y Farchnad'],
    ['Castle', 'cy', 'Y Castell'],
    ['Le Pont', 'pl', 'Bridge'],
    ['Lôn y Felin', 'cy', 'Mill Lane'],
    ['Main Street', 'en', 'Hauptstraße'],
    ['Heol y Twr', 'en', 'Tower Road'],
    ['Музей', 'en', 'The Museum'],
  ])('%s in %s is %s', (text, language, name) => expect(nameOf(text, language)).toBe(name));

  test("a station has its town's", () =>
    expect(search(city, 'Newport Station', { language: 'cy' })[0].name).toContain('Casnewydd'));

  test('advice has them, and is otherwise the same', () => {
    const request = { from: 'Market', to: 'Castle', at };
    const [english, welsh] = [undefined, 'cy'].map((language) => advise(city, { ...request, language }).journeys);
    const legs = welsh.flatMap((journey) => journey.legs);
    expect(legs.find(({ mode }) => mode === 'bus')).toMatchObject({ headsign: 'Y Castell', to: { name: 'Y Castell' } });
    expect(legs.flatMap(({ steps = [] }) => steps.map(({ road }) => road))).toContain('Rhiw Stow');
    const [own, other] = [welsh, english].map((all) => all.map(({ arrive, metres, form }) => [arrive, metres, form]));
    expect(own).toEqual(other);
    expect(JSON.stringify(advise(city, request))).not.toMatch(/Castell|Rhiw/);
  });

  test('a day and a stop have them too', () => {
    const { days } = planDay(city, { from: 'Market', visits: ['Castle+10'], at, language: 'cy' });
    expect(days[0].journeys[0].legs.at(-1).to.name).toBe('Y Castell');
    expect(departures(city, { stop: 'Market', at, language: 'cy-GB' }).stop.name).toBe('Y Farchnad');
  });

  test('what is stored of a place is the same in every language', () => {
    for (const text of ['Casnewydd', 'Rhiw', 'Y Castell', '2 Rhiw Stow', 'apteka']) {
      const [first, ...others] = LANGUAGE_CODES.map((language) =>
        search(city, text, { language }).map(({ place }) => place),
      );
      expect(first.length).toBeGreaterThan(0);
      expect(others).toEqual([first, first, first]);
    }
  });

  test("a line's address opens in another language", () => {
    const signOf = (towards, language) =>
      speaking(language, () => routeFrom(asSpoken(city), 'Market', instant, '1', towards)?.headsign);
    expect([signOf('Y Castell', 'en'), signOf('Castle', 'cy'), signOf('Y Farchnad', 'cy')]).toEqual([
      'Castle',
      'Y Castell',
      undefined,
    ]);
  });

  test('a language costs no index of its own, and nothing if the city has no names in it', () => {
    const welsh = speaking('cy', () => asSpoken(city));
    for (const indexOf of INDEXES) expect(indexOf(welsh)).toBe(indexOf(city));
    expect(speaking('pl', () => asSpoken(welsh))).toBe(city);
  });
});

describe('translations.txt', () => {
  const signed = withColumn(
    withColumn(plain, 'trips.txt', 'trip_headsign', ['Town']),
    'stop_times.txt',
    'stop_headsign',
    ['', 'Keep'],
  );
  const files = withColumn(signed, 'routes.txt', 'route_long_name', ['Ring']);

  test.each([
    ['stops,stop_name,cy,Y Bont,Bridge,,\nstops,stop_name,cy,Pont,,,Bridge', 'stop', 'Bridge', 'Y Bont'],
    ['stops,stop_name,cy,Y Bont,,,Bridge\nstops,stop_name,cy-GB,Pont,,,Bridge', 'stop', 'Bridge', 'Y Bont'],
    ['stops,stop_name,CY-gb,Y Bont,,,Bridge', 'stop', 'Bridge', 'Y Bont'],
    ['stops,stop_name,cy,Y Bont,,,Bri\nstops,stop_desc,cy,Pont,Bridge,,', 'stop', 'Bridge', 'Bridge'],
    ['routes,route_long_name,cy,Cylch,1,,', 'line', 'Ring', 'Cylch'],
    ['trips,trip_headsign,cy,Y Dref,t1,,', 'sign', 'Town', 'Y Dref'],
    ['stop_times,stop_headsign,cy,Gorthwr,t1,2,', 'sign', 'Keep', 'Gorthwr'],
  ])('%s', async (rows, sort, name, expected) => {
    expect(translatedName((await built(HEADING + rows, files)).city, sort, name, 'cy')).toBe(expected);
  });

  test("Google's earlier layout is read", async () => {
    const { city: own } = await built('trans_id,lang,translation\nBridge,de,Brücke');
    expect(translatedName(own, 'stop', 'Bridge', 'de')).toBe('Brücke');
  });

  test('it is found among loose files', async () => {
    const loose = { ...plain, 'translations.txt': `${HEADING}stops,stop_name,de,Brücke,Bridge,,` };
    const { report } = await build(Object.entries(loose).map(([name, text]) => new File([bytesOf(text)], name)));
    expect(report).toContain('Names in other languages: de 1.');
  });

  test('a title above it is passed over, and the city can do without a broken one', async () => {
    const titled = await built(`Our names\n${HEADING}stops,stop_name,de,Brücke,Bridge,,`);
    expect(translatedName(titled.city, 'stop', 'Bridge', 'de')).toBe('Brücke');
    expect((await built('a,b\n1,2')).report.problems).toContainEqual(
      expect.stringMatching(/translations.txt.*without it/),
    );
  });

  test('bad rows are reported', async () => {
    const rows = 'stops,stop_name,Welsh,A,Bridge,,\nstops,stop_name,cy,A,Gone,,\nstops,stop_name,cy,A,,,';
    expect((await built(HEADING + rows)).report.skips).toEqual([
      expect.stringContaining('language is not a code like cy'),
      expect.stringContaining('record_id and field_value are both blank'),
      expect.stringContaining('no such record in stops.txt (Gone)'),
    ]);
  });
});

test('an alert is in the language if it can be, by way of the file for phones', () => {
  const texts = (...pairs) => ({ translation: pairs.map(([language, text]) => ({ language, text })) });
  const alert = {
    headerText: texts(['cy-GB', 'Ar gau'], ['en', 'Shut']),
    descriptionText: texts(['en', 'Roadworks']),
    informedEntity: [{ stopId: 'Market' }],
  };
  const live = parseLiveFile(writeLiveFile('pack', liveAt(city, instant, [{ alert }])));
  const use = { runs: [], stops: live.alerts[0].scopes[0].stops, from: instant, until: instant };
  expect(['cy', 'de'].flatMap((language) => speaking(language, () => alertsFor(city, live, [use])))).toEqual([
    { header: 'Ar gau', description: 'Roadworks' },
    { header: 'Shut', description: 'Roadworks' },
  ]);
});

describe('everyday words', () => {
  test.each([
    ['Gorsaf Casnewydd', 'Newport Station'],
    ['gorsaf drenau Casnewydd', 'Newport Station'],
    ['Newport Hbf', 'Newport Station'],
    ['Dworzec PKP Newport', 'Newport Station'],
    ['przystanek Market', 'Market'],
    ['apteka', 'Boots'],
    ['nächste Apotheke', 'Boots'],
    ['fferyllfa ger Market', 'Boots'],
    ['Baeckerei', 'Crumbs'],
    ['ul. Dluga', 'Długa'],
    ['ul. Długa 5', '5 Długa'],
    ['ul. Długa 5, Newport', '5 Długa'],
    ['Hauptstr.', 'Hauptstraße'],
  ])('%s finds %s', (text, name) => {
    expect([nameOf(text, 'en'), search(city, text)[0].name]).toEqual([name, name]);
  });

  test("a timetable's short form of its town is that town, and no other", async () => {
    const files = { ...plain, 'stops.txt': plain['stops.txt'].replace(',Market,', ',MA Hauptbahnhof,') };
    const own = await buildCity({ timetables: [folder('feed', files)], name: 'Mannheim' });
    for (const text of ['Mannheim Hauptbahnhof', 'Hbf Mannheim'])
      expect(findPlace(own, text).name).toBe('MA Hauptbahnhof');
    expect([findPlace(own, 'Mannheim Bridge').name, search(own, 'Mannheim Bridge')[0].name]).toEqual([
      'Bridge',
      'Bridge',
    ]);
    expect(() => findPlace(own, 'Mainz Hauptbahnhof')).toThrow('no place called');
  });
});

describe('the command', () => {
  const wayleaf = commandIn(scratch({ 'town.city': writePack(city) }));
  const ends = `--city town.city --from Market --at ${at}`;

  test.each([`advise ${ends} --to Castle`, `day ${ends} --visit Castle+10`])('%s --language cy', async (line) => {
    const { stdout } = await wayleaf(`${line} --language cy`);
    expect(stdout.split('\n')[0]).toMatch(/Y Farchnad.*Y Castell.*Mercher/);
  });

  test('a language that it does not speak is refused', async () => {
    const { status, stderr } = await wayleaf(`advise ${ends} --to Castle --language fr`);
    expect([status, stderr]).toEqual([1, expect.stringContaining('choose from en, cy, de, pl')]);
  });
});

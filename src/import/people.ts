/* A list of people's homes, under whatever headings an office has given it. */
import { InputError } from '../input-error.ts';
import { t } from '../language/message.ts';
import { BRITISH_POSTCODE, postcodeKey } from '../places/addresses.ts';
import type { People } from '../routing/commute/plan.ts';
import type { Way } from '../routing/commute/ways.ts';
import { HEADER_WITHIN_LINES } from './files/heading.ts';
import { decimal } from './files/row.ts';
import type { Source } from './files/source.ts';
import { LIMITS } from './limits.ts';
import { cellText, readSheet, type Sheet } from './spreadsheet.ts';

/** English, Welsh, German and Polish, in that order. */
const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join('|'));

/** Headings are matched in lower case and without accents, with a space between words. A cell is the first role that fits it. */
const ROLES = {
  lat: /^(home )?(lat|latitude)( deg\w*| dd| wgs84)?$|^(lledred|breitengrad|szerokosc geo\w*)$/,
  lon: /^(home )?(lon|lng|long|longitude)( deg\w*| dd| wgs84)?$|^(hydred|la(e)?ngengrad|dlugosc geo\w*)$/,
  postcode:
    /\b(post ?codes?|postal ?code|p ?code|zip( ?code)?|eircode|plz|postleitzahl|cod post|code postal|kod pocztowy)\b|^(pc|pna)$/,
  now: anyOf(
    /\b(modes?|transport|travel\w*|commut\w*|how (do|did|they|you)\b.*)\b|^(how|now|method|usual way|way)$/,
    /\b(teithio|deithio|trafnidiaeth|cludiant)\b|^(sut|dull|modd)$/,
    /\b(\w*verkehrsmittel|verkehrsart|anreise\w*|anfahrt|wie komm\w+)\b/,
    /\b(transportu|dojazdu?|dojezdza\w*)\b/,
  ),
  address: anyOf(
    /\b(address|addr)\d?\b|^(home|home location|location|from|origin|place|coordinates|lat lo?ng?|(house|street|road)( name| number| no)?|town|city|town city|village|locality)$/,
    /\bcyfeiriad\d?\b|^(cartref|stryd|rhif (y )?ty|tref|dinas|pentref)$/,
    /\b(wohn|privat|heimat)?(adresse|anschrift)\d?\b|^(strasse|str)( (und )?(haus ?)?(nr|nummer))?$|^(haus ?(nr|nummer)|(wohn)?ort|stadt)$/,
    /\badres\d?\b|^(ulica( i (nr|numer)( domu)?)?|(nr|numer) domu|miasto|miejscowosc)$/,
  ),
  name: anyOf(
    /^((full|first|last|given|family|staff|employee|pupil|student|preferred) ?)?name$|^(forename|surname|person|employee|pupil|student)$/,
    /^(enw( cyntaf| llawn)?|cyfenw|disgybl)$/,
    /^(vor|nach|familien)name$/,
    /^(imie( i nazwisko)?|nazwisko( i imie)?|pracownik|uczen)$/,
  ),
};
type Role = keyof typeof ROLES;
const HOME = /\b(home|cartref|privat|wohnort|domowy|zamieszkania)\b/;
const NOT_A_HOME = anyOf(
  /\b(e ?mail|ip|web|work|workplace|office|site|school|destination|employer)\b/,
  /\b(e ?bost|gwaith|swyddfa|ysgol)\b/,
  /\b(mail|arbeit\w*|buro|firma|schule|standort|ziel)\b/,
  /\b(mailowy|pracy|biura|firmy|szkoly)\b/,
);
const NOT_A_WAY = anyOf(
  /\b(time|minutes|distance|miles|km|cost|days|card|allowance|id|number)\b/,
  /\b(amser|munudau|pellter)\b/,
  /\b(\w*zeit|\w*dauer|minuten|entfernung|\w*kosten)\b/,
  /\b(czas|minuty|odleglosc|koszty?)\b/,
);

/** The first that fits. */
const WAY_WORDS: [Way, RegExp][] = [
  ['park-and-ride', /park\W*(and|und|n|&|\+)?\W*ride|\bp ?[&+] ?r\b|car.transit|parcio a theithio|parkuj i jedz/],
  ['car-share', /shar(e|ing)|passenger|\blift\b|pool|rhannu|fahrgemeinschaft|(mit|bei)fahr|pasazer|wspoln/],
  ['car', /motor ?(bike|cycle)|moped|taxi|beic modur|tacsi|motor(rad|roller)|\bmofa|motocykl|\bskuter|taksowk/],
  [
    'transit',
    anyOf(
      /\b(bus|coach|tram|train|rail|metro|tube|underground|subway|ferry|transit|public|pt)\b/,
      /\b([bf]ws|tren|[cg]yhoeddus)\b/,
      /\b(\w*bahn|(schul|linien)bus|zug|oe?pnv|offis?|offentlich\w*)\b/,
      /\b(autobus|tramwaj|pociag|kolej|metrem|komunikacj|publiczn)/,
    ),
  ],
  ['car', /\b(car|van|driv\w+|drove|sov|ev|gyrru|auto|pkw|\w*wagen|autem|samoch\w+)\b/],
  ['cycle', /cycl|bike|biking|\b[bf]eic|seiclo|fahrrad|\brad(\b|fahr|l)|pedelec|\brower/],
  [
    'walk',
    /walk|foot|\brun|scoot|wheel|[cg]erdded|ar droed|sgwter|\bfuss|laufen|\bgehen|roller|piesz|piechot|hulajnog/,
  ],
];

const plain = (text: string): string =>
  text.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '').replaceAll('ß', 'ss').replaceAll('ł', 'l');

const wordsOf = (cell: string): string =>
  plain(
    cell
      .slice(0, 200)
      .normalize('NFKC')
      .replace(/([a-z])([A-Z])/g, '$1 $2'),
  )
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
const isFilled = (cell: string): boolean => cell.trim() !== '';
const isPostcode = (cell = ''): boolean => BRITISH_POSTCODE.test(postcodeKey(cell));

function roleOf(cell: string): Role | undefined {
  const words = wordsOf(cell);
  const role = (Object.keys(ROLES) as Role[]).find((each) => ROLES[each].test(words));
  const isOther = role === 'now' ? NOT_A_WAY.test(words) : NOT_A_HOME.test(words) && !HOME.test(words);
  return isOther ? undefined : role;
}

interface Layout {
  /** The heading's row, or -1 if there is none. */
  row: number;
  roles: (Role | undefined)[];
}

function layoutOf(sheet: Sheet): Layout | undefined {
  const opening = sheet.slice(0, 2 * HEADER_WITHIN_LINES);
  const widthOf = (cells: string[]): number => cells.filter(isFilled).length;
  const firstHome = opening.findIndex((cells) => cells.some((cell) => isPostcode(cell)));
  // A title such as "Staff postcodes" names a role too, but the heading comes after it and is at least as wide.
  const [headed] = opening
    .slice(0, firstHome < 0 ? undefined : firstHome)
    .map((cells, row) => ({ row, roles: cells.map(roleOf) }))
    .filter(
      ({ roles }) =>
        roles.includes('postcode') || roles.includes('address') || (roles.includes('lat') && roles.includes('lon')),
    )
    .toSorted(
      (a, b) =>
        b.roles.filter(Boolean).length - a.roles.filter(Boolean).length ||
        widthOf(opening[b.row]) - widthOf(opening[a.row]) ||
        (firstHome < 0 ? a.row - b.row : b.row - a.row),
    );
  if (headed || firstHome < 0) return headed;
  const row = opening.slice(0, firstHome).findIndex((cells) => widthOf(cells) >= widthOf(opening[firstHome]));
  const roles = row < 0 ? [] : opening[row].map(roleOf);
  roles[opening[firstHome].findIndex((cell) => isPostcode(cell))] = 'postcode';
  return { row, roles: Array.from(roles) };
}

function meritOf(opening: Sheet): number {
  const layout = layoutOf(opening);
  return layout ? layout.roles.filter(Boolean).length + layout.roles.length / 1000 : 0;
}

function peopleIn(name: string, sheet: Sheet): People {
  const layout = layoutOf(sheet);
  if (!layout)
    throw new InputError(
      t('{file} has no column of homes; head one "postcode" or "address", or two "lat" and "lon".', { file: name }),
    );
  const given = sheet[layout.row] ?? [];
  const again = JSON.stringify(given);
  const rows = sheet
    .slice(layout.row + 1)
    .filter((cells) => cells.some(isFilled) && (cells[0] !== given[0] || JSON.stringify(cells) !== again));
  if (rows.length === 0)
    throw new InputError(t('{file} has nobody in it; give a row for each person.', { file: name }));
  if (rows.length > LIMITS.people)
    throw new InputError(
      t('{file} has more than {count, plural, one {# person} other {# people}}; split it into several plans.', {
        file: name,
        count: LIMITS.people,
      }),
    );

  const width = rows.reduce(
    (most, cells) => Math.max(most, cells.findLastIndex(isFilled) + 1),
    given.findLastIndex(isFilled) + 1,
  );
  const heading = Array.from({ length: width }, (_, i) => given[i] ?? (layout.roles[i] || `column_${i + 1}`));
  const columnsFor = (role: Role): number[] => [...layout.roles.keys()].filter((i) => layout.roles[i] === role);
  const [lats, lons, postcodes, addresses, nows, names] = (
    ['lat', 'lon', 'postcode', 'address', 'now', 'name'] as const
  ).map(columnsFor);
  const postcode = postcodes.find((i) => /home/i.test(heading[i]) || HOME.test(wordsOf(heading[i]))) ?? postcodes[0];

  return {
    heading,
    rows: rows.map((cells) => {
      const text = (i: number): string =>
        (cells[i] ?? '')
          .normalize('NFKC')
          .replace(/[\s\p{Cf}]+/gu, ' ')
          .trim();
      const [lon, lat] = [lons[0], lats[0]].map((i) => decimal(text(i).replace(/°$/, '')));
      const isPlaced = Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && (lat !== 0 || lon !== 0);
      // A comma with no quotation marks round it moves every cell after it, which matters unless the postcode is in its place.
      const isRagged = layout.row >= 0 && cells.slice(given.length).some(isFilled) && !isPostcode(text(postcode));
      const said = nows.map((i) => plain(text(i)));
      return {
        cells: heading.map((_, i) => cells[i] ?? ''),
        name: names.map(text).filter(Boolean).join(' '),
        now: said.map((words) => WAY_WORDS.find(([, pattern]) => pattern.test(words))?.[0]).find(Boolean),
        home: {
          position: isPlaced ? [lon, lat] : undefined,
          postcode: text(postcode),
          address: addresses.map(text).filter(Boolean).join(', '),
          fault: isRagged ? 'ragged' : !isPlaced && text(lats[0]) + text(lons[0]) !== '' ? 'bad-position' : undefined,
        },
      };
    }),
  };
}

export const readPeople = async (source: Source): Promise<People> =>
  peopleIn(source.name, await readSheet(source, meritOf));

/** From objects whose keys are the headings. A caller with no types may give anything. */
export function peopleOf(records: readonly Record<string, unknown>[]): People {
  if (!Array.isArray(records) || records.some((record) => typeof record !== 'object' || !record))
    throw new InputError('"people" is not a list', 'give a File, or objects like { postcode: "NG1 2BS" }');
  const heading = [...new Set(records.flatMap((record) => Object.keys(record)))];
  return peopleIn('The list', [heading, ...records.map((record) => heading.map((key) => cellText(record[key])))]);
}

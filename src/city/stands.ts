/* Telling apart the stops that share a name. */
import { type Message, msg, t } from '../language/message.ts';
import type { StopIndex } from '../quantities.ts';
import type { Tables } from './city.ts';

type Stops = Pick<Tables, 'stops'>;

const CODED = /^(?:stop|stand|stance|bay|platform|gate|berth|pier) (\S+)$/i;

/** What is on the pole, such as "M4". Empty for a stop that is only "opposite" or "northbound". */
export const codeOfStand = (stand: string): string => CODED.exec(stand)?.[1] ?? '';

export const standCode = ({ stops }: Stops, stop: StopIndex): string => codeOfStand(stops.stand.at(stop));

/** The stands that `standName` writes, which a pack holds in English. */
const STANDS: [written: RegExp, Message][] = [
  [/^Stop (\S+)$/, msg('Stop {code}')],
  [/^Stand (\S+)$/, msg('Stand {code}')],
  [/^Stance (\S+)$/, msg('bus stand|Stance {code}')],
  [/^Bay (\S+)$/, msg('bus stand|Bay {code}')],
  [/^Platform (\S+)$/, msg('Platform {code}')],
  [/^Gate (\S+)$/, msg('bus stand|Gate {code}')],
  [/^opposite$/, msg('bus stop|opposite')],
  [/^adjacent$/, msg('bus stop|adjacent')],
  [/^outside$/, msg('bus stop|outside')],
  [/^near$/, msg('bus stop|near')],
  [/^corner$/, msg('bus stop|corner')],
  [/^opposite (\d\S*)$/, msg('house number|opposite {code}')],
  [/^adjacent (\d\S*)$/, msg('house number|adjacent {code}')],
  [/^outside (\d\S*)$/, msg('house number|outside {code}')],
  [/^northbound$/, msg('northbound')],
  [/^north-eastbound$/, msg('north-eastbound')],
  [/^eastbound$/, msg('eastbound')],
  [/^south-eastbound$/, msg('south-eastbound')],
  [/^southbound$/, msg('southbound')],
  [/^south-westbound$/, msg('south-westbound')],
  [/^westbound$/, msg('westbound')],
  [/^north-westbound$/, msg('north-westbound')],
];

export function standText({ stops }: Stops, stop: StopIndex): string {
  const stand = stops.stand.at(stop);
  const [written, message] = STANDS.find(([each]) => each.test(stand)) ?? [];
  return message ? t(message, { code: written!.exec(stand)![1] }) : stand;
}

/** "Victoria Centre (Stop J1)". A name such as "Angel Row A1" says it already. */
export function stopName({ stops }: Stops, stop: StopIndex): string {
  const [name, stand] = [stops.name.at(stop), stops.stand.at(stop)];
  const [lower, code] = [name.toLowerCase(), codeOfStand(stand).toLowerCase()];
  const words = lower.split(/[\s(),/]+/);
  const saysCode = words.some(
    (word, i) => code !== '' && word === code && (code.length > 1 || CODED.test(`${words[i - 1]} ${word}`)),
  );
  const saysStand = [` ${stand})`, `(${stand})`, ` ${stand} `].some((part) => `${lower} `.includes(part.toLowerCase()));
  return stand === '' || saysCode || saysStand ? name : `${name} (${standText({ stops }, stop)})`;
}

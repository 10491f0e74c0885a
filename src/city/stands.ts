/* Telling apart the stops that share a name. */
import type { StopIndex } from '../quantities.ts';
import type { Tables } from './city.ts';

type Stops = Pick<Tables, 'stops'>;

const CODED = /^(?:stop|stand|stance|bay|platform|gate|berth|pier) (\S+)$/i;

/** What is on the pole, such as "M4". Empty for a stop that is only "opposite" or "northbound". */
export const codeOfStand = (stand: string): string => CODED.exec(stand)?.[1] ?? '';

export const standCode = ({ stops }: Stops, stop: StopIndex): string => codeOfStand(stops.stand.at(stop));

/** "Victoria Centre (Stop J1)". A name such as "Angel Row A1" says it already. */
export function stopName({ stops }: Stops, stop: StopIndex): string {
  const [name, stand] = [stops.name.at(stop), stops.stand.at(stop)];
  const [lower, code] = [name.toLowerCase(), codeOfStand(stand).toLowerCase()];
  const words = lower.split(/[\s(),/]+/);
  const saysCode = words.some(
    (word, i) => code !== '' && word === code && (code.length > 1 || CODED.test(`${words[i - 1]} ${word}`)),
  );
  const saysStand = [` ${stand})`, `(${stand})`, ` ${stand} `].some((part) => `${lower} `.includes(part.toLowerCase()));
  return stand === '' || saysCode || saysStand ? name : `${name} (${stand})`;
}

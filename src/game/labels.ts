/* Labels that sessions store. They are made in English, whatever is being spoken, and translated when they are shown. */
import { ENGLISH, inLanguage } from '../language/language.ts';
import { type Message, msg, t } from '../language/message.ts';
import type { Board } from './board/board.ts';

export const TITLES = {
  firstDrive: msg('First drive'),
  rushHour: msg('Rush hour'),
  leaveTheCar: msg('Leave the car at home'),
  letItGo: msg('Let it go'),
  parkAndRide: msg('Park and ride'),
  fetchTheCar: msg('Fetch the car'),
  fullCar: msg('A full car'),
  electric: msg('Electric is not zero'),
  shortIsNotQuick: msg('Short is not quick'),
  allChange: msg('All change'),
  bestFoot: msg('Best foot forward'),
  shortWay: msg('The short way'),
  noCar: msg('No car today'),
};

const JUNCTION = msg('Junction {number}');
const CORRIDOR = msg('route through a place|{place} way');
const OWN_ROUND = msg('title of a round|To {place}');

const inEnglish = (message: Message, blanks: Record<string, string | number>): string =>
  inLanguage(ENGLISH, () => t(message, blanks));

export const junctionLabel = (number: number): string => inEnglish(JUNCTION, { number });
export const corridorLabel = (place: string): string => inEnglish(CORRIDOR, { place });
export const ownRoundLabel = (place: string): string => inEnglish(OWN_ROUND, { place });

function placeText(label: string): string {
  const number = /^Junction (\d+)$/.exec(label)?.[1];
  return number ? t(JUNCTION, { number }) : label;
}

export const junctionText = ({ roads }: Board, junction: number): string =>
  placeText(roads.junctions.name.at(junction));

export function corridorText(label: string): string {
  const place = /^(.+) way$/.exec(label)?.[1];
  return place ? t(CORRIDOR, { place: placeText(place) }) : label;
}

export function titleText(label: string): string {
  const place = /^To (.+)$/.exec(label)?.[1];
  if (place) return t(OWN_ROUND, { place: placeText(place) });
  const title = Object.values(TITLES).find(({ english }) => english === label);
  return title ? t(title) : label;
}

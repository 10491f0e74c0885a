/* Positions as they are pasted: coordinates, `geo:` addresses and links to maps. Nothing is fetched. */
import type { Point } from '../city/geometry.ts';

const DECIMAL = String.raw`([+-]?\d+(?:\.\d*)?)`;
const PAIR = new RegExp(String.raw`^\(?\s*${DECIMAL}\s*[,;]\s*${DECIMAL}\s*\)?$|^([+-]?\d+\.\d+)\s+([+-]?\d+\.\d+)$`);
const ANGLE = /(\d+(?:\.\d+)?)\s*°?\s*(?:(\d+(?:\.\d+)?)\s*['′’]\s*(?:(\d+(?:\.\d+)?)\s*["″”])?)?\s*/.source;
const COMPASS_PAIR = new RegExp(String.raw`^${ANGLE}([NS])[\s,]*${ANGLE}([EW])$`, 'i');
const FRACTION = String.raw`(-?\d+(?:\.\d+)?)`;

/** A link's own pin comes before the middle of its view. Each gives latitude, then longitude. */
const IN_LINKS = [
  `!3d${FRACTION}!4d${FRACTION}`,
  `[?&]mlat=${FRACTION}&mlon=${FRACTION}`,
  String.raw`[?&](?:q|query|destination|daddr|coordinate)=(?:loc:)?${FRACTION},[ +]*${FRACTION}`,
  String.raw`/(?:place|search)/${FRACTION},[ +]*${FRACTION}`,
  String.raw`/dir/(?:[^@]*/)?${FRACTION},[ +]*${FRACTION}/?(?:@|$|\?|data)`,
  String.raw`^geo:(?!0,0\?)${FRACTION},\s*${FRACTION}`,
  `[?&](?:ll|sll|center|cp)=${FRACTION}[,~]${FRACTION}`,
  `[?&]lat=${FRACTION}&(?:lon|lng)=${FRACTION}`,
  `^(?!.*/dir/).*@${FRACTION},${FRACTION}`,
  String.raw`#(?:map=)?[\d.]+/${FRACTION}/${FRACTION}`,
].map((pattern) => new RegExp(pattern, 'i'));

/** A link that has been shared often has the place's name before it. */
export const linkIn = (text: string): string | undefined => /^geo:.*|https?:\/\/\S+/i.exec(text)?.[0];

const unescaped = (link: string): string =>
  link.replace(/(%[\da-f]{2})+/gi, (run) => new URLSearchParams(`=${run}`).get('')!);

/** OpenStreetMap's short links interleave the bits of longitude and latitude, six to a letter. */
function shortLinkPoint(link: string): Point | undefined {
  const letters = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_~';
  const code = /(?:osm|openstreetmap)\.org\/go\/([\w~]+)/.exec(link)?.[1];
  if (!code) return undefined;
  const bits = [...code].flatMap((letter) => [...letters.indexOf(letter).toString(2).padStart(6, '0')]);
  const share = (axis: number): number =>
    bits.filter((_, i) => i % 2 === axis).reduce((sum, bit, i) => sum + Number(bit) / 2 ** (i + 1), 0);
  return [360 * share(0) - 180, 180 * share(1) - 90];
}

/** Undefined if the text is not a position. It may not be on Earth. */
export function positionIn(text: string): Point | undefined {
  const link = linkIn(text);
  const plain = text.replaceAll('−', '-');
  const found = link ? IN_LINKS.map((pattern) => pattern.exec(unescaped(link))).find(Boolean) : PAIR.exec(plain);
  if (found) {
    const [lat, lon] = found.slice(1).filter(Boolean).map(Number);
    return [lon, lat];
  }
  if (link) return shortLinkPoint(link);
  const parts = COMPASS_PAIR.exec(plain)?.slice(1);
  const degreesOf = ([degrees, minutes = '0', seconds = '0', point]: string[]): number =>
    (/[SW]/i.test(point) ? -1 : 1) * (Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600);
  return parts && [degreesOf(parts.slice(4)), degreesOf(parts.slice(0, 4))];
}

/** What a link with no position in it searches for. */
export const searchIn = (link: string): string | undefined =>
  /(?:[?&](?:q|query|destination|daddr|address)=|\/maps\/(?:place|search|dir\/[^/]*)\/)([^&/?#]+)/i
    .exec(unescaped(link))?.[1]
    .replaceAll('+', ' ');

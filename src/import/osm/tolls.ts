/* Toll roads, booths and the fares of ferries, each gathered into the one thing that is paid for. */
import { NONE, type RowOf } from '../../city/city.ts';
import type { Money } from '../../city/documents.ts';
import { sectionsMeeting } from '../../city/drafting/draft-arcs.ts';
import { ANY_CAR, Barrier, Flag, RoadClass, sectionOf, Trait } from '../../city/streets.ts';
import { once } from '../../once.ts';
import { moneyFrom } from '../tables/money.ts';
import { type Elements, NO_TAGS, type Tags } from './elements.ts';
import type { OsmStreets } from './streets.ts';

/** `keys` are the most specific first, and `unit` is what a charge may be said to be for. */
const PAYERS = [
  {
    who: Barrier.car,
    flags: ANY_CAR,
    keys: ['motorcar', 'motor_vehicle', 'vehicle'],
    unit: /^(motorcar|cars?|(motor_)?vehicle)$/,
  },
  { who: Barrier.bike, flags: Flag.bike | Flag.bikeBackward, keys: ['bicycle'], unit: /^(bicycle|bike|cyclist)$/ },
  { who: Barrier.foot, flags: Flag.foot, keys: ['foot'], unit: /^(foot|pedestrian|person|passenger|adult)$/ },
];
type Payer = (typeof PAYERS)[number];

const valueOf = (tags: Tags, key: string, { keys }: Payer): string | undefined =>
  keys.map((own) => tags[`${key}:${own}`]).find(Boolean);

/** From "2.50 GBP", "£2.50" or "2 EUR/motorcar; 5 EUR/hgv". One by the kilometre is not known, nor is one that only others pay. */
function chargeIn(tags: Tags, payer: Payer, takesPlain: boolean): Money | undefined {
  const own = valueOf(tags, 'charge', payer);
  const charges = (own ?? tags.charge ?? tags['toll:charge'] ?? '').split(';').map((each) => {
    const [price, ...units] = each.split(/\/| per /).map((part) => part.trim());
    return { price, units: units.filter((unit) => !/^(crossing|trip|passage|single)$/.test(unit)) };
  });
  const found =
    charges.find(({ units }) => units.length === 1 && payer.unit.test(units[0])) ??
    charges.find(({ units }) => units.length === 0 && (own || takesPlain));
  return found && moneyFrom(found.price);
}

/** Undefined if the tags do not say. A toll for lorries says that cars have none. */
function isCharged(tags: Tags, payer: Payer, direction = ''): boolean | undefined {
  const said = valueOf(tags, 'toll', payer) ?? tags[`toll${direction}`] ?? tags.toll;
  if (said !== undefined) return said !== 'no';
  return tags['toll:hgv'] || tags['toll:N3'] ? false : undefined;
}

export const isBooth = ({ barrier, highway }: Tags): boolean => barrier === 'toll_booth' || highway === 'toll_gantry';

function tollsOn(elements: Elements, streets: OsmStreets, payer: Payer, meeting: () => number[][]): RowOf<'tolls'>[] {
  const { sections, sectionsOfWay, junctionOfNode } = streets;
  const isCar = payer.who === Barrier.car;
  const isFerry = (section: number): boolean => (sections[section].traits! & Trait.ferry) !== 0;
  const endsOf = (section: number): number[] => [sections[section].from, sections[section].to];
  const beside = (section: number): number[] => endsOf(section).flatMap((end) => meeting()[end]);

  const paid = new Map<number, { arcs: number[]; charge?: Money }>();
  const free = new Set<number>();
  for (const [way, own] of sectionsOfWay) {
    const tags = elements.ways.get(way)?.tags ?? NO_TAGS;
    if (own.length === 0 || !(sections[own[0]].flags & payer.flags) || !(isCar || isFerry(own[0]))) continue;
    // A car ferry's plain charge is a car's. One that says nothing of money is not taken to be free.
    const charge = chargeIn(tags, payer, isCar || !(sections[own[0]].flags & ANY_CAR));
    const byDefault = isFerry(own[0])
      ? (valueOf(tags, 'fee', payer) ?? tags.fee) !== 'no'
      : charge !== undefined && sections[own[0]].roadClass < RoadClass.service;
    const said = [':forward', ':backward'].map((direction) => isCharged(tags, payer, direction));
    const sides = [0, 1].filter((side) => said[side] ?? byDefault);
    for (const section of own) {
      if (sides.length > 0) paid.set(section, { arcs: sides.map((side) => 2 * section + side), charge });
      else if (said[0] === false) free.add(section);
    }
  }

  const rows: RowOf<'tolls'>[] = [];
  const add = (name: string, charge: Money | undefined, junction: number, arcs: number[]): void => {
    rows.push({
      name,
      who: payer.who,
      junction,
      arcs,
      amount: charge?.amount ?? NONE,
      currency: charge?.currency ?? '',
    });
  };
  for (const [node, tags] of isCar ? elements.nodeTags : []) {
    const junction = junctionOfNode.get(node);
    if (junction === undefined || !isBooth(tags)) continue;
    const [charge, said] = [chargeIn(tags, payer, true), isCharged(tags, payer)];
    const roads = meeting()[junction].filter((section) => sections[section].flags & ANY_CAR);
    // A booth on a toll road, or on the way to one, is where that is paid for. One in a car park is for parking.
    const road = [...roads, ...roads.flatMap(beside)].find((section) => paid.has(section));
    const isIdle = roads.every((section) => free.has(section) || sections[section].roadClass >= RoadClass.service);
    if (said === false || tags.fee === 'no' || roads.length === 0) continue;
    if (road !== undefined) paid.get(road)!.charge ??= charge;
    else if (charge || said || !isIdle) add(tags.name ?? sections[roads[0]].name, charge, junction, []);
  }

  // Sections that join are one toll, unless they state different charges. Those that state one gather the rest.
  const isKnown = (section: number): number => Number(paid.get(section)!.charge !== undefined);
  for (const first of [...paid.keys()].toSorted((a, b) => isKnown(b) - isKnown(a))) {
    if (!paid.has(first)) continue;
    const { charge } = paid.get(first)!;
    const isPart = (section: number): boolean =>
      paid.has(section) &&
      isFerry(section) === isFerry(first) &&
      (!isFerry(section) || sections[section].name === sections[first].name) &&
      (paid.get(section)!.charge ?? charge)?.amount === charge?.amount;
    const members = new Set([first]);
    for (const section of members) for (const next of beside(section).filter(isPart)) members.add(next);
    const arcs = [...members].flatMap((section) => paid.get(section)!.arcs);
    const names = arcs.map((arc) => sections[sectionOf(arc)]).map(({ name, ref }) => name || ref);
    add(names.find(Boolean) ?? '', charge, NONE, arcs);
    for (const section of members) paid.delete(section);
  }
  return rows;
}

export function tollsOf(elements: Elements, streets: OsmStreets): RowOf<'tolls'>[] {
  const meeting = once(() => sectionsMeeting(streets));
  return PAYERS.flatMap((payer) => tollsOn(elements, streets, payer, meeting));
}

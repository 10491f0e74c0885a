/* Gates that let some people through, turned into what the roads behind them are. */
import { sectionsMeeting } from '../../city/drafting/draft-arcs.ts';
import { ANY_CAR, Barrier, Flag, RoadClass, Trait } from '../../city/streets.ts';
import type { StreetsDraft } from '../../city/drafting/streets-draft.ts';
import type { Gateway } from './barriers.ts';

/** A public network this big, next to the biggest, is one in its own right. */
const LEAST_NETWORK_SHARE = 0.2;

const TRAVELLERS = [
  { flag: ANY_CAR, barrier: Barrier.car, opens: Barrier.car, trait: Trait.privateToCars },
  { flag: Flag.foot, barrier: Barrier.foot, opens: Barrier.foot | Barrier.bike, trait: Trait.privateOnFoot },
];

export function applyGateways(streets: StreetsDraft, gateways: ReadonlyMap<number, Gateway>): void {
  const { junctions, sections } = streets;
  if (
    gateways.size === 0 &&
    sections.every(({ traits = 0 }) => !(traits & (Trait.privateToCars | Trait.privateOnFoot)))
  )
    return;
  const meeting = sectionsMeeting(streets);

  for (const { flag, barrier, opens, trait } of TRAVELLERS) {
    const isUsed = (section: number): boolean => (sections[section].flags & flag) !== 0;
    const isPublic = (section: number): boolean => isUsed(section) && !(sections[section].traits! & trait);
    const isOpen = (junction: number): boolean => !(junctions[junction].barrier & barrier);
    const isPrivateGate = (junction: number): boolean => ((gateways.get(junction)?.privateTo ?? 0) & barrier) !== 0;
    const seen = new Uint8Array(sections.length);
    const spread = (found: number[], wanted: typeof isUsed, passable: typeof isOpen): number[] => {
      for (const section of found) seen[section] = 1;
      for (const section of found) {
        for (const end of [sections[section].from, sections[section].to].filter(passable))
          for (const next of meeting[end]) if (!seen[next] && wanted(next)) seen[found[found.push(next) - 1]] = 1;
      }
      return found;
    };

    // Whatever can be got to only by private roads and gates is private too, though it is seldom tagged so.
    const networks = sections.flatMap((_, section) =>
      seen[section] || !isPublic(section) ? [] : [spread([section], isPublic, isOpen)],
    );
    const sizes = networks.map((network) => network.reduce((sum, section) => sum + sections[section].metres, 0));
    const least = LEAST_NETWORK_SHARE * sizes.reduce((most, size) => Math.max(most, size), 0);
    const main = networks.filter((_, i) => sizes[i] >= least).flat();
    seen.fill(0);
    for (const section of spread([...main], isUsed, (end) => isOpen(end) || isPrivateGate(end)).slice(main.length)) {
      sections[section].traits! |= trait;
      if (flag === ANY_CAR) sections[section].flags |= Flag.destinationOnly;
    }
    // The private road then keeps others out, and its gate need not. One between two public roads stays shut.
    for (const [junction, { privateTo }] of gateways) {
      if (isPrivateGate(junction) && meeting[junction].some((section) => isUsed(section) && !isPublic(section)))
        junctions[junction].barrier &= ~(opens & privateTo);
    }
  }

  // A gate that is drawn on a junction is for the least of its roads.
  for (const [junction] of [...gateways].filter(([, { isForAccess }]) => isForAccess)) {
    const roads = meeting[junction].map((section) => sections[section]).filter(({ flags }) => flags & ANY_CAR);
    const least = roads.length > 2 ? Math.max(...roads.map(({ roadClass }) => roadClass)) : RoadClass.motorway;
    for (const road of roads) if (road.roadClass >= least) road.flags |= Flag.destinationOnly;
  }
}

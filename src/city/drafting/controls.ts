/* Decides what holds a driver up at the end of each arc, from the signs that are known and the shape of the junction. */
import type { ArcIndex, JunctionIndex } from '../../quantities.ts';
import type { RowOf } from '../city.ts';
import { Control, Flag, isBackward, opposite, RoadClass, sectionOf } from '../streets.ts';
import { carArcsOf } from './draft-arcs.ts';
import type { StreetsDraft } from './streets-draft.ts';

/** A control that the source puts at a junction, perhaps for one direction of its road only. */
export interface Sign {
  control: number;
  only?: 'forward' | 'backward';
}

/** Lights this close together are one set, which stops a car once. */
const ONE_JUNCTION_METRES = 50;

type Section = RowOf<'sections'>;
const roadKey = ({ name, ref, roadClass }: Section): string => ref || name || String(roadClass);

/** Two different main roads meeting on the level. */
function wouldHaveSignals(roads: Section[]): boolean {
  if (roads.some(({ roadClass, flags }) => roadClass === RoadClass.motorway || flags & Flag.roundabout)) return false;
  const main = roads.filter(({ roadClass, flags }) => roadClass <= RoadClass.tertiary && !(flags & Flag.slipRoad));
  const isBusy = main.some(({ roadClass }) => roadClass <= RoadClass.secondary);
  return isBusy && main.length >= 3 && new Set(main.map(roadKey)).size >= 2;
}

function unsignedControl(own: Section, others: Section[]): number {
  if (own.flags & Flag.roundabout) return Control.none;
  if (others.some(({ flags }) => flags & Flag.roundabout)) return Control.roundabout;
  const rivals = others.filter(({ roadClass }) => roadClass <= Math.max(own.roadClass, RoadClass.street));
  if (rivals.length < 2 || own.roadClass === RoadClass.motorway) return Control.none;
  const top = Math.min(...rivals.map(({ roadClass }) => roadClass));
  const carriesOn = rivals.some((other) => roadKey(other) === roadKey(own));
  return own.roadClass < top || (own.roadClass === top && carriesOn) ? Control.none : Control.giveWay;
}

/** Fills in each section's controls. With `guessSignals`, lights are assumed where main roads meet. */
export function setControls(streets: StreetsDraft, signs: ReadonlyMap<number, Sign>, guessSignals: boolean): void {
  const { leaving, endOf, isDrivable } = carArcsOf(streets);
  const section = (arc: ArcIndex): Section => streets.sections[sectionOf(arc)];
  const signAt = (junction: JunctionIndex): Sign | undefined =>
    signs.get(junction) ??
    (guessSignals && wouldHaveSignals(leaving[junction].map(section)) ? { control: Control.signals } : undefined);

  /** How far it is along an arc, and on, to where roads meet. */
  const metresToJunction = (arc: ArcIndex): number => {
    let metres = section(arc).metres;
    for (let steps = 0; leaving[endOf(arc)].length === 2 && steps < 8; steps++) {
      const behind = opposite(arc);
      arc = leaving[endOf(arc)].find((next) => next !== behind)!;
      metres += section(arc).metres;
    }
    return leaving[endOf(arc)].length > 2 ? metres : Infinity;
  };

  /** Lights drawn at the stop line of a two-way road are for traffic going into the junction, not coming out. */
  const faces = (sign: Sign, arc: ArcIndex, others: number[]): boolean => {
    if (others.length !== 1) return true;
    if (sign.only) return (sign.only === 'backward') === isBackward(arc);
    if (sign.control !== Control.signals || !isDrivable(opposite(arc))) return true;
    const behind = metresToJunction(opposite(arc));
    return behind > ONE_JUNCTION_METRES || metresToJunction(others[0]) <= behind;
  };

  for (const arc of leaving.flat().filter(isDrivable)) {
    const junction = endOf(arc);
    const others = leaving[junction].filter((other) => other !== opposite(arc));
    const sign = signAt(junction);
    const isInsideLights =
      section(arc).metres < ONE_JUNCTION_METRES && signAt(endOf(opposite(arc)))?.control === Control.signals;
    // A give-way sign does not say which road it is for; the shape of the junction does.
    const isSigned = sign && sign.control !== Control.giveWay && faces(sign, arc, others);
    const control = isSigned ? sign.control : unsignedControl(section(arc), others.map(section));
    section(arc)[isBackward(arc) ? 'controlBackward' : 'controlForward'] = isInsideLights ? Control.none : control;
  }
}

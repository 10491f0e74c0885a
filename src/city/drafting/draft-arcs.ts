import type { ArcIndex } from '../../quantities.ts';
import { ANY_CAR, Flag, isBackward, sectionOf } from '../streets.ts';
import type { StreetsDraft } from './streets-draft.ts';

export interface DraftArcs {
  /** Every arc that leaves each junction along a section that cars use in either direction. */
  leaving: number[][];
  endOf(arc: ArcIndex): number;
  isDrivable(arc: ArcIndex): boolean;
}

/** By junction, whoever may use them. */
export function sectionsMeeting({ junctions, sections }: StreetsDraft): number[][] {
  const meeting = junctions.map((): number[] => []);
  sections.forEach(({ from, to }, section) => [from, to].forEach((end) => meeting[end].push(section)));
  return meeting;
}

/** The roads of a draft as a graph, before there are tables to search. */
export function carArcsOf({ junctions, sections }: StreetsDraft): DraftArcs {
  const leaving = junctions.map((): number[] => []);
  sections.forEach(({ from, to, flags }, section) => {
    if (!(flags & ANY_CAR)) return;
    leaving[from].push(2 * section);
    leaving[to].push(2 * section + 1);
  });
  return {
    leaving,
    endOf: (arc) => sections[sectionOf(arc)][isBackward(arc) ? 'from' : 'to'],
    isDrivable: (arc) => (sections[sectionOf(arc)].flags & (isBackward(arc) ? Flag.carBackward : Flag.car)) !== 0,
  };
}

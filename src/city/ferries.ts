/* Ferries that are on the map, and in no timetable. Their sections are travelled like any others, at a pace of their own. */
import type { SectionIndex } from '../quantities.ts';
import { derived } from './city.ts';
import { type Streets, Trait } from './streets.ts';
import { rowsOf } from './table.ts';

export const isFerry = ({ sections }: Pick<Streets, 'sections'>, section: SectionIndex): boolean =>
  (sections.traits[section] & Trait.ferry) !== 0;

/** By section. */
export const ferryRowsOf = derived(
  (ferries: Streets['ferries']) => new Map(rowsOf(ferries).map((row) => [ferries.section[row], row])),
);

/** The seconds that a metre takes, with the wait. */
export const ferryPace = ({ ferries, sections }: Streets, section: SectionIndex): number =>
  ferries.seconds[ferryRowsOf(ferries).get(section)!] / Math.max(1, sections.metres[section]);

/** Infinity if there are none. */
export const quickestFerryPace = derived((streets: Streets): number =>
  streets.ferries.section.reduce((least, section) => Math.min(least, ferryPace(streets, section)), Infinity),
);

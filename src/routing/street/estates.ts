/* Private ways on foot. A walk may go into an estate to end there, and out of the one that it starts in, but never through. */
import { derived } from '../../city/city.ts';
import { arcEnd, arcsLeaving, Flag, sectionOf, type Streets, Trait } from '../../city/streets.ts';
import type { ArcIndex, SectionIndex } from '../../quantities.ts';

/** By arc: for one that leads from a private way onto a public one, the estate that it leaves. */
const estatesOf = derived((streets: Streets) => {
  const { sections } = streets;
  const isPrivate = (section: SectionIndex): boolean => (sections.traits[section] & Trait.privateOnFoot) !== 0;
  const isPublic = (arc: ArcIndex): boolean =>
    !isPrivate(sectionOf(arc)) && (sections.flags[sectionOf(arc)] & Flag.foot) !== 0;
  const [estateOf, leaves] = [new Map<number, number>(), new Map<number, number>()];
  for (let estate = 0; estate < sections.count; estate++) {
    if (!isPrivate(estate) || estateOf.has(estate)) continue;
    const members = new Set([estate]);
    for (const section of members) {
      estateOf.set(section, estate);
      for (const arc of [2 * section, 2 * section + 1]) {
        const onward = arcsLeaving(streets).at(arcEnd(sections, arc));
        if (onward.some(isPublic)) leaves.set(arc, estate);
        else for (const next of onward) if (isPrivate(sectionOf(next))) members.add(sectionOf(next));
      }
    }
  }
  return { estateOf, leaves };
});

/** Says which arcs are barred to a walk that starts on a section. */
export function trespassFrom(streets: Streets, section: SectionIndex): (arc: ArcIndex) => boolean {
  const { traits } = streets.sections;
  return (arc) => {
    if (!(traits[sectionOf(arc)] & Trait.privateOnFoot)) return false;
    const { estateOf, leaves } = estatesOf(streets);
    return leaves.has(arc) && leaves.get(arc) !== estateOf.get(section);
  };
}

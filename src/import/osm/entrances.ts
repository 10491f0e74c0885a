/* The doors by which a visitor goes into a place. */
import type { RowOf } from '../../city/city.ts';
import { boundsOf, encloses } from '../../city/geometry.ts';
import { indexPaths } from '../../city/box-tree.ts';
import { type Elements, NO_TAGS, type Tags } from './elements.ts';

const isPublic = ({ access, foot }: Tags): boolean => !['no', 'private'].includes(foot ?? access ?? '');
const isPlain = (tags: Tags): boolean =>
  ['yes', 'entrance', 'shop'].includes(tags.entrance ?? '') || tags.building === 'entrance';

type Entrances = Pick<RowOf<'places'>, 'entrance' | 'stepFreeEntrance'>;

/** Gives the doors of an outline: its main ones, or failing those any. */
export function entranceFinder(elements: Elements): (outline: readonly number[], tags: Tags) => Entrances {
  const tagsOf = (node: number): Tags => elements.nodeTags.get(node) ?? NO_TAGS;
  const isMain = (node: number): boolean => tagsOf(node).entrance === 'main';
  const mains = [...elements.nodeTags.keys()].filter((node) => isMain(node) && elements.pointOf(node));
  const mainsIn = indexPaths(mains.length, (i) => [elements.pointOf(mains[i])!]);

  return (outline, tags) => {
    const ring = elements.pathOf(outline);
    if (ring.length < 3) return {};
    // Grounds are entered for the building in them. A park's middle is a better goal than any one of its side gates.
    const isOpenSpace = tags.leisure === 'park' || tags.leisure === 'nature_reserve';
    const within = isOpenSpace
      ? []
      : mainsIn(boundsOf(ring))
          .map((i) => mains[i])
          .filter((node) => encloses(ring, elements.pointOf(node)!));
    const choices = [
      outline.filter(isMain),
      within,
      isOpenSpace ? [] : outline.filter((node) => isPlain(tagsOf(node))),
    ];
    const best = (wanted: (own: Tags) => boolean): number[] => [
      ...new Set(
        choices
          .map((nodes) => nodes.filter((node) => isPublic(tagsOf(node)) && wanted(tagsOf(node))))
          .find(({ length }) => length > 0),
      ),
    ];
    const [any, stepFree] = [best(() => true), best(({ wheelchair }) => wheelchair !== 'no')];
    return {
      entrance: elements.pathOf(any),
      stepFreeEntrance: String(any) === String(stepFree) ? [] : elements.pathOf(stepFree),
    };
  };
}

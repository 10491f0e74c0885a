/* What is wrong with a drawing, where, and how to put it right. */
import { derived, NONE } from '../city/city.ts';
import { ListColumn } from '../city/columns.ts';
import { around, between, boundsOf, metresBetween, type Path, type Point } from '../city/geometry.ts';
import { snap } from '../city/snap.ts';
import { indexPaths } from '../city/box-tree.ts';
import { sectionsIn } from '../city/section-index.ts';
import {
  ANY_CAR,
  arcAllows,
  arcEnd,
  arcsLeaving,
  arcStart,
  Flag,
  sectionOf,
  sectionPath,
  type Streets,
} from '../city/streets.ts';
import { strongComponents } from '../city/components.ts';
import { perLanguage } from '../language/language.ts';
import { t } from '../language/message.ts';
import type { Drawing, Junction, Section } from './drawing.ts';
import { SITE_ROAD_METRES, SITE_WALK_METRES } from '../routing/advice/forms/sites.ts';
import { changeLine, DAYTIME, deleteLine } from './edits/lines.ts';
import { hopsOf, nearest, networkOf, pointsOfStops, targetAt } from './network.ts';
import { changeSite, deleteSite, servedStops } from './edits/sites.ts';
import {
  addSection,
  changeSection,
  deleteJunction,
  dropJunction,
  junctionAt,
  mergeJunctions,
  splitAt,
  touches,
} from './edits/streets.ts';

export interface Problem {
  kind: 'duplicate' | 'miss' | 'crossing' | 'cut-off' | 'one-way' | 'missing-road' | 'idle-line' | 'site';
  text: string;
  /** A line with no stops has no place. */
  point?: Point;
  /** The likeliest first. */
  fixes: { label: string; fixed(): Drawing }[];
}

const DUPLICATE_METRES = 20;
const MISS_METRES = 50;
/** A junction on a road that it is not part of, even though it is no dead end. */
const ON_ROAD_METRES = 3;

const isNamed = ({ road }: Pick<Section, 'road'>): string => (road ? 'yes' : 'no');
const streetsOf = (drawing: Drawing): Streets => networkOf(drawing).tables;
/** Other roads are taken to pass over or under these. */
const isApart = ({ bridge, roadClass }: Section): boolean =>
  bridge || roadClass === 'motorway' || roadClass === 'trunk';

function duplicates(drawing: Drawing): Problem[] {
  const { junctions } = drawing;
  const junctionsIn = indexPaths(junctions.length, (row) => [junctions[row].point]);
  return junctions.flatMap(({ name, point }, row) =>
    junctionsIn(around(point, DUPLICATE_METRES))
      .filter((other) => other > row)
      .map((other) => ({
        kind: 'duplicate',
        text: t('{junction} and {another} are in the same place.', { junction: name, another: junctions[other].name }),
        point,
        fixes: [{ label: t('Make them one'), fixed: () => mergeJunctions(drawing, name, junctions[other].name) }],
      })),
  );
}

function misses(drawing: Drawing): Problem[] {
  const told = new Set<string>();
  return drawing.junctions.flatMap(({ name, point }, row): Problem[] => {
    const own = Array.from(arcsLeaving(streetsOf(drawing)).at(row), (arc) => drawing.sections[sectionOf(arc)]);
    if (own.length === 0 || told.has(name)) return [];
    const target = targetAt(drawing, point, own.length === 1 ? MISS_METRES : ON_ROAD_METRES, name);
    if (target.kind === 'ground') return [];
    const metres = metresBetween(point, target.point);
    const isSettled =
      target.kind === 'junction'
        ? metres <= DUPLICATE_METRES || own.some((section) => touches(section, target.name))
        : own.length > 1 && isApart(drawing.sections[target.index]);
    if (isSettled) return [];
    if (target.kind === 'junction') told.add(target.name);
    const { road, from, to } =
      target.kind === 'junction' ? { road: target.name, from: '', to: '' } : drawing.sections[target.index];
    const text = t(
      '{junction} is {metres, number} m from {named, select, yes {{missed}} other {the road from {from} to {to}}}, but not joined to it.',
      { junction: name, metres: Math.round(metres), named: isNamed({ road }), missed: road, from, to },
    );
    return [
      {
        kind: 'miss',
        text,
        point,
        fixes: [{ label: t('Join them'), fixed: () => dropJunction(drawing, name, target) }],
      },
    ];
  });
}

function crossingsOf(one: Path, other: Path): Point[] {
  const found: Point[] = [];
  const side = (a: Point, b: Point, c: Point): number => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  for (let i = 1; i < one.length; i++) {
    for (let j = 1; j < other.length; j++) {
      const [start, end] = [side(other[j - 1], other[j], one[i - 1]), side(other[j - 1], other[j], one[i])];
      if (start * end < 0 && side(one[i - 1], one[i], other[j - 1]) * side(one[i - 1], one[i], other[j]) < 0)
        found.push(between(one[i - 1], one[i], start / (start - end)));
    }
  }
  return found;
}

const crossingText = (one: Section, other: Section): string =>
  t(
    'There is no junction where {named, select, yes {{road}} other {the road from {from} to {to}}} crosses {otherNamed, select, yes {{otherRoad}} other {the road from {otherFrom} to {otherTo}}}.',
    {
      named: isNamed(one),
      road: one.road,
      from: one.from,
      to: one.to,
      otherNamed: isNamed(other),
      otherRoad: other.road,
      otherFrom: other.from,
      otherTo: other.to,
    },
  );

function crossings(drawing: Drawing): Problem[] {
  const { sections } = drawing;
  const streets = streetsOf(drawing);
  const paths = sections.map((_, index) => sectionPath(streets, index));
  return sections.flatMap((section, index) =>
    sectionsIn(streets, boundsOf(paths[index])).flatMap((other): Problem[] => {
      if (other <= index || isApart(section) || isApart(sections[other])) return [];
      const ends = [index, other].flatMap((each) => [paths[each][0], paths[each].at(-1)!]);
      const point = crossingsOf(paths[index], paths[other]).find((at) =>
        ends.every((end) => metresBetween(end, at) > MISS_METRES),
      );
      if (!point) return [];
      const joined = (): Drawing => {
        const [split, name] = junctionAt(drawing, { kind: 'section', point, index });
        return splitAt(split, other, name);
      };
      const fixes = [
        { label: t('Add a junction'), fixed: joined },
        { label: t('It is a bridge'), fixed: () => changeSection(drawing, other, { bridge: true }) },
      ];
      return [
        {
          kind: 'crossing',
          text: crossingText(sections[other], section),
          point,
          fixes,
        },
      ];
    }),
  );
}

/** Groups of junctions that all lead to each other over the usable arcs, biggest first. */
function partsOf(drawing: Drawing, isUsable: (arc: number) => boolean): Junction[][] {
  const { sections, junctions } = streetsOf(drawing);
  const arcs = ListColumn.grouping(junctions.count, 2 * sections.count, (arc) =>
    isUsable(arc) ? arcStart(sections, arc) : NONE,
  );
  const component = strongComponents(
    new ListColumn(
      arcs.starts,
      arcs.values.map((arc) => arcEnd(sections, arc)),
    ),
  );
  const members = ListColumn.grouping(junctions.count, junctions.count, (row) => component[row]);
  return [...new Set(component)]
    .map((part) => Array.from(members.at(part), (row) => drawing.junctions[row]))
    .toSorted((a, b) => b.length - a.length);
}

function cutOffParts(drawing: Drawing): Problem[] {
  const [main, ...others] = partsOf(drawing, () => true);
  return others.map((part) => {
    const [{ from, to }] = part
      .map((junction) => ({ from: junction, to: nearest(main, junction.point)! }))
      .toSorted((a, b) => metresBetween(a.from.point, a.to.point) - metresBetween(b.from.point, b.to.point));
    const text = t(
      part.length > 1
        ? '{junction} and {count, plural, one {# other junction} other {# other junctions}} are cut off from the rest of the town.'
        : '{junction} is cut off from the rest of the town.',
      { junction: from.name, count: part.length - 1 },
    );
    const fixes = [
      {
        label: t('Add a road to {junction}', { junction: to.name }),
        fixed: () => addSection(drawing, from.name, to.name),
      },
      {
        label: part.length > 1 ? t('Delete them') : t('Delete it'),
        fixed: () => part.reduce((left, { name }) => deleteJunction(left, name), drawing),
      },
    ];
    return { kind: 'cut-off', text, point: from.point, fixes };
  });
}

function oneWayTraps(drawing: Drawing): Problem[] {
  const { sections } = streetsOf(drawing);
  const parts = partsOf(drawing, (arc) => arcAllows(sections, arc, Flag.car));
  const partOf = new Map(parts.flatMap((part, i) => part.map(({ name }) => [name, i] as const)));
  return drawing.sections.flatMap((section, index): Problem[] => {
    if (!(sections.flags[index] & ANY_CAR) || partOf.get(section.from) === partOf.get(section.to)) return [];
    const path = sectionPath(streetsOf(drawing), index);
    const fixes = [{ label: t('Make it two-way'), fixed: () => changeSection(drawing, index, { oneway: false }) }];
    const { road, from, to } = section;
    const text = t(
      road
        ? 'Cars that take {road} can never get back.'
        : 'Cars that take the road from {from} to {to} can never get back.',
      { road, from, to },
    );
    return [{ kind: 'one-way', text, point: between(path[0], path[1], 0.5), fixes }];
  });
}

function withRoadBetween(drawing: Drawing, stops: string[]): Drawing {
  const ends: string[] = [];
  for (const stop of stops) {
    const [next, name] = junctionAt(drawing, targetAt(drawing, pointsOfStops(drawing).get(stop)!, MISS_METRES));
    ends.push(name);
    drawing = next;
  }
  return addSection(drawing, ends[0], ends[1]);
}

function lineProblems(drawing: Drawing): Problem[] {
  return drawing.lines.flatMap((line): Problem[] => {
    const { id, name, calls, periods } = line;
    const point = calls[0] && pointsOfStops(drawing).get(calls[0].stop);
    const remove = { label: t('Delete the line'), fixed: () => deleteLine(drawing, id) };
    if (calls.length < 2)
      return [
        { kind: 'idle-line', text: t('Line {line} needs at least two stops.', { line: name }), point, fixes: [remove] },
      ];
    if (periods.length === 0) {
      const run = { label: t('Run it every 10 minutes'), fixed: () => changeLine(drawing, id, { periods: [DAYTIME] }) };
      return [{ kind: 'idle-line', text: t('Line {line} has no times.', { line: name }), point, fixes: [run, remove] }];
    }
    return hopsOf(drawing, line)
      .filter(({ isMissing }) => isMissing)
      .map(({ from, to, path }) => ({
        kind: 'missing-road',
        text: t('Line {line} has no direct road from {from} to {to}.', { line: name, from, to }),
        point: between(path[0], path[1], 0.5),
        fixes: [{ label: t('Add the road'), fixed: () => withRoadBetween(drawing, [from, to]) }, remove],
      }));
  });
}

function siteProblems(drawing: Drawing): Problem[] {
  const streets = streetsOf(drawing);
  const stops = servedStops(drawing);
  const roadNear = (point: Point, metres: number): Point | undefined =>
    snap(streets, point, metres, (section) => (streets.sections.flags[section] & ANY_CAR) !== 0)?.point;
  return drawing.sites.flatMap(({ name, point }, index): Problem[] => {
    const hasStop = nearest(stops, point, SITE_WALK_METRES);
    if (hasStop && roadNear(point, SITE_ROAD_METRES)) return [];
    const text = t(
      hasStop
        ? 'The Park & Ride at {site} has no road within {metres, number} m.'
        : 'The Park & Ride at {site} has no line that stops within {metres, number} m.',
      { site: name, metres: hasStop ? SITE_ROAD_METRES : SITE_WALK_METRES },
    );
    const stop = nearest(
      stops.filter((each) => roadNear(each.point, SITE_ROAD_METRES)),
      point,
    );
    const move = stop
      ? [
          {
            label: t('Move it to {stop}', { stop: stop.name }),
            fixed: () => changeSite(drawing, index, { point: stop.point }),
          },
        ]
      : [];
    const fixes = [...move, { label: t('Delete it'), fixed: () => deleteSite(drawing, index) }];
    return [{ kind: 'site', text, point, fixes }];
  });
}

/** Causes come before their effects, as joining a link that misses may also mend a part that was cut off. */
const checker = perLanguage(() =>
  derived((drawing: Drawing): Problem[] =>
    [duplicates, misses, crossings, cutOffParts, oneWayTraps, lineProblems, siteProblems].flatMap((check) =>
      check(drawing),
    ),
  ),
);

export const problemsOf = (drawing: Drawing): Problem[] => checker()(drawing);

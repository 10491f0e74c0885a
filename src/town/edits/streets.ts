/* Edits to junctions and sections. Each gives a new drawing, and leaves the old one as it was. */
import { NONE } from '../../city/city.ts';
import { storedPoint } from '../../city/columns.ts';
import { type Path, pathMetres, type Point, project, slicePath } from '../../city/geometry.ts';
import { nameKey } from '../../city/names.ts';
import { HOURS_PER_WEEK } from '../../environment/traffic-volume.ts';
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
import { type Drawing, type Junction, plainSection, type Section } from '../drawing.ts';
import type { Target } from '../network.ts';
import { numbered, requiredName } from './names.ts';

export type QueueEnd = 'queueAtTo' | 'queueAtFrom';

export const junctionNamed = ({ junctions }: Drawing, name: string): Junction | undefined =>
  junctions.find((junction) => junction.name === name);

export const touches = ({ from, to }: Section, name: string): boolean => from === name || to === name;

export function pathOf(drawing: Drawing, { from, to, bends }: Section): Path {
  return [junctionNamed(drawing, from)!.point, ...bends, junctionNamed(drawing, to)!.point];
}

export function changeJunction(drawing: Drawing, name: string, changes: Partial<Omit<Junction, 'name'>>): Drawing {
  return {
    ...drawing,
    junctions: drawing.junctions.map((each) => (each.name === name ? { ...each, ...changes } : each)),
  };
}

export function changeSection(drawing: Drawing, index: number, changes: Partial<Section>): Drawing {
  return { ...drawing, sections: drawing.sections.with(index, { ...drawing.sections[index], ...changes }) };
}

export function deleteSection(drawing: Drawing, index: number): Drawing {
  return { ...drawing, sections: drawing.sections.toSpliced(index, 1) };
}

export function reverseSection(drawing: Drawing, index: number): Drawing {
  const { from, to, bends, queueAtFrom, queueAtTo } = drawing.sections[index];
  const queues = { queueAtTo: queueAtFrom, queueAtFrom: queueAtTo };
  return changeSection(drawing, index, { from: to, to: from, bends: bends.toReversed(), ...queues });
}

/** Cuts a section in two at the point of it that is nearest to a junction, and joins both halves to the junction. */
export function splitAt(drawing: Drawing, index: number, junction: string): Drawing {
  const section = drawing.sections[index];
  const path = pathOf(drawing, section);
  const { alongMetres } = project(path, junctionNamed(drawing, junction)!.point);
  const bends = (from: number, to: number): Path => slicePath(path, from, to).slice(1, -1);
  const first = { ...section, to: junction, bends: bends(0, alongMetres), queueAtTo: undefined };
  const second = { ...section, from: junction, bends: bends(alongMetres, pathMetres(path)), queueAtFrom: undefined };
  return { ...drawing, sections: [...drawing.sections.with(index, first), second] };
}

/** The junction at a target, made if there is none. */
export function junctionAt(drawing: Drawing, target: Target): [Drawing, name: string] {
  if (target.kind === 'junction') return [drawing, target.name];
  const name = numbered('Junction', [...drawing.junctions, ...drawing.stops]);
  const junction: Junction = { name, point: storedPoint(target.point), control: '' };
  const added = { ...drawing, junctions: [...drawing.junctions, junction] };
  return [target.kind === 'section' ? splitAt(added, target.index, name) : added, name];
}

const isStraightBetween = (section: Section, a: string, b: string): boolean =>
  section.bends.length === 0 && touches(section, a) && touches(section, b);

export function addSection(
  drawing: Drawing,
  from: string,
  to: string,
  bends: Path = [],
  like: Partial<Section> = {},
): Drawing {
  const isNothingNew = bends.length === 0 && drawing.sections.some((section) => isStraightBetween(section, from, to));
  if (isNothingNew || (from === to && bends.length < 2)) return drawing;
  return {
    ...drawing,
    sections: [...drawing.sections, { ...plainSection(from, to, bends.map(storedPoint)), ...like }],
  };
}

/** Lines keep their stop, and the checks then show where it has no road. */
export function deleteJunction(drawing: Drawing, name: string): Drawing {
  const { junctions, sections, stops, lines } = drawing;
  const isStop =
    !stops.some((stop) => stop.name === name) && lines.some(({ calls }) => calls.some(({ stop }) => stop === name));
  return {
    ...drawing,
    junctions: junctions.filter((junction) => junction.name !== name),
    sections: sections.filter((section) => !touches(section, name)),
    stops: isStop ? [...stops, { name, point: junctionNamed(drawing, name)!.point }] : stops,
  };
}

function withEndsRenamed({ sections }: Drawing, old: string, name: string): Section[] {
  const renamed = (end: string): string => (end === old ? name : end);
  return sections.map((each) =>
    touches(each, old) ? { ...each, from: renamed(each.from), to: renamed(each.to) } : each,
  );
}

/** A junction and a stop that share a name are one place to the user, and are renamed together. */
export function rename(drawing: Drawing, old: string, text: string): Drawing {
  const { junctions, stops, lines } = drawing;
  const name = requiredName(text, 'stop');
  if ([...junctions, ...stops].some((other) => other.name !== old && nameKey(other.name) === nameKey(name)))
    throw new InputError(t('Another junction or stop is called {name}; choose a different name.', { name }));
  const renamed = <Item extends { name: string }>(item: Item): Item => (item.name === old ? { ...item, name } : item);
  return {
    ...drawing,
    junctions: junctions.map(renamed),
    stops: stops.map(renamed),
    sections: withEndsRenamed(drawing, old, name),
    lines: lines.map((line) => ({
      ...line,
      calls: line.calls.map((call) => (call.stop === old ? { ...call, stop: name } : call)),
    })),
  };
}

/** `gone`'s sections and calls move to `kept`. A section between the two, or one that now repeats another, goes. */
export function mergeJunctions(drawing: Drawing, kept: string, gone: string): Drawing {
  const moved = withEndsRenamed(drawing, gone, kept).filter(
    ({ from, to }, i) => from !== to || drawing.sections[i].from === drawing.sections[i].to,
  );
  const isRepeat = (section: Section, i: number): boolean =>
    section.bends.length === 0 &&
    touches(section, kept) &&
    !section.oneway &&
    moved.slice(0, i).some((earlier) => !earlier.oneway && isStraightBetween(earlier, section.from, section.to));
  const hasOwnStop = drawing.stops.some(({ name }) => name === gone);
  return {
    ...drawing,
    junctions: drawing.junctions.filter(({ name }) => name !== gone),
    sections: moved.filter((section, i) => !isRepeat(section, i)),
    lines: drawing.lines.map((line) => ({
      ...line,
      calls: line.calls
        .map((call) => (call.stop === gone && !hasOwnStop ? { ...call, stop: kept } : call))
        .filter((call, i, all) => call.stop !== kept || all[i - 1]?.stop !== kept),
    })),
  };
}

export function moveJunction(drawing: Drawing, name: string, point: Point): Drawing {
  return changeJunction(drawing, name, { point: storedPoint(point) });
}

/** A junction that is put down on another, or on a section, joins it. */
export function dropJunction(drawing: Drawing, name: string, target: Target): Drawing {
  if (target.kind === 'junction') return mergeJunctions(drawing, target.name, name);
  const moved = moveJunction(drawing, name, target.point);
  return target.kind === 'section' ? splitAt(moved, target.index, name) : moved;
}

export interface QueueSpell {
  weekdays: number;
  fromHour: number;
  untilHour: number;
  /** NONE gives those hours back to the traffic model. */
  metres: number;
}

export function setQueue(drawing: Drawing, index: number, end: QueueEnd, spell: QueueSpell): Drawing {
  const { weekdays, fromHour, untilHour, metres } = spell;
  if (untilHour <= fromHour)
    throw new InputError(t('The queue must end after it starts; choose a later hour for Until.'));
  const byHour = Array.from({ length: HOURS_PER_WEEK }, (_, hour) => {
    const isChosen = weekdays & (1 << Math.floor(hour / 24)) && hour % 24 >= fromHour && hour % 24 < untilHour;
    return isChosen ? metres : (drawing.sections[index][end]?.[hour] ?? NONE);
  });
  return changeSection(drawing, index, { [end]: byHour.some((each) => each !== NONE) ? byHour : undefined });
}

/** The game's missions and its rush hour go between the junctions with these names. */
export const ENDS = ['Home', 'School'] as const;

/** Whatever had the name goes back to a number. */
export function placeEnd(drawing: Drawing, junction: string, end: (typeof ENDS)[number]): Drawing {
  const named = [...drawing.junctions, ...drawing.stops];
  const holder = named.find(({ name }) => name !== junction && nameKey(name) === nameKey(end));
  return rename(holder ? rename(drawing, holder.name, numbered('Junction', named)) : drawing, junction, end);
}

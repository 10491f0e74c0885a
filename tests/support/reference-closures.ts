/* Closures read the plain way. Random cities have only the one kind of hours: "shut 08:00-08:40", every day of March. */
import { derived } from '../../src/city/city.ts';
import { DAY } from '../../src/calendar/clock.ts';
import { arcEnd, arcsLeaving, arcStart, Barrier } from '../../src/city/streets.ts';
import { rowsOf } from '../../src/city/table.ts';

const hoursOf = derived(({ closures }) =>
  rowsOf(closures).map((row) =>
    [...closures.hours.at(row).matchAll(/(\d\d):(\d\d)/g)].map(([, h, m]) => 3600 * h + 60 * m),
  ),
);

/** The last moment to pass is a second before a way shuts. */
function shutUntil(city, row, direction, time) {
  const [from, to] = hoursOf(city)[row];
  const midnight = Math.floor((direction * time) / DAY) * DAY;
  const second = direction * time - midnight;
  if (second <= from - 0.999 || second >= to - 0.001) return time;
  return direction > 0 ? midnight + to : -(midnight + from - 1);
}

export function whenOpen(city, rows, direction, time) {
  const later = Math.max(time, ...rows.map((row) => shutUntil(city, row, direction, time)));
  return later === time ? time : whenOpen(city, rows, direction, later);
}

/** Tries setting off at each second in turn. */
export function whenClear(city, gates, metresPerSecond, direction, time) {
  const isShut = ({ closure, metres }) =>
    shutUntil(city, closure, direction, time + metres / metresPerSecond) > time + metres / metresPerSecond;
  while (gates.some(isShut)) time++;
  return time;
}

/** Those that a car meets as it enters the last of some arcs. */
export function closuresOnEntering({ closures, sections }, arcs) {
  const passes = arcs.length > 1 && arcs.at(-2) !== (arcs.at(-1) ^ 1);
  return rowsOf(closures).filter((row) => {
    const own = closures.arcs.at(row);
    if (!(closures.who[row] & Barrier.car)) return false;
    if (own.length === 0) return passes && closures.junction[row] === arcStart(sections, arcs.at(-1));
    return String(arcs.slice(-own.length)) === String(own);
  });
}

/** Every way from one junction to another that passes none twice, as arcs. */
export function everyPath(city, from, to, arcs = []) {
  if (from === to) return [arcs];
  const isNew = (arc) => ![...arcs, arc].some((each) => arcStart(city.sections, each) === arcEnd(city.sections, arc));
  return [...arcsLeaving(city).at(from)]
    .filter(isNew)
    .flatMap((arc) => everyPath(city, arcEnd(city.sections, arc), to, [...arcs, arc]));
}

/** The gates of a walk along whole arcs. */
export function gatesOn({ closures, sections }, arcs) {
  let metres = 0;
  return arcs.flatMap((arc, i) => {
    const [entered, left] = [metres, (metres += sections.metres[arc >> 1])];
    return rowsOf(closures)
      .filter((closure) => closures.who[closure] & Barrier.foot)
      .flatMap((closure) => {
        if (String(closures.arcs.at(closure)) === String(arc))
          return [entered, left].map((at) => ({ closure, metres: at }));
        return i > 0 && closures.junction[closure] === arcStart(sections, arc) ? { closure, metres: entered } : [];
      });
  });
}

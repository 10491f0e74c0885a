import { type City, derived } from '../../city/city.ts';
import { joinPaths, type Path, pathMetres, type Point } from '../../city/geometry.ts';
import { rowsOf } from '../../city/table.ts';
import { metresAlong, ridePath } from '../../city/timetable.ts';
import type { CallIndex, PatternIndex } from '../../quantities.ts';

/** The stops that some runs call at, and the way between them. Runs on one course share the very same `stops`. */
export interface Course {
  /** For an extra run with stops of its own, this is only a pattern of its line. */
  pattern: PatternIndex;
  stops: Int32Array;
  /** From the first stop. */
  metres: number[];
  pathBetween(fromCall: CallIndex, toCall: CallIndex): Point[];
}

export const coursesOf = derived((city: City): Course[] =>
  rowsOf(city.patterns).map((pattern) => ({
    pattern,
    stops: city.patterns.stops.at(pattern),
    metres: metresAlong(city, pattern),
    pathBetween: (fromCall, toCall) => ridePath(city, pattern, fromCall, toCall),
  })),
);

/** It goes from each stop to the next as its pattern does, or as any other does, or else straight. */
export function courseThrough(city: City, pattern: PatternIndex, stops: readonly number[]): Course {
  const courses = [coursesOf(city)[pattern], ...coursesOf(city)];
  const hops = stops.slice(1).map((to, i): Path => {
    for (const course of courses) {
      const toCall = course.stops.indexOf(to, 1);
      const fromCall = toCall < 0 ? -1 : course.stops.lastIndexOf(stops[i], toCall - 1);
      if (fromCall >= 0) return course.pathBetween(fromCall, toCall);
    }
    return [stops[i], to].map((stop) => city.stops.point.at(stop));
  });
  const metres = [0];
  for (const hop of hops) metres.push(metres.at(-1)! + pathMetres(hop));
  return {
    pattern,
    stops: new Int32Array(stops),
    metres,
    pathBetween: (fromCall, toCall) => joinPaths(hops.slice(fromCall, toCall)),
  };
}

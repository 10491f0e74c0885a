/* Our journeys: what a teacher sets, what each pupil answers, and what the class comes to. */
import type { Day } from '../../calendar/clock.ts';
import type { Point } from '../../city/geometry.ts';
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
import { type Commute, fairWays, goingBy, gramsBy, SCHOOL_DAYS, type Way, WAYS } from '../../routing/commute/ways.ts';

/** No code says where a pupil lives more closely than this. */
export const SQUARE_METRES = 500;
export const DAYS_A_WEEK = 5;
export const TAG_BITS = 20;
const MOST_ANSWERS = 500;

export interface Lesson {
  session: number;
  town: number;
  school: Point;
  day: Day;
  /** Minutes into the day. */
  starts: number;
  ends: number;
}

export interface Pledge {
  way: Way;
  daysAWeek: number;
  /** In a year. */
  kgSaved: number;
}

export interface Answer {
  session: number;
  /** Drawn at random for each pupil, so that a changed answer replaces their first, and a neighbour's does not. */
  tag: number;
  /** East and north of the school, which is at the south-west corner of 0,0. */
  square: [number, number];
  came: Way;
  /** In a year. */
  kg: number;
  pledge?: Pledge;
}

export interface Choice {
  way: Way;
  /** Not known for the way that they came, if no such journey was found. */
  seconds?: number;
  kg: number;
  /** It is within the limits for a daily journey, and cleaner than the way that they came. */
  mayPledge: boolean;
}

const yearKg = (commute: Commute, way: Way): number => Math.round((SCHOOL_DAYS * gramsBy(commute, way)) / 1000);

export function choicesOf(commute: Commute, came: Way): Choice[] {
  const fair = [...fairWays(commute), 'car-share'];
  return WAYS.filter((way) => way === came || goingBy(commute, way)).map((way) => {
    const [going, kg] = [goingBy(commute, way), yearKg(commute, way)];
    return {
      way,
      seconds: going && going.arrive - going.depart,
      kg,
      mayPledge: fair.includes(way) && kg < yearKg(commute, came),
    };
  });
}

export const pledgeOf = (now: Choice, { way, kg }: Choice, daysAWeek: number): Pledge => ({
  way,
  daysAWeek,
  kgSaved: Math.round(((now.kg - kg) * daysAWeek) / DAYS_A_WEEK),
});

export function withAnswer(
  session: number,
  answers: readonly Answer[],
  answer: Answer,
): { answers: Answer[]; isNew: boolean } {
  if (answer.session !== session)
    throw new InputError(t('That code is from another lesson; ask the pupil to scan your code.'));
  const others = answers.filter(({ tag }) => tag !== answer.tag);
  if (others.length >= MOST_ANSWERS)
    throw new InputError(
      t('A lesson holds {count, plural, one {# pupil} other {# pupils}}; start another.', { count: MOST_ANSWERS }),
    );
  return { answers: [...others, answer], isNew: others.length === answers.length };
}

export interface ClassTotals {
  pupils: number;
  kg: number;
  pledges: number;
  kgSaved: number;
  /** Those that anyone came by or has pledged. */
  ways: { way: Way; came: number; kg: number; pledged: number; kgSaved: number }[];
}

export function classTotals(answers: readonly Answer[]): ClassTotals {
  const sum = (of: (answer: Answer) => unknown): number =>
    answers.reduce((total, answer) => total + Number(of(answer) ?? 0), 0);
  const ways = WAYS.map((way) => ({
    way,
    came: sum(({ came }) => came === way),
    kg: sum(({ came, kg }) => came === way && kg),
    pledged: sum(({ pledge }) => pledge?.way === way),
    kgSaved: sum(({ pledge }) => pledge?.way === way && pledge.kgSaved),
  }));
  return {
    pupils: answers.length,
    kg: sum(({ kg }) => kg),
    pledges: sum(({ pledge }) => pledge !== undefined),
    kgSaved: sum(({ pledge }) => pledge?.kgSaved),
    ways: ways.filter(({ came, pledged }) => came + pledged > 0),
  };
}

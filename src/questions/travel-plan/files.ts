/* A travel plan as its files, and as the API's answer. */
import Papa from 'papaparse';
import { MINUTE } from '../../calendar/clock.ts';
import { catalogue, inLanguage } from '../../language/language.ts';
import { t } from '../../language/message.ts';
import type { Planned, Totals, TravelPlan } from '../../routing/commute/plan.ts';
import type { Going, Way } from '../../routing/commute/ways.ts';
import { noteTexts } from '../../words/note-text.ts';
import { PROBLEM_WORDS } from '../../words/travel-plan-text.ts';
import { ownArticle } from './own-page.ts';
import { paper } from './paper.ts';
import { reportOf } from './report.ts';
import { totalsOf } from './totals.ts';

const ADDED = [
  'car_minutes',
  'transit_minutes',
  'walk_minutes',
  'cycle_minutes',
  'suggested',
  'kg_saved_a_year',
  'problem',
] as const;
/** More pages than this in one file are too many for a browser to print. */
export const MOST_PRINTED_TOGETHER = 1000;
/** A spreadsheet would run these, unless they are plain numbers such as a longitude. */
const FORMULA = /^(?![+-]\d+([.,]\d+)?$)(\s*[=+\-@＝＋－＠]|[\t\r])/;

type Added = Record<`${'car' | 'transit' | 'walk' | 'cycle'}_minutes` | 'kg_saved_a_year', number | null> & {
  suggested: Way | null;
  problem: string | null;
};

const minutesOf = (going?: Going): number | null => (going ? Math.round((going.arrive - going.depart) / MINUTE) : null);

const addedFor = ({ found, suggested, kgSaved, problem }: Planned): Added => ({
  car_minutes: minutesOf(found?.commute.car),
  transit_minutes: minutesOf(found?.commute.transit),
  walk_minutes: minutesOf(found?.commute.walk),
  cycle_minutes: minutesOf(found?.commute.cycle),
  suggested: suggested ?? null,
  kg_saved_a_year: kgSaved === undefined ? null : Math.round(kgSaved),
  problem: problem ? t(PROBLEM_WORDS[problem]) : null,
});

export function peopleCsv({ heading, people }: TravelPlan): string {
  // A list that has been through a plan before has its old answers replaced.
  const width = String(heading.slice(-ADDED.length)) === String(ADDED) ? heading.length - ADDED.length : heading.length;
  const rows = people.map((person) => {
    const added = addedFor(person);
    return [...person.cells.slice(0, width), ...ADDED.map((column) => added[column])];
  });
  return `\uFEFF${Papa.unparse([[...heading.slice(0, width), ...ADDED], ...rows], { escapeFormulae: FORMULA })}\r\n`;
}

function ownPage(plan: TravelPlan, index: number): string | undefined {
  const person = plan.people[index];
  return person?.suggested && paper(t('Your travel plan'), ownArticle(plan, person, index + 1));
}

/** Made one at a time, by path. A person's page is numbered by their place in the list. */
export function* filesOf(plan: TravelPlan, totals: Totals): Generator<[path: string, text: string]> {
  const { people } = plan;
  yield ['people.csv', peopleCsv(plan)];
  yield ['report.html', reportOf(plan, totals)];
  const together = [];
  for (const [i, person] of people.entries()) {
    if (!person.suggested) continue;
    const article = ownArticle(plan, person, i + 1);
    if (totals.planned <= MOST_PRINTED_TOGETHER) together.push(article);
    yield [
      `people/${String(i + 1).padStart(String(people.length).length, '0')}.html`,
      paper(t('Your travel plan'), article),
    ];
  }
  if (together.length > 0) yield ['people.html', paper(t('Everyone’s travel plans'), together)];
}

export interface TravelPlanJson {
  /** One for each row, in order, with the columns that people.csv adds. */
  people: Added[];
  totals: Totals;
  notes: string[];
  /** The text of people.csv and of report.html. */
  csv: string;
  report: string;
  /** Someone's own page, by their index in `people`; undefined if they have a problem. */
  page(index: number): string | undefined;
}

export function travelPlanJson(plan: TravelPlan): TravelPlanJson {
  const [totals, spoken] = [totalsOf(plan), catalogue()];
  return {
    people: plan.people.map(addedFor),
    totals,
    notes: noteTexts(plan.notes, plan.city.header.timeZone),
    csv: peopleCsv(plan),
    report: reportOf(plan, totals),
    page: (index) => inLanguage(spoken, () => ownPage(plan, index)),
  };
}

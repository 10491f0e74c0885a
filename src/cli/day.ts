import { localDay, nowInstant } from '../calendar/clock.ts';
import { asSpoken } from '../city/translations.ts';
import { catalogueNamed } from '../language/catalogues.ts';
import { inLanguage } from '../language/language.ts';
import { t } from '../language/message.ts';
import { dayNoteTexts, dayQueryOf, daysJson } from '../questions/day.ts';
import { type DayAdvice, type DayPlan, type DayQuery, placesOf } from '../routing/day/day.ts';
import { planDay } from '../routing/day/plan-day.ts';
import { dayTitle } from '../words/day-text.ts';
import { durationText, journeyTitle } from '../words/wording.ts';
import { costLine, dateBlanks, emissionsText, legLinesOn } from './advice-text.ts';
import { type AdviseOptions, liveTimesIn, requestOf } from './advise.ts';
import { loadPack } from './disk.ts';
import { print } from './terminal.ts';

function dayText(advice: DayAdvice, query: DayQuery, timeZone: string): string {
  const names = placesOf(query).map(({ name }) => name);
  const day = localDay(timeZone, query.visits.find((visit) => 'from' in visit)?.from ?? query.at);
  const linesOf = (plan: DayPlan, i: number): string[] => {
    const seconds = plan.journeys.reduce((all, { depart, arrive }) => all + arrive - depart, 0);
    const details = [
      t('{duration} on the way, about {emissions}', {
        duration: durationText(seconds),
        emissions: emissionsText(plan.emissions),
      }),
      ...costLine(plan),
      ...plan.journeys.flatMap((journey, hop) => [
        `${t('To {place}', { place: names[hop + 1] })}: ${journeyTitle(journey)}`,
        ...journey.legs.flatMap(legLinesOn(timeZone, day, false)).map((line) => `  ${line}`),
      ]),
    ];
    const title = `${i + 1}. ${dayTitle(plan)}${plan.recommended ? ` (${t('journey|recommended')})` : ''}`;
    return ['', title, ...details.map((line) => `   ${line}`)];
  };
  return [
    t('{places}, on {weekday} {date}', {
      places: names.reduce((from, to) => t('places|{from} to {to}', { from, to })),
      ...dateBlanks(day),
    }),
    ...advice.days.flatMap(linesOf),
    '',
    ...dayNoteTexts(advice, timeZone).map((text) => `- ${text}`),
  ].join('\n');
}

export async function planTheDay(options: AdviseOptions & { visit?: string[]; date?: string }): Promise<void> {
  const spoken = catalogueNamed(options.language);
  const { city } = await loadPack(options.city);
  const live = options.live && (await liveTimesIn(city, options.live));
  inLanguage(spoken, () => {
    const query = dayQueryOf(asSpoken(city), { ...requestOf(options), visits: options.visit }, nowInstant(), live);
    const [advice, { timeZone }] = [planDay(asSpoken(city), query), city.header];
    print(options.json ? JSON.stringify(daysJson(advice, timeZone)) : dayText(advice, query, timeZone));
  });
}

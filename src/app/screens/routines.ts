/* On the first screen: each routine's next journey, or what has broken it. */
import { Task } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { isoDate, localDay } from '../../calendar/clock.ts';
import { t } from '../../language/message.ts';
import type { PlannedDay } from '../../questions/day-plan.ts';
import { breakText, dayTitle } from '../../words/day-text.ts';
import { iconButton, remark, type View } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { icon } from '../parts/icons.ts';
import { wayOf } from '../parts/journey-card.ts';
import { arrivalText, leavingText, ridesIn, sentencesOf, timesCaveat } from '../parts/words.ts';
import { comingDaysOf, dayRequest, keepRoutine, nextJourneyOf, openDay, routinesHere } from '../state/day.ts';
import { ask } from '../state/notices.ts';
import { askAdvisor } from '../state/open-city.ts';
import { planRequest } from '../state/plan.ts';
import { liveKey, state } from '../state/store.ts';
import type { Routine } from '../state/user-data.ts';

interface Coming {
  routine: Routine;
  date: string;
  planned: PlannedDay;
}

const comingOf = (routine: Routine): Promise<Coming[]> =>
  Promise.all(
    comingDaysOf(routine).map(async (day) => {
      const request = dayRequest(routine.from, routine.visits, isoDate(day), routine.kind);
      return { routine, date: isoDate(day), planned: await askAdvisor((advisor) => advisor.day(request)) };
    }),
  );

function warningsOn({ routine, planned: { days, broken, notes, fault } }: Coming): string[] {
  const losses = sentencesOf(notes.filter(({ code }) => code === 'lost' || code === 'lapsed'));
  if (days[0]?.kind === routine.kind) return losses;
  const instead = days[0] && t('Your usual way does not work. The best now is: {way}.', { way: dayTitle(days[0]) });
  return [fault ?? (broken && breakText(broken, state.city!.timeZone)), instead, ...losses].flatMap(
    (text) => text || [],
  );
}

function routineCard(all: readonly Coming[]): View {
  const coming = all.find(({ planned: { days } }) => days.length === 0 || nextJourneyOf(days[0]));
  if (!coming) return nothing;
  const { routine, date, planned } = coming;
  const [day] = planned.days;
  const journey = day && nextJourneyOf(day)!;
  const open = (): void => openDay(routine.from, routine.visits, date, { usual: routine.kind });
  const forget = async (): Promise<void> => {
    if (await ask(t('Forget this routine?'), routine.name, { forget: t('Forget') }))
      keepRoutine({ ...routine, weekdays: [] });
  };
  return html`<section class="card commute" aria-label=${t('Routine: {name}', { name: routine.name })}>
    <header>
      <h3>
        ${icon('recent')}${journey ? t('To {place}', { place: planned.names[day.journeys.indexOf(journey) + 1] }) : routine.name}
        <small>${journey ? timesCaveat(false, ridesIn([journey])) : ''}</small>
      </h3>
      ${iconButton('remove', t('Forget this routine'), forget)}
    </header>
    ${[...new Set(warningsOn(coming))].map((text) => remark('warning', text))}
    <button class="commute-row" @click=${open}>
      <strong>${journey ? leavingText(journey) : t('Change the day')}</strong>
      ${journey ? html`<span class="card-legs">${wayOf(journey)}</span><small class="commute-arrival">${arrivalText(journey)}</small>` : nothing}
    </button>
  </section>`;
}

class Routines extends StateElement {
  private readonly coming = new Task(this, {
    args: () =>
      [
        JSON.stringify([routinesHere(), { ...planRequest(), now: localDay(state.city!.timeZone, state.now) }]),
        state.city,
        liveKey(),
      ] as const,
    task: () => Promise.all(routinesHere().map(comingOf)),
  });

  override render(): TemplateResult {
    return html`${this.coming.value?.map(routineCard)}`;
  }
}

customElements.define('wl-routines', Routines);

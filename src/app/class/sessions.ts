/* What a teacher's tablet keeps, and what a pupil's does. */
import { html, type TemplateResult } from 'lit';
import { rowsOf } from '../../city/table.ts';
import { readChallenge } from '../../game/class/codes.ts';
import { SESSION_BITS } from '../../game/class/envelope.ts';
import type { Session } from '../../game/class/session.ts';
import type { RushSession } from '../../game/rush/session.ts';
import { PupilData } from '../../game/saved.ts';
import { StoredTeacherData } from '../../game/upgrades.ts';
import { dateText } from '../../language/formats.ts';
import { t } from '../../language/message.ts';
import { keptForGame } from '../game/kept.ts';
import { go } from '../state/navigation.ts';
import { notify } from '../state/notices.ts';

export const teacherData = keptForGame('teacher', StoredTeacherData, { version: 2, sessions: [] });
export const pupilData = keptForGame('pupils', PupilData, { version: 1, pupils: [] });

export const freeId = (items: readonly { id: number }[], least = 1): number =>
  Math.max(least, ...items.map(({ id }) => id + 1));

export const changed = <Item extends { id: number }>(items: Item[], id: number, change: (item: Item) => Item): Item[] =>
  items.map((item) => (item.id === id ? change(item) : item));

export function changeSession(id: number, change: (session: Session) => Session): void {
  teacherData.change((value) => ({ ...value, sessions: changed(value.sessions, id, change) }));
}

export function changeRush(id: number, change: (game: RushSession) => RushSession): void {
  teacherData.change((value) => ({ ...value, rushes: changed(value.rushes ?? [], id, change) }));
}

/** An id, which is the time; and a number for its codes, which is unlike any other here and unlikely to be another teacher's. */
export function newSession(): { id: number; number: number } {
  const { sessions, rushes = [] } = teacherData.value;
  const taken = new Set([
    ...sessions.map(({ code }) => readChallenge(code).session?.number),
    ...rushes.map(({ session }) => session),
  ]);
  const free = rowsOf({ count: 2 ** SESSION_BITS }).filter((number) => !taken.has(number));
  return {
    id: freeId([...sessions, ...rushes], Date.now()),
    number: free[Math.floor(Math.random() * free.length)] ?? 0,
  };
}

export const dateOf = ({ id }: { id: number }): string => dateText(id, { dateStyle: 'medium', timeStyle: 'short' });

export const handedInText = (count: number): string =>
  t('pupils who have handed in|{count, plural, other {# in}}', { count });

export const dayText = (day: number): string => t('Day {day}', { day: day + 1 });

export const csvNameOf = ({ id }: { id: number }): string =>
  `wayleaf-class-${new Date(id).toISOString().slice(0, 10)}.csv`;

export function discard(session: Session | RushSession): void {
  const key = 'code' in session ? 'sessions' : 'rushes';
  const change = (changing: (others: { id: number }[]) => unknown): void =>
    teacherData.change((value) => ({
      ...value,
      [key]: changing((value[key] ?? []).filter(({ id }) => id !== session.id)),
    }));
  change((others) => others);
  notify({
    id: 'session',
    text: t('The session of {date} has been deleted.', { date: dateOf(session) }),
    action: { label: t('Undo'), run: () => change((others) => [...others, session].toSorted((a, b) => b.id - a.id)) },
  });
  go('class', {}, { replace: true });
}

export const nameField = (name: string, onInput: (name: string) => void): TemplateResult =>
  html`<div class="entry">
    <label
      >${t('Name this session')}<input
        maxlength="40"
        placeholder=${t('For example, Year 6')}
        autocomplete="off"
        .value=${name}
        @input=${(event: Event) => onInput((event.target as HTMLInputElement).value)}
    /></label>
  </div>`;

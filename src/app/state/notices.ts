import { type Notice, type State, state, until, update } from './store.ts';

const BRIEF_MS = 6000;

export function dismiss(id: string): void {
  if (state.notices.some((notice) => notice.id === id))
    update({ notices: state.notices.filter((notice) => notice.id !== id) });
}

/** It stays until it is dealt with. */
export function notify(notice: Notice): void {
  update({ notices: [...state.notices.filter(({ id }) => id !== notice.id), notice] });
}

/** For news that needs nothing done about it. */
export function mention(text: string): void {
  const notice = { id: 'mention', text };
  notify(notice);
  setTimeout(() => state.notices.includes(notice) && dismiss(notice.id), BRIEF_MS);
}

/** In place of any that is open. */
export function openDialog(dialog: NonNullable<State['dialog']>): void {
  update({ dialog });
}

export function closeDialog(): void {
  update({ dialog: undefined });
}

/** Undefined if the question is cancelled. The last answer is the one that Enter gives. */
export async function ask<Answer extends string>(
  title: string,
  text: string,
  answers: Record<Answer, string>,
): Promise<Answer | undefined> {
  const dialog = { title, text, answers, answer: undefined as Answer | undefined };
  openDialog(dialog);
  await until(() => state.dialog !== dialog);
  return dialog.answer;
}

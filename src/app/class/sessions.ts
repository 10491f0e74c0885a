import type { Session } from '../../game/class/session.ts';
import { TeacherData } from '../game/formats.ts';
import { Kept } from '../game/kept.ts';

export const teacherData = new Kept('teacher', 'Class sessions', TeacherData, { version: 1, sessions: [] });

export function changeSession(id: number, change: (session: Session) => Session): void {
  teacherData.change((value) => ({
    ...value,
    sessions: value.sessions.map((session) => (session.id === id ? change(session) : session)),
  }));
}

export const dateOf = ({ id }: Session): string =>
  new Date(id).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

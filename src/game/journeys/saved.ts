/* What a teacher's tablet keeps of Our journeys: the codes themselves, which say all that there is. A pupil's keeps nothing. */
import * as v from 'valibot';
import { readAnswer, readLesson } from './codes.ts';

function code(read: (text: string) => unknown): v.GenericSchema<string> {
  const opens = (text: string): boolean => {
    try {
      return Boolean(read(text));
    } catch {
      return false;
    }
  };
  return v.pipe(v.string(), v.check(opens));
}

const SavedLesson = v.object({
  id: v.number(),
  name: v.string(),
  schoolName: v.string(),
  cityName: v.string(),
  code: code(readLesson),
  answers: v.array(code(readAnswer)),
});
export type SavedLesson = v.InferOutput<typeof SavedLesson>;

export const JourneysData = v.looseObject({ version: v.literal(1), lessons: v.array(SavedLesson) });

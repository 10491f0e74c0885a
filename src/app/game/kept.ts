import * as v from 'valibot';
import { t } from '../../language/message.ts';
import { storageFault } from '../../storage/database.ts';
import { Kept } from '../../storage/kept.ts';
import { dismiss, notify } from '../state/notices.ts';
import { redraw } from '../state/store.ts';

/** One that cannot be read is left as it is, and changes then last only until the page closes.  */
export function keptForGame<Value extends { version: number }>(
  key: 'game' | 'teacher' | 'pupils' | 'journeys',
  schema: v.GenericSchema<unknown, Value>,
  fresh: Value,
  followsTabs = true,
): Kept<Value> {
  const read = (stored: unknown): Value => {
    if ((stored as Value).version > fresh.version)
      throw new RangeError(
        t(
          '{key, select, game {Your scores} teacher {Class sessions} pupils {Pupils’ turns} other {Lessons of Our journeys}} were saved by a newer Wayleaf; update Wayleaf to see them.',
          { key },
        ),
      );
    const parsed = v.safeParse(schema, stored);
    if (!parsed.success)
      throw new RangeError(
        t(
          '{key, select, game {Your scores} teacher {Class sessions} pupils {Pupils’ turns} other {Lessons of Our journeys}} are damaged on this device, and cannot be shown or added to.',
          { key },
        ),
      );
    return parsed.output;
  };
  const textOf = (error: Error): string =>
    error instanceof RangeError
      ? error.message
      : t(
          '{key, select, game {Your scores} teacher {Class sessions} pupils {Pupils’ turns} other {Lessons of Our journeys}} will last only until Wayleaf closes, because {reason}.',
          { key, reason: storageFault(error) },
        );
  // Every move is saved, and one notice is enough for them all.
  let hasFailed = false;
  const onFault = (error?: Error): void => {
    if (!error) dismiss(`kept-${key}`);
    else if (!hasFailed) notify({ id: `kept-${key}`, text: textOf(error) });
    hasFailed = error !== undefined;
  };
  const kept = new Kept({ key, fresh, read, onChange: redraw, onFault, followsTabs });
  void kept.load();
  return kept;
}

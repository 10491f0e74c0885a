import { expect, test } from 'vitest';
import { crossroads } from '../support/crossroads.ts';
import { CANCELED, liveAt, update } from '../support/realtime.ts';
import { ask, notesOf, time, told } from '../support/town.ts';

test('a cancelled second bus is named, though the advice no longer goes near it', async () => {
  const city = await crossroads();
  const without = (tripId) => {
    const live = liveAt(city, time('08:00'), [update({ tripId, scheduleRelationship: CANCELED })]);
    return ask(city, 'stop:Ash', 'stop:Zoo', '08:00', { forms: ['transit'], live });
  };
  expect(told(without('3').journeys[0])).toContain('tram T');
  expect(notesOf(without('3'))).toContain('Bus 36 at 08:18 from Cross is cancelled.');
  expect(notesOf(without('4'))).not.toContain('cancelled');
});

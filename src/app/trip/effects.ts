/* Does what a trip wants done. */
import type { Circumstances } from '../../trip/answers.ts';
import type { Effect, Happening } from '../../trip/trip.ts';
import { alarmText, spokenText } from '../../words/trip-text.ts';
import { reader } from '../parts/words.ts';
import { forgetParked, rememberParked } from '../state/actions.ts';
import { askAdvisor } from '../state/open-city.ts';
import { namedPlace, planRequest } from '../state/plan.ts';
import { state } from '../state/store.ts';
import { withDrive } from '../state/user-data.ts';
import { changeUser } from '../state/user.ts';
import { raiseAlarm } from './alarm.ts';
import { speak } from './voice.ts';

export function circumstances(): Circumstances {
  const { preferences, priority, ownTraffic } = planRequest();
  return { ...preferences, priority, ownTraffic };
}

/** A search that fails has found nothing, and the trip asks again later. */
const nothing = (): undefined => undefined;

export function carryOut(effect: Effect, reply: (happening: Happening) => void): void {
  switch (effect.type) {
    case 'speak':
      return speak(spokenText(effect.cue, reader()), effect.isPressing);
    case 'alarm':
      return raiseAlarm(alarmText(effect.cue, reader()), spokenText(effect.cue, reader()));
    case 'ask-advice':
      return void askAdvisor((advisor) => advisor.wayOn(effect.question, circumstances()))
        .catch(nothing)
        .then((journey) => reply({ type: 'advice', id: effect.id, journey }));
    case 'ask-route':
      return void askAdvisor(async (advisor) => advisor.reroute(effect.question, circumstances()))
        .catch(nothing)
        .then((leg) => reply({ type: 'route', id: effect.id, leg }));
    case 'car-left':
      return rememberParked(effect.vehicle, effect.site, namedPlace(effect.origin, effect.from), effect.to);
    case 'car-collected':
      return forgetParked(effect.vehicle);
    case 'drive-timed': {
      const drive = { city: state.city!.entry.slug, at: effect.at, timings: effect.timings };
      return changeUser((user) => withDrive(user, drive));
    }
  }
}

/* The alert that must not be missed, by every means that a device has. */
import { inOneBreath, type Text } from '../../words/trip-text.ts';
import { play } from '../sound.ts';
import { state } from '../state/store.ts';
import { flashUntilTouched } from '../state/under-way.ts';
import { speak } from './voice.ts';

const CHIME_MS = 1200;
/** Long enough for the chime and the words. */
const SESSION_MS = 8000;

const { audioSession } = navigator as { audioSession?: { type: string } };

/** On an iPhone only "playback" is heard through the silent switch. It pauses other audio, so is let go of soon. */
function takeAudioSession(flash: Text): void {
  if (!audioSession || !state.user.sound) return;
  audioSession.type = 'playback';
  // A later alarm has its own time to let go.
  setTimeout(() => (state.flash ?? flash) === flash && (audioSession.type = 'auto'), SESSION_MS);
}

export function raiseAlarm(flash: Text, spoken = inOneBreath(flash)): void {
  takeAudioSession(flash);
  play([880, 1175, 880, 1175, 1568], 0.18, 0.6);
  navigator.vibrate?.([400, 150, 400, 150, 400]);
  setTimeout(() => speak(spoken, true), CHIME_MS);
  flashUntilTouched(flash);
}
